// Moves what many modifications say into one earlier layer: a test's definition, or a bot.

import type { Exception } from '../../../generator/config/model';
import { buildTest } from '../../../generator/engine/build-test';
import type { Probe } from '../../../generator/engine/draft';
import type { Job } from '../../../generator/engine/step';
import type { Address } from '../../../generator/findings/edit';
import { groupBy } from '../../../generator/support/order';
import { count, dotted, series } from '../../../generator/support/wording';
import { inlineJson } from '../../../generator/syntax/json/text';
import { equal, type Mapping, type Path, valueAt } from '../../../generator/syntax/value';
import type { RuleContext } from '../../../presubmit/context';
import type { ExceptionEntry } from '../../../presubmit/analysis/exception-entries';
import { commentsInBody, commentsOnEntry, joinComments } from './carried-comments';
import { exceptionReach } from './exception-reach';
import { type Field, fieldsOf, hasFields, isStrings, withFields, withoutFields } from './fields';
import { below, deletions, type Edits, entryAddress } from './simplify-step';

/** A test's definition or a bot, with the jobs that it applies to. */
export interface HoistTarget {
  readonly value: Mapping;
  readonly jobs: readonly Job[];
  readonly address: () => Address;
  /** Gives a job as it would be if the layer had another value. */
  readonly withValue: (job: Job, value: Mapping) => Job;
}

export interface Hoist {
  /** The modifications that give up the `taken` fields. */
  readonly donors: readonly ExceptionEntry[];
  readonly taken: readonly Field[];
  /** The layer gets these fields in their place. */
  readonly given: readonly Field[];
}

export const WITHOUT_MODIFICATIONS: Probe = {
  onLookup: ({ section }) => section !== 'modifications',
};

export function modificationsOf(context: RuleContext, { jobs }: HoistTarget): ExceptionEntry[] {
  const { modifications } = context.shared(exceptionReach);
  return [...new Set(jobs.flatMap((job) => modifications.get(job) ?? []))];
}

/**
 * Finds each whole modification that most of the entries contain, the commonest first. One that
 * stands only once gives no sign of whether it is about the test or about the bot.
 */
export function commonModifications(entries: readonly ExceptionEntry[]): Hoist[] {
  return [...groupBy(entries, ({ body }) => inlineJson(body ?? null)).values()]
    .sort((a, b) => b.length - a.length)
    .map(([{ body }]) => fieldsOf(body))
    .map((taken) => ({
      taken,
      given: taken,
      donors: entries.filter(({ body }) => hasFields(body, taken)),
    }))
    .filter(({ donors }) => donors.length > 1 && donors.length * 2 > entries.length);
}

/** Lists the donors that have no field left. */
export function emptiedBy({ donors, taken }: Hoist): ExceptionEntry[] {
  return donors.filter(({ body }) => !withoutFields(body, taken).size);
}

/** Words the start of a step's message. */
export function whatMoves({ taken, donors }: Hoist): string {
  const fields = taken.map(({ path }) => dotted(path));
  return `move ${series(fields, 3)} from ${count(donors.length, 'modification')}`;
}

/** Once a temporary exception was deleted, its test would get the hoisted fields unasked. */
export function awaitsChange(context: RuleContext, { jobs }: HoistTarget): boolean {
  const reach = context.shared(exceptionReach);
  return jobs
    .flatMap((job) => reach.removals.get(job) ?? reach.modifications.get(job) ?? [])
    .some((entry) => reach.isTemporary(entry));
}

/**
 * Tells whether every test stays the same, and no modification is left dead. It builds the layer's
 * jobs as they would be, since later layers and the order of arguments make that hard to foresee.
 */
