import type { Bot } from '../../generator/config/model';
import { commentsOf } from '../../generator/edit/edit-document';
import { orderOf } from '../../generator/edit/order';
import { matchIn } from '../../generator/engine/exceptions';
import type { Address, Placement } from '../../generator/findings/edit';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { atKey, child, type EntryRef, equal, isList, isString } from '../../generator/syntax/value';
import { addEntry, requireName } from './add';
import { addToSections, type NewEntry, waterfallHeadedBy } from '../by-waterfall';
import { type Change, refactor, refusal, type Workbench } from '../change';
import { editFields } from '../fields/edit-fields';
import type { FieldEdit } from '../fields/parse';
import {
  exceptionLookupsOf,
  inExceptions,
  REMOVALS,
  sharedName,
  spellingOf,
} from '../exception-lookups';
import { addressOf, below, botNamed, definitionsOf, parentOf } from '../select';

export interface NewBot {
  readonly name: string;
  readonly waterfall: string;
  /** The bot to start from. */
  readonly like?: string;
  readonly copiesExceptions: boolean;
}

export function addBot(project: Project, wanted: NewBot, typed: readonly FieldEdit[]): Change {
  return refactor(project, (bench) => {
    const { name, waterfall, like } = wanted;
    const [{ ref }] = definitionsOf(project, 'waterfall', waterfall);
    const at = below(parentOf(addressOf(project, ref)), 'machines', name);
    const isNew = (bot: Bot): boolean => bot.name === name && bot.waterfallName === waterfall;
    const existing = project.directory.bots.find(isNew);
    const model = like === undefined ? undefined : botNamed(project, like);

    if (!model)
      addEntry(bench, 'bot', 'waterfalls', at, typed, existing && atKey(existing.machines, name));
    else if (existing) acceptCopy(bench, model, existing, at, typed);
    else {
      copyBot(bench, model, at, typed);
      const bot = bench.project.directory.bots.find(isNew);
      if (bot) noteOtherMixins(bench, model, bot);
      if (bot && wanted.copiesExceptions)
        addToSections(bench, copiedExceptions(bench.project, model, bot));
    }
    return {
      allows: ({ bot }) => isNew(bot),
      explain: ({ bot }) => sharedName(project, bot, [name]),
    };
  });
}

function copyBot(bench: Workbench, model: Bot, to: Address, typed: readonly FieldEdit[]): void {
  const { project } = bench;
  requireName(String(to.path.at(-1)));
  const { edits, fields } = editFields(project, 'waterfalls', to, typed, model.machine);
  const ref = atKey(model.machines, model.name);
  const at = addressOf(project, ref);
  const placement = equal(parentOf(at).path, parentOf(to).path)
    ? nextTo(ref, [...model.machines.keys()])
    : undefined;
  // A copy of the text keeps its comments, but a YAML alias in it may not be usable at the new place.
  bench.edit(
    [{ op: 'copy', at, to, placement }, ...edits],
    [{ op: 'set', at: to, value: fields, placement }],
  );
}

/** Accepts a bot that exists if it is the copy that was asked for, so that a command can run twice. */
function acceptCopy(
  bench: Workbench,
  model: Bot,
  existing: Bot,
  at: Address,
  typed: readonly FieldEdit[],
): void {
  const { fields } = editFields(bench.project, 'waterfalls', at, typed, model.machine);
  const place = bench.project.directory.sources.place(atKey(existing.machines, existing.name));
  if (!equal(fields, existing.machine))
    throw refusal(
      `the bot ${quote(existing.name)} exists, with other fields: use "bbgen set bot"`,
      place,
    );
  bench.note(`The bot ${quote(existing.name)} is already there.`, place);
}

function noteOtherMixins(bench: Workbench, model: Bot, bot: Bot): void {
  if (equal(model.waterfall.get('mixins') ?? [], bot.waterfall.get('mixins') ?? [])) return;
  bench.note(
    `The waterfalls ${quote(model.waterfallName)} and ${quote(bot.waterfallName)} have different mixins, so the two bots' tests may differ.`,
  );
}

/** Copies the model's entries for the tests that the new bot has, so that none is dead from the start. */
function copiedExceptions(project: Project, model: Bot, bot: Bot): NewEntry[] {
  const copies = project.bot(bot).jobs.flatMap((job) => {
    const lookups = exceptionLookupsOf(project, job).flatMap(({ name, section, match: own }) => {
      const match = matchIn(project.directory, model, name, section);
      return match ? { name, section, match, own } : [];
    });
    const removal = lookups.find(({ section }) => REMOVALS.includes(section));
    return (removal ? [removal] : lookups).filter(({ own }) => !own);
  });
  const distinct = new Map(copies.map((copy) => [`${copy.section} ${copy.name}`, copy]));
  return [...distinct.values()].map(({ name, section, match }) => ({
    bot,
    section: inExceptions(project, name, section),
    edit: copyOf(project, match, spellingOf(project, bot, section)),
  }));
}

/** The model's comments hold for the new bot too, but a waterfall's heading is not repeated. */
function copyOf(project: Project, model: EntryRef, spelling: string): NewEntry['edit'] {
  const { container, key } = model;
  const at = addressOf(project, model);
  const document = project.directory.sources.documentAt(at.file);
  const { own = [], nested = [] } = document ? commentsOf(document, at.path) : {};
  const reasons = own.filter((each) => !waterfallHeadedBy(project, each));
  const comment = reasons.map((each) => each.replace(/^#+ ?/, '')).join('\n');
  if (isList(container)) {
    const placement = nextTo(model, container.filter(isString));
    return { op: 'insert', at: parentOf(at), value: spelling, placement, comment };
  }
  const to = below(parentOf(at), spelling);
  const placement = nextTo(model, [...container.keys()]);
  return reasons.length === own.length || nested.length
    ? { op: 'copy', at, to, placement }
    : { op: 'set', at: to, value: child(container, key) ?? null, placement, comment };
}

/** Where the names are in no order, a copy goes after its model, and so under the same heading. */
function nextTo(model: EntryRef, names: readonly string[]): Placement | undefined {
  return orderOf(names) ? undefined : { after: model.key };
}
