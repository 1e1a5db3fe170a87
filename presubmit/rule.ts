import type { Finding } from '../generator/findings/finding';
import type { RuleInfo, Severity } from '../generator/findings/rule';
import type { Where } from '../generator/syntax/sources';
import type { RuleContext } from './context';

/**
 * A rule gives its findings in this form. The presubmit adds the id, the severity and the lines.
 */
export interface RuleFinding extends Omit<Finding<Where>, 'rule' | 'severity'> {
  /** Replaces the rule's usual severity. The `rules` setting still has the last word. */
  readonly severity?: Severity;
  /** Says why `--fix` leaves this finding, although its rule mends others. It follows a colon. */
  readonly whyLeft?: string;
}

/** A rule is skipped where one of its needs is not met. */
export type Need =
  /** A configuration directory, even one with errors. */
  | 'sources'
  /** Finished tests, which sources with an error do not give. */
  | 'tests'
  /** One of LUCI's files. */
  | 'luci';

export interface Rule<Context = RuleContext> extends RuleInfo {
  /** A rule that does not need `sources` must make do with a `BotsContext`. */
  readonly needs: readonly Need[];
  /** The file that a rule which needs `luci` is off without. */
  readonly luciFile?: 'cr-buildbucket.cfg' | 'luci-milo.cfg';
  /**
   * What must change for the rule to find something new: any edit of the `sources`, only one that
   * changes their `output`, or `other-files`, which an edit leaves alone or regenerates.
   */
  readonly affectedBy: 'sources' | 'output' | 'other-files';
  /** The rule has another severity in these editions, which are keyed by year. */
  readonly byEdition?: Readonly<Record<number, Severity | 'off'>>;
  /** The rule finds things that have no effect, so an editor may show them faded. */
  readonly findsUnused?: boolean;
  /** Says what `--fix` has done about some number of its findings: `sorted 2 tables`. */
  readonly describeFixes?: (amount: number) => string;
  readonly check: (context: Context) => Iterable<RuleFinding>;
}
