// The keys of a test that count only on some bots, such as `android_args`. Their one table is the
// edition's schema, where each has `appliesOn`.

import type { Machine } from '../config/model';
import { schemas } from '../config/schemas.generated';

interface OsKey {
  readonly key: string;
  /** A list is appended to `args`, and anything else is applied as `swarming`. */
  readonly into: 'args' | 'swarming';
  readonly fits: (machine: Machine) => boolean;
}

/** They apply in the schema's order. */
export function osKeys(year: number): OsKey[] {
  const fields = schemas[`${year}/definitions.json`]?.definitions?.test?.properties ?? {};
  return Object.entries(fields).flatMap(([key, { appliesOn, items }]) => {
    if (!appliesOn) return [];
    const conditions = Object.entries(appliesOn);
    const fits = (machine: Machine): boolean =>
      conditions.every(([field, wanted]) =>
        typeof wanted === 'string'
          ? machine.get(field) === wanted
          : machine.get(field) !== wanted.not,
      );
    return { key, into: items ? 'args' : 'swarming', fits };
  });
}
