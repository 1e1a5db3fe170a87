import fs from 'node:fs';
import { reasonFor, UsageError } from '../generator/findings/errors';

/** Reads a file that the command line names. `-` is standard input. */
export async function readInput(file: string): Promise<Buffer> {
  try {
    if (file !== '-') return fs.readFileSync(file);
    const chunks: Buffer[] = [];
    for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
    return Buffer.concat(chunks);
  } catch (thrown) {
    throw new UsageError(`cannot read ${file}: ${reasonFor(thrown)}`);
  }
}
