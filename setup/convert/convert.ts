// A conversion writes the YAML, then the settings, and only then removes the .pyl files. A kill can
// therefore leave a source in both formats, but never in neither.

import fs from 'node:fs';
import { editDocuments, EditRefused } from '../../generator/edit/edit-document';
import { printYaml } from '../../generator/edit/format/print-yaml';
import { encode } from '../../generator/files/encoding';
import { displayPath } from '../../generator/files/text-file';
import {
  clearTemporaryFiles,
  type FileWrite,
  removeFile,
  writeFiles,
} from '../../generator/files/write-files';
import type { Edit } from '../../generator/findings/edit';
import { UsageError } from '../../generator/findings/errors';
import { type Finding, isError } from '../../generator/findings/finding';
import type { Directory } from '../../generator/project/directory';
import type { Project } from '../../generator/project/project';
import { hasSameOutput, requireNoErrors } from '../../generator/project/same-output';
import type { Document } from '../../generator/syntax/document';
import { readDocument } from '../../generator/syntax/read-document';
import { asYaml } from '../format/format';
import { withTypesKept } from './keep-types';
import {
  isListed,
  isPyl,
  leftByConvert,
  type LeftFile,
  listedFiles,
  whyNotReplaced,
} from '../format/left-files';

interface Conversion {
  /** This is the project before, without any second copies that an interrupted conversion left. */
  readonly before: Project;
  /** These .pyl files were replaced. */
  readonly converted: readonly string[];
  readonly left: readonly LeftFile[];
}

/** Pairs a .pyl file, as it was read, with the YAML that says the same. */
interface Replacement {
  readonly pyl: FileWrite;
  readonly yaml: FileWrite;
}

/** Says what some replacements would remove and write, and which project that would give. */
interface Rewrite {
  readonly converted: readonly string[];
  readonly writes: readonly FileWrite[];
  readonly after: Project;
}

const MOST_CAUSES = 5;

const yamlName = (file: string): string => file.replace(/\.pyl$/, '.yaml');
const pylName = (file: string): string => file.replace(/\.yaml$/, '.pyl');

/** Replaces the directory's own .pyl files with YAML, once that is proved to give the same output. */
export function convertToYaml(found: Project): Conversion {
  const begun = interrupted(found.directory);
  const before = found.with(new Map(begun.map((each) => [spareCopy(found, each), undefined])));
  requireNoErrors(before);

  const { directory } = before;
  const isBegun = (file: string): boolean => begun.some(({ pyl }) => pyl.path === file);
  const fresh = [...directory.readings].flatMap(([file, { bytes, parsed }]) =>
    parsed.document && isPyl(file) && !isBegun(file) && !whyNotReplaced(directory, file)
      ? newReplacement(directory, parsed.document, bytes)
      : [],
  );
  const replacements = [...begun, ...fresh];
  const { converted, writes, after } = rewriteOf(before, replacements);
  requireSameOutput(before, after);
  const left = leftByConvert(after.directory);

  clearTemporaryFiles(directory.dir);
  // The .pyl files are passed unchanged, so that nothing is written if one was edited meanwhile.
  writeFiles([...writes, ...replacements.map(({ pyl }) => pyl)]);
  converted.forEach(removeFile);
  return { before, converted, left };
}

function rewriteOf(before: Project, replacements: readonly Replacement[]): Rewrite {
  const converted = replacements.map(({ pyl }) => pyl.path);
  const writes = [...replacements.map(({ yaml }) => yaml), ...renamed(before.directory, converted)];
  const changes = new Map([
    ...writes.map(({ path, bytes }) => [path, bytes] as const),
    ...converted.map((file) => [file, undefined] as const),
  ]);
  return { converted, writes, after: before.with(changes) };
}

/**
 * Finds the sources that stand in both formats, where the YAML is exactly what the .pyl becomes.
 */
function interrupted(directory: Directory): Replacement[] {
  const { files, paths } = directory;
  return [...new Set([...paths].map(pylName))].filter(isPyl).flatMap((file) => {
    const target = yamlName(file);
    const [old, written] = [files.read(file), files.read(target)];
    if (!old || !written || [file, target].some((each) => whyNotReplaced(directory, each)))
      return [];
    const { document } = readDocument(file, old);
    if (!document || !encode(printed(directory, document), document.file.encoding).equals(written))
      return [];
    return {
      pyl: unchanged(file, old),
      yaml: { ...provedYaml(directory, document), expected: written },
    };
  });
}

/** Picks the copy to ignore. The .pyl file stays the source until the settings name the YAML. */
function spareCopy({ directory }: Project, { pyl, yaml }: Replacement): string {
  return isListed(directory, yaml.path) ? pyl.path : yaml.path;
}

function newReplacement(directory: Directory, document: Document, bytes: Buffer): Replacement {
  const file = document.file.path;
  const target = yamlName(file);
  if (fs.lstatSync(target, { throwIfNoEntry: false })) {
    throw new UsageError(
      `${displayPath(target)} is in the way; nothing was changed`,
      `It is not what ${displayPath(file)} converts to. Move it, and run the command again.`,
    );
  }
  const { mode } = fs.statSync(file);
  return {
    pyl: unchanged(file, bytes),
    yaml: { ...provedYaml(directory, document), mode, expected: null },
  };
}

/** After an interrupted conversion, the directory may know the source by either of its names. */
function printed({ inputs }: Directory, document: Document): string {
  const name = yamlName(document.file.path);
  const input = inputs.find((each) => yamlName(each.document.file.path) === name);
  return input ? withTypesKept(printYaml(document), input.schema) : printYaml(document);
}

function provedYaml(directory: Directory, document: Document): FileWrite {
  const [target, text] = [yamlName(document.file.path), printed(directory, document)];
  refuseErrors(readDocument(target, encode(text, document.file.encoding)).findings);
  return { ...asYaml(document, text, target), isSource: true };
}

function unchanged(path: string, bytes: Buffer): FileWrite {
  return { path, bytes, isSource: true, expected: bytes };
}

/** The settings name files with their extension, so those names must change too. */
function renamed(directory: Directory, converted: readonly string[]): FileWrite[] {
  const { sources, readings } = directory;
  const edits = listedFiles(directory).flatMap(({ file, name, ref }): Edit[] => {
    const at = converted.includes(file) ? sources.addressOf(ref) : undefined;
    return at ? [{ op: 'set', at, value: yamlName(name) }] : [];
  });
  try {
    return [...editDocuments((file) => sources.documentAt(file), edits)].map(
      ([path, { bytes }]) => ({ path, bytes, isSource: true, expected: readings.get(path)?.bytes }),
    );
  } catch (thrown) {
    if (!(thrown instanceof EditRefused)) throw thrown;
    throw new UsageError(
      `cannot rename the files in the settings: ${thrown.message}; nothing was changed`,
    );
  }
}

function requireSameOutput(before: Project, after: Project): void {
  refuseErrors(after.findings());
  if (hasSameOutput(before, after)) return;
  const hint = 'A key that is written twice can do this. "bbgen check" finds those.';
  throw new UsageError('as YAML, the sources would give other output; nothing was changed', hint);
}

/** The YAML is never written, so each cause quotes its line in place of a line number. */
function refuseErrors(findings: readonly Finding[]): void {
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
