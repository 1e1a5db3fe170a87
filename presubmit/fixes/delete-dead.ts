import type { Document } from '../../generator/source/document';
import { deletions, type Edit } from '../../generator/source/edit/edits';
import type { Layout } from '../../generator/source/edit/layout';
import type { Outline, OutlineEntry } from '../../generator/source/outline';
import { reportsOf } from '../check';
import { deadException } from '../rules/dead-exception';
import { duplicateKey } from '../rules/duplicate-key';
import { unknownBot } from '../rules/unknown-bot';
import type { FindFixes } from './source-fix';

/** The exceptions that the rules have proved dead. */
export const deadEntries: FindFixes<OutlineEntry> = (survey) => {
  const document = survey.inputs.find(({ role }) => role === 'test_suite_exceptions')?.document;
  if (!document) return [];
  const items = [unknownBot, deadException, duplicateKey]
    .flatMap((rule) => reportsOf(rule, survey))
    .flatMap(({ at, isDeletable }) =>
      isDeletable && 'container' in at ? (document.entry(at) ?? []) : [],
    );
  return [
    {
      document,
      items: [...new Set(items)],
      edits: (layout, dead) => prune(layout, document, dead),
    },
  ];
};

/** A section or an exception that loses its last entry goes too. */
function prune(layout: Layout, { outline }: Document, dead: readonly OutlineEntry[]): Edit[] {
  const doomed = new Set(dead);
  const tables = new Set<Outline>();
  const isEmptied = (table: Outline): boolean => {
    const entries = table.entries ?? [];
    for (const entry of entries) if (isEmptied(entry.value)) doomed.add(entry);
    if (entries.some((entry) => doomed.has(entry))) tables.add(table);
    return entries.length > 0 && entries.every((entry) => doomed.has(entry));
  };
  isEmptied(outline);
  return [...tables].flatMap((table) => deletions(layout, table, doomed));
}
