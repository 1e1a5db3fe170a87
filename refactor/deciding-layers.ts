// Telling the user when an edit has no effect on a test because another layer decides the value.

import type { BuiltTest } from '../generator/engine/edition';
import type { Origin } from '../generator/engine/recorder';
import type { Address } from '../generator/findings/edit';
import { groupBy } from '../generator/support/order';
import { count, dotted, quote, series } from '../generator/support/wording';
import { inlineJson } from '../generator/syntax/json/text';
import {
  entriesOf,
  equal,
  isContainer,
  type Path,
  type Value,
  valueAt,
} from '../generator/syntax/value';
import { Trace } from '../query/explain/trace';
import { valueText } from '../generator/output/value-text';
import type { Workbench } from './change';
import type { ResolvedEdit } from './fields/resolve';

/** A change to a common test can be overridden on a hundred bots. The user is told of this many lines. */
const MOST_NOTES = 8;

/** Notes each line that gives some of the tests another value than the edits set at `places`. */
export function noteDecidingLayers(
  bench: Workbench,
  places: readonly Address[],
  edits: readonly ResolvedEdit[],
  tests: readonly BuiltTest[],
): void {
  const { directory } = bench.project;
  const isEdited = ({ source }: Origin): boolean => {
    const address = source && directory.sources.addressOf(source);
    return places.some(
      ({ file, path }) => address?.file === file && equal(address.path.slice(0, path.length), path),
    );
  };
  const overrides = edits
    .flatMap(({ action, path, value }) => (action === 'set' ? scalarsIn(value, path) : []))
    .flatMap(({ path, value }) =>
      oneOfEachValue(
        tests.filter(({ test }) => !equal(valueAt(test, path), value)),
        path,
      ).flatMap(({ job }) => {
        const trace = new Trace(directory, job);
        const origin =
          trace.originAt(path) ?? trace.removals.find(({ key }) => key === path[0])?.by;
        const at = origin && !isEdited(origin) ? directory.sources.find(origin.source) : undefined;
        const outcome = trace.originAt(path)
          ? `is ${valueText(origin?.value ?? null)}`
          : 'is removed';
        return origin && at
          ? { bot: job.bot.name, at, what: `${dotted(path)} ${outcome}`, layer: origin.layer.name }
          : [];
      }),
    );
  const byLine = [
    ...groupBy(overrides, ({ at, what }) => `${at.file}:${at.line} ${what}`).values(),
  ];
  for (const group of byLine.slice(0, MOST_NOTES)) {
    const [{ at, what, layer }] = group;
    const bots = series([...new Set(group.map(({ bot }) => quote(bot)))], 3);
    bench.note(`On ${bots}, ${what}, since ${layer} still decides it.`, at);
  }
  if (byLine.length > MOST_NOTES)
    bench.note(
      `${count(byLine.length - MOST_NOTES, 'more line does', 'more lines do')} the same. "bbgen explain" shows each value's line.`,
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
