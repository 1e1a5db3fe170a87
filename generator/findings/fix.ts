import type { Edit } from './edit';

/** A fix is one way to mend a finding. `check --fix` and the editor apply the same ones. */
export interface Fix {
  /** The title is worded as a command, such as `Delete this exception`. */
  readonly title: string;
  /** A safe fix keeps what the sources mean. Any other rests on a guess, which a person must check. */
  readonly isSafe: boolean;
  readonly edits: readonly Edit[];
}
