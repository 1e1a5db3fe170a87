// Which sources bbgen may write.

import path from 'node:path';
import { decode } from '../files/encoding';
import { realPath } from '../files/files';
import { isReadOnly } from '../files/write-files';
import type { Directory } from './directory';

/** Each reason ends the sentence "The file is …". */
export type NotOurs = 'generated' | 'borrowed' | 'outside the directory' | 'read-only';

/** A generated file says so in its opening comments, which are far shorter than this. */
const HEADER_BYTES = 4096;
const OPENING_COMMENTS = /^(?:[ \t]*(?:#.*)?\n)*/;
const SAYS_GENERATED = [
  /@generated\b/,
  /^[#\W]*(?:this (?:file )?(?:is|was|has been) (?:an? )?|code )?(?:auto(?:matically)?[- ]?)?generated\b(?: file\b(?!s)| by\b| from\b| code\b|[^\w\n]*(?:$|do not))/im,
];

/** Says why a source is not this project's to edit, if it is not. */
export function whyNotOurs(directory: Directory, file: string): NotOurs | undefined {
  const { dir, infraDir, inputs, readings } = directory;
  if (inputs.some(({ document, borrowed }) => borrowed && document.file.path === file))
    return 'borrowed';
  if (isUnder(path.join(infraDir, 'generated'), file) || saysGenerated(readings.get(file)?.bytes))
    return 'generated';
  if (!isUnder(dir, file) || !isUnder(realPath(dir), realPath(file)))
    return 'outside the directory';
  return isReadOnly(file) ? 'read-only' : undefined;
}

export function isOwn(directory: Directory, file: string): boolean {
  return whyNotOurs(directory, file) === undefined;
}

function isUnder(folder: string, file: string): boolean {
  return file.startsWith(folder + path.sep);
}

function saysGenerated(bytes: Buffer = Buffer.of()): boolean {
  const header = OPENING_COMMENTS.exec(decode(bytes.subarray(0, HEADER_BYTES)).text)?.[0] ?? '';
  return SAYS_GENERATED.some((pattern) => pattern.test(header));
}
