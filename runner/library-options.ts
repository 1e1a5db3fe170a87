// The options of the library's `plan` and `run`, which are those of the commands.

import { OUTDIR_VARIABLE } from '../checkout/run-settings';
import { UsageError } from '../generator/findings/errors';

export interface PlanOptions {
  /** A bot or a trybot. Without it, every bot is planned. */
  readonly bot?: string;
  readonly tests?: readonly string[];
  readonly waterfall?: string;
  readonly try?: boolean;
  readonly build?: number;
  readonly variables?: Readonly<Record<string, string>>;
  readonly buildDir?: string;
  /** The revision that a change starts from. */
  readonly affected?: string;
}

export interface RunOptions extends PlanOptions {
  /** Ids from the plan. `run` needs these or a bot. */
  readonly tasks?: readonly string[];
  readonly shard?: number;
  readonly jobs?: number;
  /** By default 0, and 1 for a try job. */
  readonly retries?: number;
  /** The folder for logs and results. */
  readonly results?: string;
  /** Added to each task's command. */
  readonly args?: readonly string[];
}

const LEAST = { build: 0, shard: 0, jobs: 1, retries: 0 } as const;

/** @internal */
export function checked(options: RunOptions): RunOptions {
  for (const name of ['build', 'shard', 'jobs', 'retries'] as const) {
    const { [name]: given = LEAST[name] } = options;
    if (!Number.isSafeInteger(given) || given < LEAST[name])
      throw new UsageError(`"${name}" must be a whole number, ${LEAST[name]} or more`);
  }
  if (OUTDIR_VARIABLE in (options.variables ?? {}))
    throw new UsageError(`each task has its own ${OUTDIR_VARIABLE}`);
  return options;
}
