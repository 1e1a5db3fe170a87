import { transact } from '../files/transaction/transaction';
import type { Output } from './generate';
import type { Project } from './project';

/** A file that a watch began to generate, and what stood in its place before. */
interface Newcomer {
  readonly path: string;
  readonly bytes: Buffer;
  readonly displaced?: Buffer;
}

/**
 * An editor that saves as one types gives a waterfall many names on the way to the right one. This
 * takes back the files of such names, but none that was generated before the watch.
 */
export class PassingOutputs {
  private newcomers = new Map<string, Newcomer>();

  /** Takes all the outputs of a build, and gives the files that it deleted or restored. */
  update({ directory }: Project, outputs: readonly Output[]): Newcomer[] {
    const gone = this.newcomers;
    this.newcomers = new Map();
    for (const { path, bytes, old, replacesHandWritten } of outputs) {
      const known = gone.get(path);
      gone.delete(path);
      if (known ?? (!old || replacesHandWritten))
        this.newcomers.set(path, { path, bytes, displaced: known ? known.displaced : old });
    }
    const untouched = [...gone.values()].filter(({ path, bytes }) =>
      directory.files.read(path)?.equals(bytes),
    );
    transact(
      directory.dir,
      untouched.map(({ path, bytes, displaced }) => ({ path, bytes: displaced, expected: bytes })),
    );
    return untouched;
  }
}
