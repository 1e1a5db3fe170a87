// Telling the user when an edit has no effect on a test because another layer decides the value.

import type { BuiltTest } from '../generator/engine/edition';
import type { Origin } from '../generator/engine/recorder';
import type { Address } from '../generator/findings/edit';
import { valueText } from '../generator/output/value-text';
import type { Project } from '../generator/project/project';
import { groupBy } from '../generator/support/order';
import { count, dotted, quote, series } from '../generator/support/wording';
import { inlineJson } from '../generator/syntax/json/text';
import {
  at,
  entriesOf,
  type EntryRef,
  equal,
  isContainer,
  isList,
  isString,
  type Path,
  type Value,
  valueAt,
} from '../generator/syntax/value';
import { leavesOf, Trace } from '../query/explain/trace';
import type { Workbench } from './change';
import type { ResolvedEdit } from './fields/resolve';
import { mixinListsOf } from './mixin-or-variant';

/** A change to a common test can be overridden on a hundred bots. The user is told of this many lines. */
const MOST_NOTES = 8;

/** A line that keeps one bot's test from being as an edit asks. */
interface Override {
  readonly bot: string;
  readonly source?: EntryRef;
  /** It ends the sentence "On this bot, …". */
  readonly what: string;
}

/** Notes each line, other than those edited at `places`, that gives some of the tests what the edits do not want. */
export function noteDecidingLayers(
  bench: Workbench,
  places: readonly Address[],
  edits: readonly ResolvedEdit[],
  tests: readonly BuiltTest[],
): void {
  const { project } = bench;
  const { sources } = project.directory;
  const isElsewhere = (source: EntryRef): boolean => {
    const address = sources.addressOf(source);
    return !places.some(
      ({ file, path }) => address?.file === file && equal(address.path.slice(0, path.length), path),
    );
  };
  const overrides = edits
    .flatMap((edit) => overridesOf(project, edit, tests))
    .flatMap(({ source, ...override }) => {
      const place = source && isElsewhere(source) ? sources.find(source) : undefined;
      return place ? { ...override, place } : [];
    });
  const byLine = [
    ...groupBy(overrides, ({ place, what }) => `${place.file}:${place.line} ${what}`).values(),
  ];
  for (const group of byLine.slice(0, MOST_NOTES)) {
    const [{ place, what }] = group;
    bench.note(
      `On ${series([...new Set(group.map(({ bot }) => quote(bot)))], 3)}, ${what}.`,
      place,
    );
  }
  if (byLine.length > MOST_NOTES)
    bench.note(
      `${count(byLine.length - MOST_NOTES, 'more line does', 'more lines do')} the same. "bbgen explain" shows each value's line.`,
    );
}

function overridesOf(
  project: Project,
  { action, path, value }: ResolvedEdit,
  tests: readonly BuiltTest[],
): Override[] {
  const traced = (
    where: Path,
    isWrong: (found: Value | undefined) => boolean,
    explain: (trace: Trace) => Omit<Override, 'bot'>[],
  ): Override[] =>
    oneOfEachValue(
      tests.filter(({ test }) => isWrong(valueAt(test, where))),
      where,
    ).flatMap(({ job }) =>
      explain(new Trace(project.directory, job)).map((each) => ({ ...each, bot: job.bot.name })),
    );
  switch (action) {
    case 'set':
      return scalarsIn(value, path).flatMap((leaf) =>
        traced(
          leaf.path,
          (found) => !equal(found, leaf.value),
          (trace) => decider(trace, leaf.path),
        ),
      );
    case 'unset':
      return traced(
        path,
        (found) => found !== undefined,
        (trace) => {
          const found = valueAt(trace.test, path) ?? null;
          const leaves = isContainer(found) ? leavesOf(found, path) : [{ path }];
          return leaves.flatMap((leaf) => decider(trace, leaf.path));
        },
      );
    case 'take':
      if (equal(path, ['mixins']) && isString(value)) return otherMentions(project, tests, value);
      return traced(
        path,
        (found) => mayHold(found, value),
        (trace) => givers(trace, path, value),
      );
    default:
      return [];
  }
}

function decider(trace: Trace, path: Path): Omit<Override, 'bot'>[] {
  const own = trace.originAt(path);
  const origin = own ?? trace.removals.find(({ key }) => key === path[0])?.by;
  if (!origin) return [];
  const outcome = own ? `is ${valueText(own.value)}` : 'is removed';
  const what = `${dotted(path)} ${outcome}, since ${origin.layer.name} still decides it`;
  return [{ source: origin.source, what }];
}

/** Arguments such as `--enable-features=A` are joined with others of their flag. */
function mayHold(list: Value | undefined, item: Value): boolean {
  const flag = (each: Value): Value => (isString(each) ? each.replace(/=.*/s, '') : each);
  return isList(list) && list.some((each) => equal(flag(each), flag(item)));
}

function givers(trace: Trace, path: Path, item: Value): Omit<Override, 'bot'>[] {
  const list = valueAt(trace.test, path);
  return (isList(list) ? list : [])
    .flatMap((_, index): Origin | [] => trace.originAt([...path, index]) ?? [])
    .flatMap((origin) => origin.parts ?? origin)
    .filter(({ value }) => equal(value, item))
    .map(({ source, layer }) => ({
      source,
      what: `${dotted(path)} has ${valueText(item)}, since ${layer.name} still gives it`,
    }));
}

/** A finished test has no trace of its mixins' names, so the lists themselves are searched. */
function otherMentions(project: Project, tests: readonly BuiltTest[], mixin: string): Override[] {
  return tests.flatMap(({ job }) =>
    mixinListsOf(project, job)
      .filter((names) => names.includes(mixin))
      .map((names) => ({
        bot: job.bot.name,
        source: at(names, names.indexOf(mixin)),
        what: `the mixin ${quote(mixin)} still applies, since this line names it`,
      })),
  );
}

/** Lists of plain values are joined, not overridden, so only the items of lists of mappings count. */
function scalarsIn(value: Value, path: Path): { path: Path; value: Value }[] {
  if (!isContainer(value)) return typeof path.at(-1) === 'number' ? [] : [{ path, value }];
  return [...entriesOf(value)].flatMap(([key, item]) => scalarsIn(item, [...path, key]));
}

/** Tracing is slow, and the tests of one bot that have one value nearly always have it from one line. */
function oneOfEachValue(tests: readonly BuiltTest[], path: Path): BuiltTest[] {
  const groups = groupBy(
    tests,
    ({ job, test }) => `${job.bot.fullName} ${inlineJson(valueAt(test, path) ?? null)}`,
  );
  return [...groups.values()].map(([first]) => first);
}
