// Turns a draft into a file's text, between the comments that open and close the file.

import type { DraftFile } from './batch';
import { Printer } from './printer';
import type { FileStyle } from './style';
import { endsInEntryComment } from './written';

export function printDraft({ document, written, root }: DraftFile, style: FileStyle): string {
  const shape = document.format === 'yaml' ? 'block' : 'lines';
  const { text, comment } = new Printer(document, style).entry(root, {
    shape,
    indent: '',
    isRoot: true,
  });
  let { before, after } = written;
  if (written.root.start === written.root.end) {
    if (!text) return before;
    [before, after] = [before.trim() ? `${before.trimEnd()}\n\n` : '', '\n'];
  }
  const [firstLine = ''] = /^[ \t]*(?:#.*)?\n/.exec(text) ?? [];
  if (!firstLine) return before + text + comment + after;

  // A block starts on a line of its own. The file's comments and its first entry's must not run together.
  before = (before + firstLine.trim()).replace(/(?<=[^\n])$/, '\n');
  const hasComment =
    !!root.container?.entries[0]?.above.length || text.startsWith('#', firstLine.length);
  const joinsHeader =
    hasComment && !root.container?.entries[0]?.lead.gap && !endsInEntryComment(`${before}#\n`);
  const blank = endsInEntryComment(before) || joinsHeader ? '\n' : '';
  return before + blank + text.slice(firstLine.length) + comment + after;
}
