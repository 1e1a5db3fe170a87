import type { Severity } from '../../generator/findings/rule';
import { groupBy } from '../../generator/support/order';
import { count, quote } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
import type { SyntaxNode } from '../../generator/syntax/tree';
import { exceptionEntries } from '../analysis/exception-entries';
import { containerNodes, nodeAt, sortedTables } from '../analysis/tables';
import type { RuleContext } from '../context';
import { deletion } from '../fixes/entry-fixes';
import type { Rule, RuleFinding } from '../rule';
import { uncanonicalFiles } from './not-canonical';

export const duplicateKey: Rule = {
  id: 'duplicate-key',
  severity: 'warning',
  summary: 'No mapping has a key twice, and no remove_from a bot.',
  manual: 'checks.md#duplicate-key',
  describeFixes: (amount) => `deleted ${count(amount, 'repeat')}`,
  *check(context) {
    const { directory } = context;
    const strictly = directory.edition.conventions.refusesRepeats ? 'error' : 'warning';
    // In YAML a repeated key stops generation, and is reported there.
    for (const input of context.inputs.filter(({ document }) => document.format === 'pyl')) {
      const { document } = input;
      let ordered: Set<SyntaxNode | undefined> | undefined;
      yield* repeatedKeys(document, (table) => {
        ordered ??= new Set(
          sortedTables(directory, input).map(({ path }) => nodeAt(document.tree, path)),
        );
        return ordered.has(table) ? strictly : 'warning';
      });
    }
    for (const { document } of context.shared(uncanonicalFiles)) yield* repeatedKeys(document);
    yield* repeatedRemovals(context, strictly);
  },
};

export function* repeatedKeys(
  { tree, file }: Document,
  severityIn: (table: SyntaxNode) => Severity = () => 'warning',
): Iterable<RuleFinding> {
  for (const table of containerNodes(tree)) {
    const entries = table.entries ?? [];
    if (entries.length < 2 || !entries[0]?.keySpan) continue;
    for (const [first, ...repeats] of groupBy(entries, ({ key }) => key).values()) {
      yield* repeats.map(({ key, keySpan = table }) => ({
        at: file.place(keySpan),
        severity: severityIn(table),
        message: `the key ${quote(String(key))} is written twice, and only the last counts`,
        related: { at: file.place(first.keySpan ?? table), message: 'this one is lost' },
        hint: 'Merge the two, or delete one.',
      }));
    }
  }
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
