import type { Document } from '../../generator/syntax/document';
import { deletions, type Edit } from '../../generator/edit/edits';
import type { Layout } from '../../generator/edit/layout';
import type { Outline, OutlineEntry } from '../../generator/syntax/tree';
import { SlotMap } from '../../generator/syntax/ref-map';
import { atKey } from '../../generator/syntax/value';
import { reportsOf } from '../check';
import { deadException } from '../rules/dead-exception';
import { duplicateKey } from '../rules/duplicate-key';
import { exceptionEntries } from '../analysis/exception-entries';
import { unknownBot } from '../rules/unknown-bot';
import type { Survey } from '../survey';
import { doubtfulNames } from './doubtful-names';
import type { FindFixes } from './source-fix';

const IN_DOUBT =
  'mend the repeated or unknown keys first, which may be why an exception looks dead';

/** The exceptions that the rules have proved dead. */
export const deadEntries: FindFixes<OutlineEntry> = (survey) => {
  const document = survey.inputs.find(({ role }) => role === 'test_suite_exceptions')?.document;
  if (!document) return [];
  const doubtful = doubtfulSlots(survey);
  const dead = [unknownBot, deadException, duplicateKey]
    .flatMap((rule) => reportsOf(rule, survey))
    .flatMap(({ at, isDeletable }) => (isDeletable && 'container' in at ? at : []));
  const items = dead.flatMap((slot) => (doubtful.get(slot) ? [] : (document.entry(slot) ?? [])));
  return [
    {
      document,
      items: [...new Set(items)],
      heldBack: dead.some((slot) => doubtful.get(slot)) ? IN_DOUBT : undefined,
      edits: (layout, dead) => prune(layout, document, dead),
    },
  ];
};

function doubtfulSlots(survey: Survey): SlotMap<true> {
  const names = doubtfulNames(survey);
  const slots = new SlotMap<true>();
  for (const { test, bot, slot } of exceptionEntries(survey.directory)) {
    if (names.has(test)) slots.set(atKey(survey.directory.exceptions, test), true);
    if (names.has(test) || names.has(bot)) slots.set(slot, true);
  }
  return slots;
}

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
