import type { Place } from '../../generator/findings/place';
import type { Severity } from '../../generator/findings/rule';
import { groupBy } from '../../generator/support/order';
import { count, quote } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
import type { SyntaxEntry } from '../../generator/syntax/tree';
import type { Path } from '../../generator/syntax/value';
import { exceptionEntries } from '../analysis/exception-entries';
import { repeatsIn } from '../analysis/repeated-keys';
import { sortedTables } from '../analysis/tables';
import type { RuleContext } from '../context';
import { deletion } from '../fixes/delete-or-respell';
import type { Rule, RuleFinding } from '../rule';
import { uncanonicalFiles } from './not-canonical';

export const duplicateKey: Rule = {
  id: 'duplicate-key',
  severity: 'warning',
  summary: 'A mapping has a key twice, or a remove_from a bot.',
  needs: ['sources'],
  affectedBy: 'sources',
  describeFixes: (amount) => `deleted ${count(amount, 'repeat')}`,
  *check(context) {
    const { directory } = context;
    const strictly = directory.edition.conventions.refusesRepeats ? 'error' : 'warning';
    for (const input of context.inputs) {
      if (!repeatsIn(input.document).length) continue;
      const ordered = new Set(
        sortedTables(directory, input).map(({ path }) => JSON.stringify(path)),
      );
      yield* repeatedKeys(input.document, (path) =>
        ordered.has(JSON.stringify(path)) ? strictly : 'warning',
      );
    }
    for (const { document } of context.shared(uncanonicalFiles))
      yield* repeatedKeys(document, () => 'warning');
    yield* repeatedRemovals(context, strictly);
  },
};

function repeatedKeys(document: Document, severityIn: (table: Path) => Severity): RuleFinding[] {
  const placeOf = ({ keySpan, value }: SyntaxEntry): Place => document.file.place(keySpan ?? value);
  return repeatsIn(document).flatMap(({ path, copies: [first, ...others] }) => {
    const severity = severityIn(path);
    return others.map((copy) => ({
      at: placeOf(copy),
      severity,
      message: `the key ${quote(String(copy.key))} is written twice, and only the last counts`,
      related: { at: placeOf(first), message: 'this one is lost' },
      hint: 'Merge the two, or delete one.',
    }));
  });
}

function* repeatedRemovals({ directory }: RuleContext, severity: Severity): Iterable<RuleFinding> {
  const removals = exceptionEntries(directory).filter(({ body }) => body === undefined);
  // Tests may share one list through a YAML alias, so the list itself cannot be what groups them.
  for (const list of groupBy(removals, ({ test, section }) => `${section} ${test}`).values()) {
    for (const [first, ...repeats] of groupBy(list, ({ bot }) => bot).values()) {
      yield* repeats.map(({ bot, section, ref }) => ({
        at: ref,
        severity,
        message: `${section} lists ${quote(bot)} twice`,
        related: { at: first.ref, message: 'first listed here' },
        fixes: deletion(directory, ref, 'Delete the repeat', true),
      }));
    }
  }
}
