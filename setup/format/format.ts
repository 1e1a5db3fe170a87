import { keepsComments } from '../../generator/edit/format/comments';
import { printYaml } from '../../generator/edit/format/print-yaml';
import { encode } from '../../generator/files/encoding';
import { displayPath, startOfFile } from '../../generator/files/text-file';
import type { FileWrite } from '../../generator/files/write-files';
import { InputError, refuseErrors, UsageError } from '../../generator/findings/errors';
import { error } from '../../generator/findings/finding';
import type { Directory } from '../../generator/project/directory';
import { isOwn } from '../../generator/project/writable-sources';
import type { Document } from '../../generator/syntax/document';
import { ParseError } from '../../generator/syntax/parse-error';
import { readDocument } from '../../generator/syntax/read-document';
import { equal } from '../../generator/syntax/value';

interface Formatting {
  /** The number of YAML sources, formatted or not. */
  readonly total: number;
  readonly writes: readonly FileWrite[];
}

/** Gives the formatted text of each of the directory's YAML sources that is not formatted yet. */
export function formatDirectory(directory: Directory): Formatting {
  const readings = [...directory.paths]
    .filter((file) => /\.ya?ml$/.test(file) && isOwn(directory, file))
    .map((file) => readDocument(file, directory.files.read(file) ?? Buffer.of()));
  refuseErrors(readings.flatMap(({ findings }) => findings));

  const writes = readings.flatMap(({ document }) => {
    if (!document) return [];
    const text = formatted(document);
    return text === document.file.text ? [] : asYaml(document, text, document.file.path);
  });
  return { total: readings.length, writes };
}

/** Printing needs the YAML library, which cannot take as large a file as the plain reader can. */
function formatted(document: Document): string {
  try {
    return printYaml(document);
  } catch (thrown) {
    throw thrown instanceof ParseError ? tooLarge(document, thrown.message, thrown.hint) : thrown;
  }
}

function tooLarge({ file }: Document, message: string, hint?: string): InputError {
  const finding = error('limit', startOfFile(file.path), message, { hint });
  return new InputError('a file is too large to rewrite; nothing was changed', [finding]);
}

/** Gives a source's new text as a file, once it is proved to hold the same values and comments. */
export function asYaml(original: Document, text: string, path: string): FileWrite {
  const bytes = encode(text, original.file.encoding);
  const { document, findings } = readDocument(path, bytes);
  const limit = findings.find(({ rule }) => rule === 'limit');
  if (limit) throw tooLarge(original, `once it is rewritten, ${limit.message}`, limit.hint);
  if (
    document &&
    !findings.length &&
    equal(document.value, original.value) &&
    keepsComments(original, document)
  ) {
    return { path, bytes, isSource: true };
  }
  throw new UsageError(
    `cannot rewrite ${displayPath(original.file.path)} without changing what it says; nothing was changed`,
  );
}
