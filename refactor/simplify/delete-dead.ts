import { groupBy } from '../../generator/support/order';
import { count, quote } from '../../generator/support/wording';
import { RefMap } from '../../generator/syntax/ref-map';
import { exceptionEntries, type ExceptionEntry } from '../../presubmit/analysis/exception-entries';
import { deletions, type SimplifyStep, type StepFinder } from './steps/simplify-step';
import { deadException } from '../../presubmit/rules/dead-exception';
import { duplicateKey } from '../../presubmit/rules/duplicate-key';

/** Deletes what `check --fix` would. A test's entries go together, or one by one if that is refused. */
export const deleteDead: StepFinder = (context) => {
  const reasons = new RefMap<string>();
  for (const rule of [deadException, duplicateKey]) {
    for (const { at, message, fixes } of context.findingsOf(rule))
      if ('container' in at && fixes?.some(({ isSafe }) => isSafe)) reasons.set(at, message);
  }
  const deleting = (
    saved: readonly ExceptionEntry[],
    test: string,
    message: string,
  ): SimplifyStep => ({
    kind: 'delete',
    message,
    later: saved.every(({ body }) => body === undefined)
      ? 'the test runs there if the bot is given it'
      : 'the test is there just as the suite and the bot make it',
    saved,
    roles: ['test_suite_exceptions'],
    changes: [test],
    edits: () => deletions(context, saved),
  });
  const dead = exceptionEntries(context.directory).filter(({ ref }) => reasons.get(ref));
  return [...groupBy(dead, ({ test }) => test)].flatMap(([test, entries]) => {
    const singly = entries.map((entry) =>
      deleting(
        [entry],
        test,
        `delete a dead entry of ${entry.section}: ${reasons.get(entry.ref) ?? ''}`,
      ),
    );
    const message = `delete ${count(entries.length, 'dead entry', 'dead entries')} of ${quote(test)}`;
    return entries.length > 1 ? [deleting(entries, test, message), ...singly] : singly;
  });
};
