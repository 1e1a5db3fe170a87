// Finding the exceptions that apply to a test on a bot.

import type { Bot, ExceptionSections, Section, Strings } from '../config/model';
import { at, atKey, child, type EntryRef, isList, isMapping, type Mapping } from '../syntax/value';
import type { Draft } from './draft';
import type { BuildInputs } from './inputs';

type ListSection = 'remove_from' | 'remove_gtest_from';
type TableSection = Exclude<Section, ListSection>;
type BodyIn<S extends TableSection> = NonNullable<ReturnType<ExceptionSections[S]['get']>>;

/** Finds a bot's entry in one section of a test's exceptions. The bot's plain name comes first. */
export function matchIn(
  inputs: BuildInputs,
  bot: Bot,
  name: string,
  section: Section,
): EntryRef | undefined {
  const bots = inputs.exceptions.get(name)?.get(section);
  if (!bots) return undefined;
  const takesFullName = inputs.edition.sections.get(section)?.qualified === true;
  return entryFor(bots, bot.name) ?? (takesFullName ? entryFor(bots, bot.fullName) : undefined);
}

export function removeIfListed(draft: Draft, name: string, section: ListSection): void {
  draft.removedBy = lookUp(draft, name, section);
}

/** Gives what a section has for this bot, and enters it as the draft's next layer. */
export function exceptionFor<S extends TableSection>(
  draft: Draft,
  name: string,
  section: S,
): BodyIn<S> | undefined {
  draft.recorder?.consulted(draft.inputs.exceptions.get(name));
  const match = lookUp(draft, name, section);
  if (!match) return undefined;
  const body = child(match.container, match.key) as BodyIn<S>;
  draft.enter('exception', name, body, match);
  return body;
}

function lookUp(draft: Draft, name: string, section: Section): EntryRef | undefined {
  const match = matchIn(draft.inputs, draft.bot, name, section);
  return draft.probe.onLookup?.({ name, section, match }) === false ? undefined : match;
}

/** An entry with an empty body counts as none. */
function entryFor(bots: Strings | Mapping, bot: string): EntryRef | undefined {
  if (!isMapping(bots)) {
    const index = positionsIn(bots).get(bot);
    return index === undefined ? undefined : at(bots, index);
  }
  const body = bots.get(bot);
  const hasContent = isMapping(body) ? body.size > 0 : isList(body) && body.length > 0;
  return hasContent ? atKey(bots, bot) : undefined;
}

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
