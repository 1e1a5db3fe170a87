import { inlineJson } from '../../generator/syntax/json/text';
import { groupBy } from '../../generator/support/order';
import { EMPTY, equal, type Mapping } from '../../generator/syntax/value';
import { isTestList, type ListedTest, testsIn } from '../query/bot-map';
import { capacityOf } from '../query/capacity';
import { botKey, type ListedBot } from '../query/bot-set';
import { distinctBots } from '../query/select-bots';
import { type FieldChange, fieldChanges } from './field-changes';

export interface ChangedTest extends ListedTest {
  readonly fields: readonly FieldChange[];
}

export interface SpecDiff {
  readonly added: readonly ListedTest[];
  readonly removed: readonly ListedTest[];
  readonly changed: readonly ChangedTest[];
  /** Changes to what is no list of tests, such as the compile targets. */
  readonly fields: readonly FieldChange[];
}

export interface BotDiff extends SpecDiff {
  readonly bot: ListedBot;
  readonly status: 'added' | 'removed' | 'changed';
}

export interface CapacityChange {
  readonly dimensions: Mapping;
  readonly before: number;
  readonly after: number;
}

export interface Diff {
  /** Only those that differ. So for the dimension sets. */
  readonly bots: readonly BotDiff[];
  readonly capacity: readonly CapacityChange[];
}

/** Compares each bot with the one of the same name and waterfall. */
export function diffBots(before: readonly ListedBot[], after: readonly ListedBot[]): Diff {
  const entriesOf = (bots: readonly ListedBot[]): Map<string, Mapping> =>
    new Map(bots.map((bot) => [botKey(bot), bot.spec]));
  const [old, now] = [entriesOf(before), entriesOf(after)];
  const pairs = distinctBots([...after, ...before])
    .map((bot) => ({ bot, was: old.get(botKey(bot)), is: now.get(botKey(bot)) }))
    .filter(({ was, is }) => !equal(was, is));

  const bots = pairs.flatMap(({ bot, was, is }): BotDiff | [] => {
    const status = was && is ? 'changed' : was ? 'removed' : 'added';
    const diff = diffSpecs(was ?? EMPTY, is ?? EMPTY);
    return status === 'changed' && isEmpty(diff) ? [] : { bot, status, ...diff };
  });
  return {
    bots,
    capacity: bots.length ? capacityChanges([...old.values()], [...now.values()]) : [],
  };
}

export function diffSpecs(before: Mapping, after: Mapping): SpecDiff {
  const keyOf = ({ list, name }: ListedTest): string => `${list}/${name}`;
  const old = groupBy(testsIn(before), keyOf);
  const now = groupBy(testsIn(after), keyOf);
  const added: ListedTest[] = [];
  const removed: ListedTest[] = [];
  const changed: ChangedTest[] = [];
  for (const key of new Set([...now.keys(), ...old.keys()])) {
    const [was, is] = withoutEqualPairs(old.get(key) ?? [], now.get(key) ?? []);
    is.forEach((test, index) => {
      const former = was[index];
      if (former) changed.push({ ...test, fields: fieldChanges(former.test, test.test) });
      else added.push(test);
    });
    was.slice(is.length).forEach((test) => removed.push(test));
  }
  return {
    added,
    removed,
    changed,
    fields: fieldChanges(besidesTests(before), besidesTests(after)),
  };
}

export function isEmpty({ added, removed, changed, fields }: SpecDiff): boolean {
  return !added.length && !removed.length && !changed.length && !fields.length;
}

/** A list may have one name twice. Those that stayed the same are paired off first. */
function withoutEqualPairs(
  before: readonly ListedTest[],
  after: readonly ListedTest[],
): readonly [readonly ListedTest[], readonly ListedTest[]] {
  if (before.length < 2 && after.length < 2) {
    return equal(before[0]?.test, after[0]?.test) ? [[], []] : [before, after];
  }
  const unpaired = groupBy(before, ({ test }) => inlineJson(test));
  const rest = after.filter(({ test }) => !unpaired.get(inlineJson(test))?.pop());
  return [[...unpaired.values()].flat(), rest];
}

function besidesTests(spec: Mapping): Mapping {
  return new Map([...spec].filter(([key, value]) => !isTestList(key, value)));
}

function capacityChanges(before: readonly Mapping[], after: readonly Mapping[]): CapacityChange[] {
  const [old, now] = [capacityOf(before), capacityOf(after)];
  const size = (change: CapacityChange): number => Math.abs(change.after - change.before);
  return [...new Map([...old, ...now])]
    .map(([key, { dimensions }]) => ({
      dimensions,
      before: old.get(key)?.tasks ?? 0,
      after: now.get(key)?.tasks ?? 0,
    }))
    .filter(size)
    .sort((a, b) => size(b) - size(a));
}
