import { type Fields, isFields, isListOf } from '../../generator/support/unknown-json';

/** One case of a test, such as `Suite.Name`, as its harness reported it. */
export interface Case {
  readonly name: string;
  readonly status: 'passed' | 'skipped' | 'failed';
  /** In seconds. */
  readonly duration?: number;
  /** What the harness said of a failure. */
  readonly message?: string;
}

/** A task that is about to start. */
export interface Launch {
  readonly command: readonly string[];
  /** Absolute. */
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Runs a command under the task's timeouts, and gives what it printed. */
  readonly outputOf: (command: readonly string[]) => Promise<string>;
  /** Writes a file in the task's folder, and gives its path. */
  readonly write: (name: string, text: string) => string;
}

/** The way that a test program takes orders and reports its cases. */
export interface Harness {
  /** What follows the target's command, given the test's own arguments. */
  readonly flags: (args: readonly string[]) => string[];
  /** The flag that names the results file. A harness that has one must write that file. */
  readonly resultsFlag?: string;
  /** Makes the changes to the command that need files or the binary, once for all of a test's shards. */
  readonly prepare?: (launch: Launch) => Promise<readonly string[]>;
  /** Gives undefined for a results file in another harness's format. */
  readonly casesIn: (file: ResultsFile) => Case[] | undefined;
  /** Guesses why the program exited with 0 and wrote no results. */
  readonly whyNoResults?: (command: readonly string[]) => string | undefined;
  /** It touches `GTEST_SHARD_STATUS_FILE`, to show that it ran only its own shard. */
  readonly confirmsSharding?: boolean;
}

export interface ResultsFile {
  readonly json?: Fields;
  readonly xml?: string;
}

/** Nothing can be said of the task's cases. The message is the cause that the user is shown. */
export class InvalidTask extends Error {}

export const OUTDIR = '${ISOLATED_OUTDIR}';
export const RESULTS_FILE = 'output.json';

/** Narrows a list in a results file. A list that is absent is empty. */
export function listOfFields(value: unknown = []): Fields[] {
  if (isListOf(value, isFields)) return value;
  throw new InvalidTask('a list in it has the wrong shape');
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value ? value : undefined;
}

/** Reads `1.5`, `"1.5"` or `"1.5s"`. */
export function amountOf(value: unknown): number | undefined {
  const amount = typeof value === 'string' ? parseFloat(value) : value;
  return typeof amount === 'number' && Number.isFinite(amount) ? amount : undefined;
}
