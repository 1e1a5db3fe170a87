import fs from 'node:fs';
import path from 'node:path';
import { isLink, workingTree } from '../../generator/files/files';
import { displayPath } from '../../generator/files/text-file';
import { transact } from '../../generator/files/transaction/transaction';
import { UsageError } from '../../generator/findings/errors';

export interface StartingFile {
  readonly path: string;
  readonly text: string;
  readonly mode?: number;
}

/** `home` is where the package is installed. */
export function shipped(home: string, name: string): string {
  return fs.readFileSync(path.join(home, name), 'utf8');
}

/** Writes all of the files, or none if one is there already. */
export function writeOnce(dir: string, files: readonly StartingFile[]): void {
  const taken = files.find((file) => isLink(file.path) || workingTree.read(file.path));
  if (taken) {
    throw new UsageError(
      `${displayPath(taken.path)} exists already; nothing was changed`,
      'To compare it with a new one, name an empty folder.',
    );
  }
  transact(
    dir,
    files.map(({ text, ...file }) => ({
      ...file,
      bytes: Buffer.from(text),
      isSource: true,
      expected: null,
    })),
  );
}