export function keepsTests(context: RuleContext, layer: HoistTarget, hoist: Hoist): boolean {
  const { directory } = context;
  const exceptions = new Map<string, Exception>();
  const exceptionFor = (test: string): Exception | undefined =>
    exceptions.get(test) ?? directory.exceptions.get(test);
  for (const { test, bot, body } of hoist.donors) {
    const old = exceptionFor(test);
    const bots = new Map(old?.get('modifications')).set(bot, withoutFields(body, hoist.taken));
    exceptions.set(test, new Map(old).set('modifications', bots));
  }
  const inputs = {
    ...directory,
    exceptions: { get: exceptionFor, keys: () => directory.exceptions.keys() },
  };
  const value = withFields(layer.value, hoist.given);
  const isKept = (job: Job, probe: Probe = {}): boolean => {
    const { draft, runs } = buildTest(inputs, layer.withValue(job, value), probe);
    return !draft.findings && equal(runs ? draft.test : undefined, context.testOf(job));
  };
  if (!layer.jobs.every((job) => isKept(job))) return false;

  const reach = context.shared(exceptionReach);
  const jobs = new Set(layer.jobs);
  const emptied = emptiedBy(hoist);
  const wouldBeDead = (entry: ExceptionEntry): boolean =>
    !emptied.includes(entry) &&
    reach.jobsOf(entry).every((job) => jobs.has(job) && isKept(job, WITHOUT_MODIFICATIONS));
  return (
    hoist.donors.every((entry) => reach.isReplaceable(entry, jobs)) &&
    !modificationsOf(context, layer).some(wouldBeDead)
  );
}

export function hoistEdits(context: RuleContext, layer: HoistTarget, hoist: Hoist): Edits {
  const { donors, taken, given } = hoist;
  const emptied = emptiedBy(hoist);
  const onEntries = emptied.flatMap((entry) => commentsOnEntry(context, entry, emptied));
  const additions = given.flatMap((field, index) => {
    const { path } = taken[index] ?? field;
    const around = [
      ...(index ? [] : onEntries),
      ...donors.map((entry) => onParents(context, entry, hoist, index)),
    ];
    return addField(context, layer, donors, field, path, around);
  });
  const trimmings: Edits = donors
    .filter((entry) => !emptied.includes(entry))
    .flatMap((entry) =>
      taken.map(({ path }) => ({
        op: 'remove',
        at: below(entryAddress(context, entry), ...path),
        prune: 1,
      })),
    );
  return [...additions, ...trimmings, ...deletions(context, emptied)];
}

/** Gives the comments on the mappings that the hoist empties. Each goes with its first field. */
function onParents(
  context: RuleContext,
  entry: ExceptionEntry,
  { taken }: Hoist,
  index: number,
): string[] {
  const rest = withoutFields(entry.body, taken);
  const { path = [] } = taken[index] ?? {};
  const isFirstIn = (parent: Path): boolean =>
    taken.findIndex((each) => parent.every((key, depth) => each.path[depth] === key)) === index;
  return path
    .slice(0, -1)
    .map((_, depth) => path.slice(0, depth + 1))
    .filter((parent) => isFirstIn(parent) && valueAt(rest, parent) === undefined)
    .flatMap((parent) => commentsInBody(context, entry, parent));
}

/** Writes one field into the layer, with the comments that the donors have on it at `from`. */
function addField(
  context: RuleContext,
  layer: HoistTarget,
  donors: readonly ExceptionEntry[],
  { path, value }: Field,
  from: Path,
  around: readonly string[][],
): Edits {
  const to = below(layer.address(), ...path);
  const on = (part: Path, withNested: boolean): string[][] =>
    donors.map((entry) => commentsInBody(context, entry, part, withNested));
  const [first] = donors;
  if (!isStrings(value) || !first) {
    return [{ op: 'set', at: to, value, comment: joinComments([...around, ...on(from, true)]) }];
  }
  // An argument is copied as it is written, since a long one is often wrapped by hand.
  return value.map((_, index) => {
    const [copied = [], ...others] = on([...from, index], true);
    const blocks = [...(index ? [] : [...around, ...on(from, false)]), ...others];
    return {
      op: 'copy',
      at: below(entryAddress(context, first), ...from, index),
      to,
      placement: 'end',
      comment: joinComments(blocks.filter((block) => !equal(block, copied))),
    };
  });
}
