import { keepsComments } from '../../generator/edit/comments';
import { printYaml } from '../../generator/edit/format/print-yaml';
import { encode } from '../../generator/files/encoding';
import { displayPath } from '../../generator/files/text-file';
import type { FileWrite } from '../../generator/files/write-files';
import { InputError, UsageError } from '../../generator/findings/errors';
import { isError } from '../../generator/findings/finding';
import type { Directory } from '../../generator/project/directory';
import { isOwn } from '../../generator/project/ownership';
import type { Document } from '../../generator/syntax/document';
import { readDocument } from '../../generator/syntax/read-document';
import { equal } from '../../generator/syntax/value';

export interface Formatting {
  /** How many YAML sources there are. */
  readonly total: number;
  readonly writes: readonly FileWrite[];
}

/** The directory's YAML sources that are not in the one layout, as they would be in it. */
export function formatDirectory(directory: Directory): Formatting {
  const readings = [...directory.paths]
    .filter((file) => /\.ya?ml$/.test(file) && isOwn(directory, file))
    .map((file) => readDocument(file, directory.files.read(file) ?? Buffer.of()));
  const errors = readings.flatMap(({ findings }) => findings).filter(isError);
  if (errors.length) throw new InputError('mend the errors first; nothing was changed', errors);

  const writes = readings.flatMap(({ document }) => {
    const text = document && printYaml(document);
    return document && text !== undefined && text !== document.file.text
      ? asYaml(document, text, document.file.path)
      : [];
  });
  return { total: readings.length, writes };
}

/** A source's new text as a file, once it is proved to hold the same values and comments. */
export function asYaml(original: Document, text: string, path: string): FileWrite {
  const bytes = encode(text, original.file.encoding);
  const { document, findings } = readDocument(path, bytes);
  if (
    document &&
    !findings.length &&
    equal(document.value, original.value) &&
    keepsComments(original, document)
  ) {
    return { path, bytes };
  }
  throw new UsageError(
    `cannot rewrite ${displayPath(original.file.path)} without changing what it says; nothing was changed`,
  );
}
