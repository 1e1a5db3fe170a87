import type { Bot } from '../generator/config/model';
import { commentsOf } from '../generator/edit/edit-document';
import { orderOf } from '../generator/edit/order';
import { matchIn } from '../generator/engine/exceptions';
import type { Address, Edit } from '../generator/findings/edit';
import type { Project } from '../generator/project/project';
import { quote } from '../generator/support/wording';
import { atKey, equal, isList, isString } from '../generator/syntax/value';
import { addEntry, requireName } from './add';
import { type Change, refactor, refusal, type Workbench } from './change';
import { editFields } from './fields/edit-fields';
import type { FieldEdit } from './fields/parse';
import { filingsOf, inExceptions, REMOVALS, sharedName, spellingOf } from './filing';
import { addressOf, below, botNamed, definitionsOf, parentOf } from './select';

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
      if (bot && wanted.copiesExceptions) bench.edit(copiedExceptions(bench.project, model, bot));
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
  const at = addressOf(project, atKey(model.machines, model.name));
  // A copy of the text keeps its comments, but a YAML alias in it may not be usable at the new place.
  bench.edit([{ op: 'copy', at, to }, ...edits], [{ op: 'set', at: to, value: fields }]);
}

/** Running the same command twice is no mistake. */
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
function copiedExceptions(project: Project, model: Bot, bot: Bot): Edit[] {
  const copies = project.bot(bot).jobs.flatMap((job) => {
    const filings = filingsOf(project, job).flatMap(({ name, section, match: own }) => {
      const match = matchIn(project.directory, model, name, section);
      return match ? { name, section, match, own } : [];
    });
    const removal = filings.find(({ section }) => REMOVALS.includes(section));
    return (removal ? [removal] : filings).filter(({ own }) => !own);
  });
  const distinct = new Map(copies.map((copy) => [`${copy.section} ${copy.name}`, copy]));
  return [...distinct.values()].map(({ name, section, match }): Edit => {
    const spelling = spellingOf(project, bot, section);
    const at = inExceptions(project, name, section, match.key);
    if (!isList(match.container)) return { op: 'copy', at, to: below(parentOf(at), spelling) };
    // Next to its model, the new bot also stands under the same heading.
    const placement = orderOf(match.container.filter(isString)) ? undefined : { after: match.key };
    return {
      op: 'insert',
      at: parentOf(at),
      value: spelling,
      placement,
      comment: reasonAt(project, at),
    };
  });
}

/** The comment that says why a test is off the model holds for the new bot too. */
function reasonAt({ directory }: Project, { file, path }: Address): string | undefined {
  const document = directory.sources.documentAt(file);
  const comments = document ? commentsOf(document, path).own : [];
  return comments.map((comment) => comment.replace(/^#+ ?/, '')).join('\n') || undefined;
}
