import type { Edit } from './edit';

/** One way to mend a finding. `check --fix` and the editor apply the same ones. */
export interface Fix {
  /** What it does, as a command: `Delete this exception`. */
  readonly title: string;
  /** A safe fix keeps what the sources mean. Any other rests on a guess, which a person must check. */
  readonly isSafe: boolean;
  readonly edits: readonly Edit[];
}
