import fs from 'node:fs';
import { editDocuments, EditRefused } from '../../generator/edit/edit-document';
import { printYaml } from '../../generator/edit/format/print-yaml';
import { encode } from '../../generator/files/encoding';
import { displayPath } from '../../generator/files/text-file';
import type { FileWrite } from '../../generator/files/write-files';
import type { Edit } from '../../generator/findings/edit';
import { UsageError } from '../../generator/findings/errors';
import { type Finding, isError } from '../../generator/findings/finding';
import type { Directory } from '../../generator/project/directory';
import type { Project } from '../../generator/project/project';
import { hasSameOutput, requireNoErrors } from '../../generator/project/same-output';
import { saveFiles } from '../../generator/project/save';
import type { Document } from '../../generator/syntax/document';
import { readDocument } from '../../generator/syntax/read-document';
import { asYaml } from '../format/format';
import { withTypesKept } from './keep-types';
import {
  isPyl,
  leftByConvert,
  type LeftFile,
  listedFiles,
  whyNotReplaced,
} from '../format/left-files';

interface Conversion {
  /** The .pyl files that were replaced. */
  readonly converted: readonly string[];
  readonly left: readonly LeftFile[];
}

const MOST_CAUSES = 5;

const yamlName = (file: string): string => file.replace(/\.pyl$/, '.yaml');

/** Replaces the directory's own .pyl files with YAML, once that is proved to give the same output. */
export function convertToYaml(before: Project): Conversion {
  requireNoErrors(before);
  const { directory } = before;
  const documents = [...directory.readings].flatMap(([file, { parsed }]) =>
    parsed.document && isPyl(file) && !whyNotReplaced(directory, file) ? parsed.document : [],
  );
  const converted = documents.map(({ file }) => file.path);
  const updates = [
    ...documents.map((document) => replacementFor(directory, document)),
    ...renamed(directory, converted),
    ...converted.map((path) => ({ path, bytes: undefined, isSource: true })),
  ];
  const after = before.with(new Map(updates.map(({ path, bytes }) => [path, bytes])));
  requireSameOutput(before, after);
  const left = leftByConvert(after.directory);
  saveFiles(before, updates);
  return { converted, left };
}

function replacementFor({ inputs }: Directory, document: Document): FileWrite {
  const { path: file, encoding } = document.file;
  const target = yamlName(file);
  if (fs.lstatSync(target, { throwIfNoEntry: false })) {
    throw new UsageError(
      `${displayPath(target)} is in the way; nothing was changed`,
      'Move it, and run the command again.',
    );
  }
  const input = inputs.find((each) => each.document.file.path === file);
  const text = input ? withTypesKept(printYaml(document), input.schema) : printYaml(document);
  refuseUnloadable(readDocument(target, encode(text, encoding)).findings);
  return { ...asYaml(document, text, target), mode: fs.statSync(file).mode, expected: null };
}

/** The settings name files with their extension, so those names must change too. */
function renamed(directory: Directory, converted: readonly string[]): FileWrite[] {
  const { sources } = directory;
  const edits = listedFiles(directory).flatMap(({ file, name, ref }): Edit[] => {
    const at = converted.includes(file) ? sources.addressOf(ref) : undefined;
    return at ? [{ op: 'set', at, value: yamlName(name) }] : [];
  });
  try {
    return [...editDocuments((file) => sources.documentAt(file), edits)].map(
      ([path, { bytes }]) => ({ path, bytes, isSource: true }),
    );
  } catch (thrown) {
    if (!(thrown instanceof EditRefused)) throw thrown;
    throw new UsageError(
      `cannot rename the files in the settings: ${thrown.message}; nothing was changed`,
    );
  }
}

function requireSameOutput(before: Project, after: Project): void {
  refuseUnloadable(after.findings());
  if (hasSameOutput(before, after)) return;
  const hint = 'A key that is written twice can do this. "bbgen check" finds those.';
  throw new UsageError('as YAML, the sources would give other output; nothing was changed', hint);
}

/** The YAML is never written, so each cause quotes its line in place of a line number. */
function refuseUnloadable(findings: readonly Finding[]): void {
  const errors = findings.filter(isError);
  if (!errors.length) return;
  const outcome = errors.some(({ rule }) => rule === 'limit') ? 'pass a limit' : 'not load';
  const causes = errors.slice(0, MOST_CAUSES).map(({ rule, at, message }) => {
    const line = rule === 'limit' ? undefined : at.excerpt?.text.trim();
    return `${at.file}: ${message}${line ? `\n  ${line}` : ''}`;
  });
  throw new UsageError(
    `as YAML, the sources would ${outcome}; nothing was changed`,
    causes.join('\n'),
  );
}
