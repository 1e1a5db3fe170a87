// Proof that an edit to the sources changes no output.

import { Builder } from '../engine/build';
import { type Directory, loadDirectory } from './load';
import { renderWaterfalls, type WaterfallFile } from './waterfall-files';
import { InputError } from '../findings/errors';
import { overlay } from '../files/files';
import { isError } from '../findings/finding';

/** New bytes by absolute path. A file set to `undefined` is deleted. */
export type Changes = ReadonlyMap<string, Buffer | undefined>;

/** A directory and its output, to hold rewritten sources against. */
export class Baseline {
  readonly output: readonly WaterfallFile[];

  constructor(readonly directory: Directory) {
    const { files, findings } = renderWaterfalls(new Builder(directory));
    const errors = findings.filter(isError);
    if (errors.length) throw new InputError('mend the errors first; nothing was changed', errors);
    this.output = files;
  }

  /** The directory with the changes made, if it still builds to the same bytes. */
  after(changes: Changes): Directory | undefined {
    const { dir, files } = this.directory;
    const changed = loadDirectory(dir, { files: overlay(files, changes) });
    const { files: output, findings } = renderWaterfalls(new Builder(changed));
    const bytes = new Map(output.map((file) => [file.name, file.bytes]));
    const isSame = this.output.every((file) => bytes.get(file.name)?.equals(file.bytes));
    return isSame && output.length === this.output.length && !findings.some(isError)
      ? changed
      : undefined;
  }
}
