import path from 'node:path';
import type { Place } from '../../generator/findings/place';
import { dotted } from '../../generator/support/wording';
import type { Key } from '../../generator/syntax/value';
import { valueText } from '../../generator/output/value-text';
import type { Provenance, Run } from './explain';

/** A row is one line of an explanation, for the terminal and for the report. */
export interface Row {
  /** Empty on the lines that belong to the value above. */
  readonly field: string;
  readonly role: 'value' | 'part' | 'overrode' | 'removed';
  readonly value: string;
  readonly layer: string;
  readonly where: string;
}

const LONGEST_VALUE = 2000;

/** Files are named from `folder`, which saves saying it on every line. */
export function explanationRows({ origins, removals }: Run, folder: string): Row[] {
  const row = (field: string, role: Row['role'], { value, layer, place }: Provenance): Row => ({
    field,
    role,
    value: valueText(value, LONGEST_VALUE),
    layer,
    where: place ? lineText(place, folder) : 'built in',
  });
  return [
    ...origins.flatMap((origin) => [
      { ...row(dotted(origin.path), 'value', origin), ...(origin.parts.length > 0 && JOINED) },
      ...origin.parts.map((part) => named(row('', 'part', part), part.key, origin.path.at(-1))),
      ...origin.overrode.map((old) => row('', 'overrode', old)),
    ]),
    ...removals.map(({ key, removed, by }) =>
      row(String(key), 'removed', { ...by, value: removed.value }),
    ),
  ];
}

/** Adds the key to a part that is written under another one, as in `shard_multiplier: 3`. */
function named(row: Row, key?: Key, field?: Key): Row {
  return typeof key === 'string' && key !== field ? { ...row, value: `${key}: ${row.value}` } : row;
}

/** A value that is made of parts has no origin of its own, since each part shows one. */
const JOINED = { layer: '', where: '' };

export function lineText({ file, line }: Place, folder: string): string {
  const prefix = folder + path.posix.sep;
  return `${file.startsWith(prefix) ? file.slice(prefix.length) : file}:${line}`;
}
