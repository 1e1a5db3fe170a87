import { deletions, type Edit } from '../../generator/edit/edits';
import type { Layout } from '../../generator/edit/layout';
import type { Document } from '../../generator/syntax/document';
import { RefMap } from '../../generator/syntax/ref-map';
import type { SyntaxEntry, SyntaxNode } from '../../generator/syntax/tree';
import { atKey } from '../../generator/syntax/value';
import { exceptionEntries } from '../analysis/exception-entries';
import { ruleFindings } from '../check';
import type { RuleContext } from '../context';
import { deadException } from '../rules/dead-exception';
import { duplicateKey } from '../rules/duplicate-key';
import { unknownBot } from '../rules/unknown-bot';
import { doubtfulNames } from './doubtful-names';
import type { FindFixes } from './source-fix';

const IN_DOUBT =
  'mend the repeated or unknown keys first, which may be why an exception looks dead';

/** The exceptions that the rules have proved dead. */
export const deadEntries: FindFixes<SyntaxEntry> = (context) => {
  const document = context.inputs.find(({ role }) => role === 'test_suite_exceptions')?.document;
  if (!document) return [];
  const doubtful = doubtfulRefs(context);
  const dead = [unknownBot, deadException, duplicateKey]
    .flatMap((rule) => ruleFindings(rule, context))
    .flatMap(({ at, isDeletable }) => (isDeletable && 'container' in at ? at : []));
  const items = dead.flatMap((ref) => (doubtful.get(ref) ? [] : (document.entry(ref) ?? [])));
  return [
    {
      document,
      items: [...new Set(items)],
      heldBack: dead.some((ref) => doubtful.get(ref)) ? IN_DOUBT : undefined,
      edits: (layout, dead) => prune(layout, document, dead),
    },
  ];
};

function doubtfulRefs(context: RuleContext): RefMap<true> {
  const names = doubtfulNames(context);
  const refs = new RefMap<true>();
  for (const { test, bot, ref } of exceptionEntries(context.directory)) {
    if (names.has(test)) refs.set(atKey(context.directory.exceptions, test), true);
    if (names.has(test) || names.has(bot)) refs.set(ref, true);
  }
  return refs;
}

/** A section or an exception that loses its last entry goes too. */
function prune(layout: Layout, { tree }: Document, dead: readonly SyntaxEntry[]): Edit[] {
  const doomed = new Set(dead);
  const tables = new Set<SyntaxNode>();
  const isEmptied = (table: SyntaxNode): boolean => {
    const entries = table.entries ?? [];
    for (const entry of entries) if (isEmptied(entry.value)) doomed.add(entry);
    if (entries.some((entry) => doomed.has(entry))) tables.add(table);
    return entries.length > 0 && entries.every((entry) => doomed.has(entry));
  };
  isEmptied(tree);
  return [...tables].flatMap((table) => deletions(layout, table, doomed));
}
