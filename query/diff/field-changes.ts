import { diffArrays } from 'diff';
import { byCodePoint } from '../../generator/support/order';
import { inlineJson } from '../../generator/syntax/json/text';
import {
  equal,
  isList,
  isMapping,
  isString,
  type List,
  type Mapping,
  type Path,
  type Value,
  valueAt,
} from '../../generator/syntax/value';
import { differingPaths } from './differing-paths';

/** A side that lacks the field is undefined. A removed item has its old index, any other its new. */
export interface FieldChange {
  readonly path: Path;
  readonly before?: Value;
  readonly after?: Value;
}

/** Past this many edits, a list counts as replaced whole: aligning takes quadratic time. */
const MOST_EDITS = 1000;

export function fieldChanges(before: Mapping, after: Mapping, prefix: Path = []): FieldChange[] {
  if (equal(before, after)) return [];
  return differingPaths(before, after)
    .sort((a, b) => byCodePoint(a.join('\0'), b.join('\0')))
    .flatMap((path) =>
      changesAt([...prefix, ...path], valueAt(before, path), valueAt(after, path)),
    );
}

function changesAt(path: Path, before?: Value, after?: Value): FieldChange[] {
  if (isMapping(before) && isMapping(after)) return fieldChanges(before, after, path);
  const inList = isList(before) && isList(after) ? listChanges(path, before, after) : undefined;
  return inList ?? [{ path, before, after }];
}

/** Aligns the lists, so that one inserted item is one change. */
function listChanges(path: Path, before: List, after: List): FieldChange[] | undefined {
  const texts = (list: List): string[] => list.map((item) => inlineJson(item));
  const runs = diffArrays(texts(before), texts(after), { maxEditLength: MOST_EDITS });
  if (!runs) return undefined;

  const changes: FieldChange[] = [];
  let [from, to] = [0, 0];
  let removed: number[] = [];
  const settleRemoved = (): void => {
    for (const index of removed) changes.push({ path: [...path, index], before: before[index] });
    removed = [];
  };
  for (const run of runs) {
    if (run.removed) run.value.forEach(() => removed.push(from++));
    else if (run.added) {
      for (const end = to + run.count; to < end; to++) {
        const item = after[to];
        const match = removed.findIndex((index) => isSameThing(before[index], item));
        const [old] = match < 0 ? [] : removed.splice(match, 1);
        changes.push(...changesAt([...path, to], old === undefined ? old : before[old], item));
      }
    } else {
      settleRemoved();
      [from, to] = [from + run.count, to + run.count];
    }
  }
  settleRemoved();
  return changes;
}

/** Gives the `--flag=` of `--flag=value`. It is empty for any other argument. */
export function flagOf(argument: string): string {
  return /^-[^=\s]*=/.exec(argument)?.[0] ?? '';
}

/** Tells whether an added item is a removed one with another value, and not some other flag. */
function isSameThing(before?: Value, after?: Value): boolean {
  if (!isString(before) || !isString(after)) return isString(before) === isString(after);
  if (!before.startsWith('-') && !after.startsWith('-')) return true;
  return flagOf(before) !== '' && flagOf(before) === flagOf(after);
}
