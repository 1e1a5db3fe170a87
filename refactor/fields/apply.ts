// What some edits make of the fields of a test, a bot, a mixin or a variant.

import { describeValue } from '../../generator/config/describe-mismatch';
import { UsageError } from '../../generator/findings/errors';
import { count, dotted, quote } from '../../generator/support/wording';
import {
  EMPTY,
  equal,
  isContainer,
  isList,
  isMapping,
  isString,
  type List,
  type Mapping,
  type Path,
  type Value,
  valueAt,
} from '../../generator/syntax/value';
import { appended, without } from './items';
import type { ResolvedEdit } from './resolve';

/** Turns an old value into a new one. On either side, `undefined` means that there is no entry. */
type Update = (old: Value | undefined) => Value | undefined;

/** A modification reaches a list's later items past empty ones. More than this is a typing slip. */
const MOST_SKIPPED_ITEMS = 20;

export function applyFieldEdits(fields: Mapping, edits: readonly ResolvedEdit[]): Mapping {
  let result = fields;
  for (const run of runsOf(edits)) {
    const [{ path }] = run;
    const next = updated(result, path, 0, updateFor(run, edits));
    result = isMapping(next) ? next : EMPTY;
  }
  return result;
}

type Run = [ResolvedEdit, ...ResolvedEdit[]];

/** Items that are appended or taken out one after another belong together, as a flag and its value do. */
function runsOf(edits: readonly ResolvedEdit[]): Run[] {
  const runs: Run[] = [];
  for (const edit of edits) {
    const last = runs.at(-1);
    const isOnItem = edit.action === 'append' || edit.action === 'take';
    if (isOnItem && last?.[0].action === edit.action && equal(last[0].path, edit.path))
      last.push(edit);
    else runs.push([edit]);
  }
  return runs;
}

function updateFor(run: Run, all: readonly ResolvedEdit[]): Update {
  const [{ action, path, value }] = run;
  if (action === 'set') return () => value;
  if (action === 'unset') return () => undefined;
  return (old) => {
    const list = old ?? [];
    if (!isList(list)) throw mismatch(path, list, 'list');
    const items = run.map((edit) => edit.value);
    if (action === 'append') return appended(list, items, path);
    // An item that the same command adds is no slip for the one that it takes out.
    const added = all.flatMap((edit) => (edit.action === 'append' ? [edit.value] : []));
    const rest = without(list, items, path, added);
    if (rest.length === list.length) return old;
    return rest.length ? rest : undefined;
  };
}

/** Containers on the way are made, and those that a deletion empties go too. */
function updated(
  value: Value | undefined,
  path: Path,
  depth: number,
  update: Update,
): Value | undefined {
  const key = path[depth];
  if (key === undefined) return update(value);
  const container = value ?? (isString(key) ? EMPTY : []);
  if (!isContainer(container) || isMapping(container) !== isString(key))
    throw mismatch(path.slice(0, depth), container, isString(key) ? 'mapping' : 'list');
  const old = valueAt(container, [key]);
  const item = updated(old, path, depth + 1, update);
  if (item === old) return value;
  const result = isMapping(container)
    ? withField(container, String(key), item)
    : withItem(container, path, depth, item);
  return [...result].length ? result : undefined;
}

function withField(mapping: Mapping, key: string, value: Value | undefined): Mapping {
  const result = new Map(mapping);
  if (value === undefined) result.delete(key);
  else result.set(key, value);
  return result;
}

function withItem(list: List, path: Path, depth: number, item: Value | undefined): List {
  const index = Number(path[depth]);
  const isEmptied = item === undefined && depth + 1 < path.length;
  // Lists of mappings merge by position, so an emptied item holds its place while others follow it.
  if (isEmptied && index + 1 < list.length) return list.with(index, EMPTY);
  if (item === undefined) return list.toSpliced(index, 1);
  if (index < list.length) return list.with(index, item);
  if (index - list.length > (isMapping(item) ? MOST_SKIPPED_ITEMS : 0))
    throw new UsageError(
      `${quote(dotted(path.slice(0, depth)))} has ${count(list.length, 'item')} there, so the next is [${list.length}]`,
    );
  return [...list, ...Array.from({ length: index - list.length }, () => EMPTY), item];
}

function mismatch(path: Path, value: Value, wanted: string): UsageError {
  return new UsageError(`${quote(dotted(path))} is ${describeValue(value)}, not a ${wanted}`);
}
