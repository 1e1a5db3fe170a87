import { groupBy } from '../../generator/support/order';
import { inlineJson } from '../../generator/syntax/json/text';
import { EMPTY, equal, type Mapping } from '../../generator/syntax/value';
import { isTestList, type ListedTest, testsIn } from '../../checkout/bot-map';
import { botKey, type ListedBot } from '../../checkout/bot-set';
import type { CapacityChange } from './capacity-changes';
import { type FieldChange, fieldChanges } from './field-changes';
import { type Rename, renamedBots, renamedTests, renamedVariant } from './renames';
import { hasMoved, type TryChanges } from './trybot-changes';

interface ChangedTest extends ListedTest {
  readonly fields: readonly FieldChange[];
}

interface RenamedTest extends Rename<ListedTest> {
  /** Its changes besides the name. */
  readonly fields: readonly FieldChange[];
}

interface SpecDiff {
  readonly added: readonly ListedTest[];
  readonly removed: readonly ListedTest[];
  readonly changed: readonly ChangedTest[];
  /** The changes outside the lists of tests, such as to the compile targets. */
  readonly fields: readonly FieldChange[];
}

export interface BotDiff extends SpecDiff {
  readonly bot: ListedBot;
  readonly status: 'added' | 'removed' | 'changed';
  /** Each of these pairs one of the removed tests with one of the added. */
  readonly renamed: readonly RenamedTest[];
  /** The old version of a changed bot, if it had another name or waterfall. */
  readonly former?: ListedBot;
  /** A renamed bot is both removed and added. Those two diffs share this one, from old to new. */
  readonly asRenamed?: BotDiff & { readonly former: ListedBot };
}

/** Each list has only the bots or dimension sets that differ. */
export interface Diff extends TryChanges {
  readonly bots: readonly BotDiff[];
  /** Drift is how the JSON committed at the base differs from what the base's own sources give. */
  readonly drift: readonly BotDiff[];
  readonly capacity: readonly CapacityChange[];
}

/** Compares each bot with the one of the same name and waterfall, and notes the renames. */
export function diffBots(before: readonly ListedBot[], after: readonly ListedBot[]): BotDiff[] {
  const byKey = (bots: readonly ListedBot[]): Map<string, ListedBot> =>
    new Map(bots.map((bot) => [botKey(bot), bot]));
  const [old, now] = [byKey(before), byKey(after)];
  const gone = before.filter((bot) => !now.has(botKey(bot)));
  const come = after.filter((bot) => !old.has(botKey(bot)));
  const renames = new Map<ListedBot, BotDiff['asRenamed']>();
  for (const { from, to } of renamedBots(gone, come)) {
    const diff = { ...changedBot(from, to), former: from };
    renames.set(from, diff).set(to, diff);
  }
  const whole = (bot: ListedBot, status: 'added' | 'removed'): BotDiff => ({
    ...(status === 'added' ? diffSpecs(EMPTY, bot.spec) : diffSpecs(bot.spec, EMPTY)),
    ...{ bot, status, renamed: [], asRenamed: renames.get(bot) },
  });
  const present = after.flatMap((bot) => {
    const was = old.get(botKey(bot));
    if (!was) return whole(bot, 'added');
    const diff = equal(was.spec, bot.spec) ? undefined : changedBot(was, bot);
    return diff && !isEmpty(diff) ? diff : [];
  });
  return [...present, ...gone.map((bot) => whole(bot, 'removed'))];
}

function changedBot(before: ListedBot, bot: ListedBot): BotDiff {
  const diff = diffSpecs(before.spec, bot.spec);
  const renamed = renamedTests(diff.removed, diff.added, bot.spec).map(({ from, to }) => ({
    from,
    to,
    fields: fieldChanges(from.test, to.test).filter(({ path }) => path[0] !== 'name'),
  }));
  return { ...diff, bot, status: 'changed', renamed };
}

/** Gives each renamed bot as one changed bot, in place of a removed and an added one. */
export function netDiffs(diffs: readonly BotDiff[]): BotDiff[] {
  return [...new Set(diffs.map((diff) => diff.asRenamed ?? diff))];
}

export function renamesIn(diffs: readonly BotDiff[]): Rename<ListedBot>[] {
  return netDiffs(diffs).flatMap(({ former, bot }) => (former ? { from: former, to: bot } : []));
}

export function hasDifferences({ bots, drift, trybots, cq }: Diff): boolean {
  return bots.length + drift.length + trybots.length > 0 || (cq !== undefined && hasMoved(cq));
}

/** Leaves the renamed tests out of the added and removed, and counts their other changes as changed. */
export function netTests({ added, removed, changed, renamed }: BotDiff): Omit<SpecDiff, 'fields'> {
  const paired = new Set(renamed.flatMap(({ from, to }) => [from, to]));
  const alsoChanged = renamed.flatMap((rename) => {
    const isPartOfName = ({ path }: FieldChange): boolean =>
      path[0] === 'variant_id' && renamedVariant(rename) !== undefined;
    const fields = rename.fields.filter((field) => !isPartOfName(field));
    return fields.length ? { ...rename.to, fields } : [];
  });
  return {
    added: added.filter((test) => !paired.has(test)),
    removed: removed.filter((test) => !paired.has(test)),
    changed: [...changed, ...alsoChanged],
  };
}

/** Identifies a test on a bot across versions of a directory. */
export function testKey(bot: ListedBot, { list, name }: Omit<ListedTest, 'test'>): string {
  return `${botKey(bot)}/${list}/${name}`;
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
