// Finds the arguments that a test which is new on a bot was probably meant to have.

import { argumentsText } from '../../generator/output/value-text';
import { groupBy } from '../../generator/support/order';
import { count, series } from '../../generator/support/wording';
import { type ListedTest, textsAt } from '../../checkout/bot-map';
import type { ListedBot } from '../../checkout/bot-set';
import { type SelectedTest, selectedTests } from '../../checkout/select-bots';
import { type BotDiff, netTests } from './diff-bots';
import { nameLikeness, wordsOf } from './renames';

/** Gives remarks on a test that is new on a bot, one to a line. */
export type Remarks = (bot: ListedBot, test: ListedTest) => string[];

/** One other bot is no habit. */
const FEWEST_PEERS = 2;
/** A flag goes with a word if this share of the bots with that word give it, and few of the rest do. */
const USUAL = 0.9;
const RARE = 0.25;

/** `bots` are all the bots after the change. */
export function argumentRemarks(diffs: readonly BotDiff[], bots: readonly ListedBot[]): Remarks {
  const net = diffs.map((diff) => ({ bot: diff.bot, ...netTests(diff) }));
  const come = net.flatMap(({ bot, added }) => added.map((test) => ({ ...test, bot })));
  if (!come.length) return () => [];
  const gone = net.flatMap(({ bot, removed }) => removed.map((test) => ({ ...test, bot })));
  const goneByName = groupBy(gone, ({ name }) => name);
  const comeByName = groupBy(come, ({ name }) => name);
  const isOld = ({ bot, name }: SelectedTest): boolean =>
    comeByName.get(name)?.every((each) => each.bot !== bot) === true;
  const oldRuns = groupBy(selectedTests({ bots }).filter(isOld), ({ name }) => name);
  return (bot, test) => {
    const run = { ...test, bot };
    const lost = lostInMove(run, goneByName.get(test.name) ?? []);
    return lost.length ? lost : lackedFlags(run, oldRuns.get(test.name) ?? []);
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

function lackedFlags(run: SelectedTest, others: readonly SelectedTest[]): string[] {
  const own = new Set(argumentsOf(run).map(withoutValue));
  const runs = others.map((each) => ({ words: wordsIn(each.bot), flags: flagsOf(each) }));
  const told = new Set<string>();
  return [...wordsIn(run.bot)].flatMap((word) => {
    const peers = runs.filter(({ words }) => words.has(word));
    const rest = runs.filter(({ words }) => !words.has(word));
    if (peers.length < FEWEST_PEERS) return [];
    const giving = (group: typeof runs, flag: string): number =>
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
  return ['args', 'precommit_args', 'non_precommit_args'].flatMap((key) => textsAt(test, key));
}

function flagsOf(test: ListedTest): Set<string> {
  return new Set(argumentsOf(test).filter((each) => each.startsWith('-')));
}

function withoutValue(flag: string): string {
  return flag.replace(/=.*/s, '');
}

function wordsIn({ name }: ListedBot): Set<string> {
  return new Set([...wordsOf(name.toLowerCase())].filter((word) => !/^\d+$/.test(word)));
}
