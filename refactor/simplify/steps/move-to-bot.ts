import type { Bot, Machine } from '../../../generator/config/model';
import { buildTest } from '../../../generator/engine/build-test';
import type { Job } from '../../../generator/engine/step';
import { quote } from '../../../generator/support/wording';
import { valueAt } from '../../../generator/syntax/value';
import type { RuleContext } from '../../../presubmit/context';
import { exceptionReach } from './exception-reach';
import { type Field, isStrings } from './fields';
import {
  awaitsChange,
  commonModifications,
  emptiedBy,
  type Hoist,
  hoistEdits,
  keepsTests,
  type HoistTarget,
  modificationsOf,
  whatMoves,
  WITHOUT_MODIFICATIONS,
} from './hoist';
import { botAddress, documentFor, type StepFinder } from './simplify-step';

/**
 * A bot's value overrides a test's own, so shards or a timeout would cap each test that is added
 * later. Dimensions are the bot's to choose, and arguments only add up.
 */
const BOT_FIELD = /^(?:args$|swarming\.dimension(?:s\.|_sets$))/;
/** On a bot, such an argument would choose or skip the cases of each test that is added later. */
const PICKS_CASES = /^-[^=]*(?:filter|skip|exclude|shard)/i;
const SHARDS = ['swarming', 'shards'];

/** A modification that every test on a bot has belongs to the bot. */
export const moveToBot: StepFinder = (context) =>
  context.bots.flatMap(({ bot, jobs }) => {
    const layer = botLayer(context, bot, jobs);
    const entries = modificationsOf(context, layer);
    if (entries.length < 2) return [];
    const hoist = [
      ...commonModifications(entries).filter(({ taken }) => taken.every(suitsBot)),
      ...shardMultiple(context, bot, jobs),
    ].find((each) => emptiedBy(each).length > 0 && keepsTests(context, layer, each));
    if (!hoist || awaitsChange(context, layer)) return [];

    const form = hoist.given === hoist.taken ? '' : ', as its shard_multiplier';
    return {
      kind: 'move-to-bot',
      message: `${whatMoves(hoist)} to the bot ${quote(bot.name)} of ${quote(bot.waterfallName)}${form}`,
      later: `a test that is added to this bot ${effectOf(hoist)}`,
      saved: emptiedBy(hoist),
      roles: ['test_suite_exceptions', 'waterfalls'],
      edits: () => hoistEdits(context, layer, hoist),
    };
  });

function suitsBot({ path, value }: Field): boolean {
  const picksCases = isStrings(value) && value.some((argument) => PICKS_CASES.test(argument));
  return BOT_FIELD.test(path.join('.')) && !picksCases;
}

function effectOf({ taken, given }: Hoist): string {
  if (given !== taken) return 'has its shards multiplied too';
  const overrides = taken.some(({ path }) => path[0] !== 'args');
  return overrides ? 'gets this too, even if it names other machines' : 'gets these arguments too';
}

function botLayer(context: RuleContext, bot: Bot, jobs: readonly Job[]): HoistTarget {
  return {
    value: bot.machine,
    jobs,
    address: () => botAddress(context, bot),
    withValue(job, machine: Machine) {
      const changed = { ...bot, machine };
      const steps = job.kind.steps.filter(({ when }) => when(changed, context.directory));
      return { ...job, bot: changed, steps };
    },
  };
}

/** Chromium's script knows no `shard_multiplier`, so a .pyl directory, which it can read, gets none. */
function shardMultiple(context: RuleContext, bot: Bot, jobs: readonly Job[]): Hoist[] {
  if (documentFor(context, 'waterfalls')?.format !== 'yaml') return [];
  if (bot.machine.has('shard_multiplier')) return [];
  const { modifications } = context.shared(exceptionReach);
  const factors = jobs.flatMap((job) => {
    const entry = modifications.get(job);
    const shards = valueAt(entry?.body, SHARDS);
    if (!entry || typeof shards !== 'number') return [];
    const { draft } = buildTest(context.directory, job, WITHOUT_MODIFICATIONS);
    return { entry, shards, factor: shards / Number(valueAt(draft.test, SHARDS) ?? 1) };
  });
  const factor = factors[0]?.factor ?? 0;
  // Tests that all get the same number of shards show a fixed count, and not a multiple.
  const isOneMultiple =
    new Set(factors.map(({ shards }) => shards)).size > 1 &&
    factors.every((each) => each.factor === factor);
  if (!isOneMultiple || !Number.isInteger(factor) || factor < 2) return [];
  return [
    {
      donors: [...new Set(factors.map(({ entry }) => entry))],
      taken: [{ path: SHARDS, value: factor }],
      given: [{ path: ['shard_multiplier'], value: factor }],
    },
  ];
}
