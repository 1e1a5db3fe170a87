// What the commands that edit sources print about the files.

import path from 'node:path';
import { displayPath } from '../generator/files/text-file';
import type { DeletedComment } from '../generator/project/deleted-comments';
import type { Saving } from '../generator/project/save';
import { count, logLine, printable, series } from '../generator/support/wording';
import { stdout } from './terminal';

export async function printSourceDiff({ sources }: Saving): Promise<void> {
  if (!sources.length) return;
  const { sourceDiff } = await import('./source-diff');
  stdout.line(`${sourceDiff(sources, stdout.style)}\n`);
}

/** Quotes every comment in full, since nothing else may record it. Without any, this is empty. */
export function deletedCommentsText(comments: readonly DeletedComment[], isDryRun = false): string {
  if (!comments.length) return '';
  const lines = comments.map(
    ({ text, at }) => `  ${stdout.style.dim(logLine(`${at.file}:${at.line}`))}  ${logLine(text)}`,
  );
  const heading = `${isDryRun ? 'Would delete' : 'Deleted'} ${count(comments.length, 'comment line')}:`;
  return [heading, ...lines].join('\n');
}

/** The `deleted_comments` of a command's JSON. */
export function deletedCommentsData(
  comments: readonly DeletedComment[],
): { text: string; file: string; line: number }[] {
  return comments.map(({ text, at }) => ({ text, file: at.file, line: at.line }));
}

/** Says in a sentence which files were written, or would be. */
export function savedText({ sources, outputs, removals }: Saving, isDryRun = false): string {
  const [edit, regenerate, remove] = isDryRun
    ? ['edit', 'regenerate', 'delete']
    : ['edited', 'regenerated', 'deleted'];
  const names = (writes: readonly { path: string }[], name: (file: string) => string): string =>
    series(writes.map((write) => name(write.path)));
  const json =
    outputs.length > 3
      ? count(outputs.length, 'JSON file')
      : names(outputs, (file) => path.basename(file));
  const done = [
    sources.length && `${edit} ${names(sources, displayPath)}`,
    outputs.length && `${regenerate} ${json}`,
    removals.length && `${remove} ${names(removals, (file) => path.basename(file))}`,
  ].filter(Boolean);
  if (!done.length) return 'No file needs to change.';
  const parts = [done.slice(0, -1).join(', '), done.at(-1)].filter(Boolean).join(', and ');
  const sentence = isDryRun
    ? `Nothing was written. This would ${parts}`
    : parts.charAt(0).toUpperCase() + parts.slice(1);
  return printable(`${sentence}.`);
}
