// Finding the exceptions that apply to a test on a bot.

import type { ExceptionSections, Strings } from '../config/model';
import { at, atKey, isMapping, type Mapping, type EntryRef } from '../syntax/value';
import type { Draft } from './draft';

type ListSection = 'remove_from' | 'remove_gtest_from';
type TableSection = Exclude<keyof ExceptionSections, ListSection>;
type EntryOf<S extends TableSection> = NonNullable<ReturnType<ExceptionSections[S]['get']>>;

const positions = new WeakMap<Strings, ReadonlyMap<string, number>>();

/** Searching the list anew for every bot would take quadratic time. */
function positionsIn(bots: Strings): ReadonlyMap<string, number> {
  let found = positions.get(bots);
  if (!found) {
    found = new Map(bots.map((bot, index) => [bot, index] as const).reverse());
    positions.set(bots, found);
  }
  return found;
}

function takesFullNames(draft: Draft, section: keyof ExceptionSections): boolean {
  return draft.config.edition.sections.get(section)?.qualified === true;
}

/** Leaves the test out if the section lists this bot. */
export function removeIfListed(draft: Draft, name: string, section: ListSection): void {
  const exception = draft.config.exceptions.get(name);
  if (!exception && !draft.probe.hearsAll) return;
  const bots = exception?.get(section);
  let match: EntryRef | undefined;
  if (bots) {
    const listed = positionsIn(bots);
    const qualified = takesFullNames(draft, section) ? listed.get(draft.bot.fullName) : undefined;
    const index = listed.get(draft.bot.name) ?? qualified;
    if (index !== undefined) match = at(bots, index);
  }
  if (draft.probe.onLookup?.({ job: draft.job, name, section, match }) === false) return;
  draft.removedBy = match;
}

/** This bot's entry in a section, entered as a layer. A plain name with content comes first. */
export function exceptionFor<S extends TableSection>(
  draft: Draft,
  name: string,
  section: S,
): EntryOf<S> | undefined {
  const exception = draft.config.exceptions.get(name);
  if (!exception && !draft.probe.hearsAll) return undefined;
  if (exception) draft.recorder?.applied.push(exception);
  const table: Mapping | undefined = exception?.get(section);
  let key = draft.bot.name;
  if (!hasContent(table, key) && takesFullNames(draft, section)) key = draft.bot.fullName;
  const match = table && hasContent(table, key) ? atKey(table, key) : undefined;
  if (draft.probe.onLookup?.({ job: draft.job, name, section, match }) === false) return undefined;
  if (!table || !match) return undefined;
  const entry = table.get(key) as EntryOf<S>;
  draft.enter('exception', name, entry, match);
  return entry;
}

function hasContent(table: Mapping | undefined, key: string): boolean {
  const entry = table?.get(key);
  return isMapping(entry) ? entry.size > 0 : Array.isArray(entry) && entry.length > 0;
}
