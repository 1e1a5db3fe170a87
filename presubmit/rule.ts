import type {
  CheckRule,
  Finding,
  Place,
  RelatedPlace,
  Severity,
} from '../generator/findings/finding';
import type { EntryRef } from '../generator/syntax/value';
import type { RuleContext } from './context';

/** What a rule has to say. A ref is a place in the sources. */
export interface Report extends Pick<Finding, 'message' | 'hint' | 'details'> {
  readonly at: EntryRef | Place;
  readonly related?: RelatedPlace | { readonly ref: EntryRef; readonly message: string };
  /** In place of the rule's. The `rules` setting still has the last word. */
  readonly severity?: Severity;
  /** The entry at `at` can be deleted without loss. */
  readonly isDeletable?: boolean;
}

/** For what the engine or a reader has found already. */
export function reportOf({ file, line, column, excerpt, message, hint, related }: Finding): Report {
  return { at: { file, line, column, excerpt }, message, hint, related };
}

export interface Rule {
  readonly id: CheckRule;
  /** Unless the edition or the `rules` setting gives another. */
  readonly severity: Severity;
  /** One sentence on what must hold. */
  readonly summary: string;
  /** It is skipped while errors keep the output from being built. */
  readonly needsOutput?: boolean;
  readonly check: (context: RuleContext) => Iterable<Report>;
}
