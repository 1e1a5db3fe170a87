import { UsageError } from '../generator/findings/errors';
import { didYouMean, Names } from '../generator/support/nearest';
import { groupBy } from '../generator/support/order';
import { count, quote, shellWord } from '../generator/support/wording';
import { type ListedTest, testsIn } from './bot-map';
import { botKey, type BotSet, type ListedBot, fullName } from './bot-set';

/** A name on the command line selects one bot, or those whose tests a trybot runs. */
export interface Selection {
  readonly name: string;
  readonly bots: readonly ListedBot[];
  /** False for a bot of a `tryserver.*` waterfall, which stands for itself. See `isOwnTrybot`. */
  readonly isTrybot: boolean;
}

type Choices = Pick<BotSet, 'bots' | 'mirrors' | 'starlarkTrybots'>;

export interface SelectedTest extends ListedTest {
  readonly bot: ListedBot;
}

/** Takes `NAME`, `NAME WATERFALL` or a trybot. `try/NAME` is the trybot even where a bot has its name. */
export function selectBots(botSet: Choices, name: string): Selection {
  const isPlainBot = isBot(botSet.bots, name) && !isTrybotsOwnCopy(botSet, name);
  const trybot = isPlainBot
    ? undefined
    : (selectTrybot(botSet, name) ?? selectTrybot(botSet, name.replace(/^try\//, '')));
  if (trybot) return trybot;
  const bot = findBot(botSet, name);
  return { name: bot.name, bots: [bot], isTrybot: false };
}

function selectTrybot(botSet: Choices, name: string): Selection | undefined {
  const mirrored = botSet.mirrors.get(name);
  const prefix = `the trybot ${quote(name)} cannot be used: `;
  const bots =
    mirrored === undefined
      ? botSet.starlarkTrybots?.get(name)
      : [...new Set([mirrored].flat().map((each) => findBot(botSet, each, prefix)))];
  return bots && { name, bots, isTrybot: true };
}

/** A trybot may have tests of its own, under its own name, beside those of other bots. */
function isTrybotsOwnCopy({ bots, starlarkTrybots }: Choices, name: string): boolean {
  const copies = starlarkTrybots?.get(name) ?? [];
  return copies.length > 1 && bots.every((bot) => bot.name !== name || copies.includes(bot));
}

/** All that `selectBots` takes, each in its shortest form. */
export function selectableNames({ bots, mirrors, starlarkTrybots }: Choices): string[] {
  const trybots = [...mirrors.keys(), ...(starlarkTrybots?.keys() ?? [])];
  return [...new Set([...bots.map(botNamer(bots)), ...trybots])];
}

/** Joins `NAME WATERFALL` at the start of some arguments, if it was given as two words. */
export function withBotJoined(
  bots: readonly Pick<ListedBot, 'name' | 'waterfall'>[],
  words: readonly string[],
): readonly string[] {
  const [first, second, ...rest] = words;
  const bot = bots.find(({ name, waterfall }) => name === first && waterfall === second);
  return bot ? [fullName(bot), ...rest] : words;
}

export function isBot(bots: readonly ListedBot[], name: string): boolean {
  return bots.some((bot) => bot.name === name || fullName(bot) === name);
}

export function selectedTests({ bots }: Pick<Selection, 'bots'>): SelectedTest[] {
  return bots.flatMap((bot) => testsIn(bot.spec).map((test) => ({ ...test, bot })));
}

/** Names bots as the command line takes them: with the waterfall only where that is needed. */
export function botNamer(bots: readonly ListedBot[]): (bot: ListedBot) => string {
  const byName = groupBy(distinctBots(bots), (bot) => bot.name);
  return (bot) => ((byName.get(bot.name)?.length ?? 0) > 1 ? fullName(bot) : bot.name);
}

/** Keeps only the first version of each bot. */
export function distinctBots(bots: readonly ListedBot[]): ListedBot[] {
  return [...groupBy(bots, botKey).values()].map(([first]) => first);
}

export function unknownTest(name: string, known: Iterable<string>, where = ''): UsageError {
  return new UsageError(
    `there is no test ${quote(name)}${where}`,
    suggestions(name, [...new Set(known)]),
  );
}

function findBot(botSet: Choices, name: string, prefix = ''): ListedBot {
  const { bots } = botSet;
  const plain = bots.filter((bot) => bot.name === name);
  const [only, ...others] = plain.length ? plain : bots.filter((bot) => fullName(bot) === name);
  if (!only) {
    const hint = suggestions(name, selectableNames(botSet)) ?? 'List them with "bbgen bots".';
    throw new UsageError(`${prefix}there is no bot ${quote(name)}`, hint);
  }
  if (!others.length) return only;
  const choices = [only, ...others].map((bot) => `  ${shellWord(fullName(bot))}`);
  throw new UsageError(
    `${prefix}${quote(name)} is on ${count(choices.length, 'waterfall')}`,
    ['Name one of:', ...choices].join('\n'),
  );
}

/** Suggests names that are spelt alike or contain this one, since people often give part of a name. */
export function suggestions(name: string, known: readonly string[]): string | undefined {
  const names = new Names(known);
  const part = name.toLowerCase();
  const containing = known
    .filter((each) => each.toLowerCase().includes(part))
    .sort((a, b) => a.length - b.length);
  const best = [...new Set([...names.near(name, 2), ...containing, ...names.near(name)])];
  return best.length ? didYouMean(best.slice(0, 3)) : names.suggest(name);
}
