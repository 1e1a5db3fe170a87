import type { Bot } from '../../generator/config/model';
import { commentsOf } from '../../generator/edit/edit-document';
import { orderOf } from '../../generator/edit/order';
import { matchIn } from '../../generator/engine/exceptions';
import type { Address, Placement } from '../../generator/findings/edit';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { atKey, child, type EntryRef, equal, isList, isString } from '../../generator/syntax/value';
import { acceptExisting, addEntry } from './add-entry';
import { addToSections, type NewEntry, waterfallHeadedBy } from '../by-waterfall';
import { type Change, refactor, type Workbench } from '../change';
import { writeComment } from '../comment';
import { distinct } from '../distinct';
import { editFields } from '../fields/edit-fields';
import type { FieldEdit, Wanted } from '../fields/parse';
import {
  exceptionLookupsOf,
  inExceptions,
  REMOVALS,
  sharedName,
  spellingOf,
} from '../exception-lookups';
import {
  addressOf,
  below,
  botNamed,
  newBotName,
  parentOf,
  requireName,
  waterfallAddress,
} from '../select';

interface NewBot {
  readonly name: string;
  readonly waterfalls: readonly string[];
  /** The bot to start from. */
  readonly like?: string;
  readonly copiesExceptions: boolean;
}

export function addBot(project: Project, bot: NewBot, wanted: Wanted): Change {
  return refactor(project, (bench) => {
    // A copy with its model's name would make that name ambiguous for the next copy.
    const like = bot.like === undefined ? undefined : botNamed(project, bot.like).fullName;
    const added = [...new Set(bot.waterfalls)].map((waterfall) => {
      const name = newBotName(project, bot.name, waterfall);
      addOne(bench, { ...bot, name, like }, waterfall, wanted);
      return { name, fullName: `${name} ${waterfall}` };
    });
    return {
      allows: (difference) => added.some(({ fullName }) => fullName === difference.bot.fullName),
      explain: (difference) =>
        sharedName(
          project,
          difference.bot,
          added.map(({ name }) => name),
        ),
    };
  });
}

function addOne(bench: Workbench, bot: NewBot, waterfall: string, wanted: Wanted): void {
  const { project } = bench;
  const { name, like } = bot;
  requireName(name);
  const at = below(waterfallAddress(project, waterfall), 'machines', name);
  const isNew = (each: Bot): boolean => each.name === name && each.waterfallName === waterfall;
  const existing = project.directory.bots.find(isNew);
  const model = like === undefined ? undefined : botNamed(project, like);

  if (!model)
    addEntry(bench, 'bot', 'waterfalls', at, wanted, existing && atKey(existing.machines, name));
  else if (existing) {
    const { fields } = editFields(project, 'waterfalls', at, wanted.fields, model.machine);
    acceptExisting(
      bench,
      { noun: 'bot', name, at },
      equal(fields, existing.machine),
      wanted.comment,
    );
  } else {
    copyBot(bench, model, at, wanted.fields);
    writeComment(bench, [at], wanted.comment);
    const copy = bench.project.directory.bots.find(isNew);
    if (copy) noteOtherMixins(bench, model, copy);
    if (copy && bot.copiesExceptions)
      addToSections(bench, copiedExceptions(bench.project, model, copy));
  }
}

function copyBot(bench: Workbench, model: Bot, to: Address, typed: readonly FieldEdit[]): void {
  const { project } = bench;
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
  return distinct(copies, ({ section, name }) => [section, name]).map(
    ({ name, section, match }) => ({
      bot,
      section: inExceptions(project, name, section),
      edit: copyOf(project, match, spellingOf(project, bot, section)),
    }),
  );
}

/** The model's comments hold for the new bot too, but a waterfall's heading is not repeated. */
function copyOf(project: Project, model: EntryRef, spelling: string): NewEntry['edit'] {
  const { container, key } = model;
  const at = addressOf(project, model);
  const document = project.directory.sources.documentAt(at.file);
  const { own = [], nested = [], heading = [] } = document ? commentsOf(document, at.path) : {};
  const reasons = own.filter((each) => !waterfallHeadedBy(project, each));
  const comment = reasons.map((each) => each.replace(/^#+ ?/, '')).join('\n');
  if (isList(container)) {
    // The copy shares its model's reason, so it stands under the same heading.
    const isHeaded = heading.some((each) => !waterfallHeadedBy(project, each));
    const placement = isHeaded ? { after: key } : nextTo(model, container.filter(isString));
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
