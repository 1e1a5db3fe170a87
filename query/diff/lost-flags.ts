// Finds the arguments that a test which is new on a bot was probably meant to have.

import { argumentsText } from '../../generator/output/value-text';
import { once } from '../../generator/support/once';
import { groupBy } from '../../generator/support/order';
import { count, series } from '../../generator/support/wording';
import { ARGUMENT_FIELDS, type ListedTest, textsAt } from '../../checkout/bot-map';
import type { ListedBot } from '../../checkout/bot-set';
import { type SelectedTest, selectedTests } from '../../checkout/select-bots';
import { type BotDiff, netTests, testKey } from './diff-bots';
import { nameLikeness, wordsOf } from './renames';

/** Gives remarks on a test that is new on a bot, one to a line. */
export type Remarks = (bot: ListedBot, test: ListedTest) => string[];

/** Another run of the test. */
interface Witness {
  readonly bot: ListedBot;
  readonly words: ReadonlySet<string>;
  readonly flags: ReadonlySet<string>;
}

/** One other bot is no habit. */
const FEWEST_PEERS = 2;
/** A flag goes with a word if this share of the bots with that word give it, and few of the rest do. */
const USUAL = 0.9;
const RARE = 0.25;
/** Bots' names spell their build both ways. */
const SHORT_FORMS = new Map([
  ['debug', 'dbg'],
  ['release', 'rel'],
]);

/** `bots` are all the bots after the change. */
export function argumentRemarks(diffs: readonly BotDiff[], bots: readonly ListedBot[]): Remarks {
  const net = diffs.map((diff) => ({ bot: diff.bot, ...netTests(diff) }));
  const come = net.flatMap(({ bot, added }) => added.map((test) => ({ ...test, bot })));
  if (!come.length) return () => [];
  const gone = net.flatMap(({ bot, removed }) => removed.map((test) => ({ ...test, bot })));
  const goneByName = groupBy(gone, ({ name }) => name);
  const isNew = new Set(come.map((run) => testKey(run.bot, run)));
  const runsByName = groupBy(selectedTests({ bots }), ({ name }) => name);
  // Where a test already ran, new runs that all lack a flag must not outvote the old ones.
  const witnesses = once((name: string) => {
    const all = runsByName.get(name) ?? [];
    const old = all.filter((run) => !isNew.has(testKey(run.bot, run)));
    return (old.length ? old : all).map((run): Witness => ({
      bot: run.bot,
      words: wordsIn(run.bot),
      flags: new Set(argumentsOf(run).filter((each) => each.startsWith('-'))),
    }));
  });
  return (bot, test) => {
    const run = { ...test, bot };
    const lost = lostInMove(run, goneByName.get(test.name) ?? []);
    return lost.length ? lost : lackedFlags(run, witnesses(test.name));
  };
}

/** A test that leaves several bots is taken to come from the one with the likest name. */
function lostInMove(run: SelectedTest, gone: readonly SelectedTest[]): string[] {
  const likeness = ({ bot }: SelectedTest): number => nameLikeness(bot, run.bot);
  const [from] = [...gone].sort((a, b) => likeness(b) - likeness(a));
  const kept = new Set(argumentsOf(run));
  const lost = from ? argumentsOf(from).filter((each) => !kept.has(each)) : [];
  return from && lost.length ? [`loses, from ${from.bot.name}: ${argumentsText(lost)}`] : [];
}

function lackedFlags(run: SelectedTest, witnesses: readonly Witness[]): string[] {
  const own = new Set(argumentsOf(run).map(withoutValue));
  const runs = witnesses.filter(({ bot }) => bot !== run.bot);
  const told = new Set<string>();
  return [...wordsIn(run.bot)].flatMap((word) => {
    const peers = runs.filter(({ words }) => words.has(word));
    const rest = runs.filter(({ words }) => !words.has(word));
    if (peers.length < FEWEST_PEERS) return [];
    const giving = (group: readonly Witness[], flag: string): number =>
      group.filter(({ flags }) => flags.has(flag)).length;
    const lacked = [...new Set(peers.flatMap(({ flags }) => [...flags]))].filter(
      (flag) =>
        !own.has(withoutValue(flag)) &&
        !told.has(flag) &&
        giving(peers, flag) >= USUAL * peers.length &&
        giving(rest, flag) <= RARE * rest.length,
    );
    for (const flag of lacked) told.add(flag);
    return [...groupBy(lacked, (flag) => giving(peers, flag))].map(([amount, flags]) => {
      const who = `${amount < peers.length ? `${amount} of ` : ''}the ${count(peers.length, `other "${word}" bot`)}`;
      return `note: lacks ${series(flags)}, which ${who} give it`;
    });
  });
}

function argumentsOf({ test }: ListedTest): string[] {
  return ARGUMENT_FIELDS.flatMap((key) => textsAt(test, key));
}

function withoutValue(flag: string): string {
  return flag.replace(/=.*/s, '');
}

function wordsIn({ name }: ListedBot): Set<string> {
  const words = [...wordsOf(name.toLowerCase())].filter((word) => !/^\d+$/.test(word));
  return new Set(words.map((word) => SHORT_FORMS.get(word) ?? word));
}
