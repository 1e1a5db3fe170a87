// Finds the mappings whose keys are fields, and says which fields each may have.

import { osKeys } from '../../generator/engine/os-keys';
import type { Input } from '../../generator/config/model';
import type { Edition, TablePath } from '../../generator/engine/edition';
import type { Names } from '../../generator/support/nearest';
import { isMapping, type Mapping, valueAt } from '../../generator/syntax/value';
import type { RuleContext } from '../context';
import { knownKeys } from './known-keys';
import { valuesAt } from './tables';

export const A_TEST = 'a test';
export const A_BOT = 'a bot';
export const AN_EXCEPTION = 'an exception';
const SWARMING = '"swarming"';
export const SKYLAB = '"skylab"';

/** Describes one sort of mapping, and where in a file it stands. */
interface KeyScope {
  /** Leads to the bot, test or layer that owns the mapping. */
  readonly path: TablePath;
  /** Leads on from the owner to the mapping. Empty if they are one. */
  readonly part: readonly string[];
  readonly noun: string;
  /** Unknown keys pass through to the output, so most of them are no mistake. */
  readonly isOpen: boolean;
}

export interface FieldTable {
  readonly fields: Mapping;
  /** The bot, test or layer that holds the fields, directly or under a key like `swarming`. */
  readonly owner: Mapping;
  readonly known: Names;
  readonly scope: KeyScope;
  readonly input: Input;
}

export function fieldTables({ inputs, directory }: RuleContext): FieldTable[] {
  const tables: FieldTable[] = [];
  for (const input of inputs) {
    const owners = new Map<TablePath, Mapping[]>();
    for (const scope of scopesIn(directory.edition, input)) {
      const known = keysOf(input.schema, scope);
      // The edition has no such place, or its keys are the user's own names.
      if (!known.size) continue;
      if (!owners.has(scope.path))
        owners.set(scope.path, valuesAt(input.document.value, scope.path).filter(isMapping));
      for (const owner of owners.get(scope.path) ?? []) {
        const fields = valueAt(owner, scope.part);
        if (isMapping(fields)) tables.push({ fields, owner, known, scope, input });
      }
    }
  }
  return tables;
}

export function keysOf(schema: string, { path, part }: KeyScope): Names {
  return knownKeys(schema, [...path, ...part]);
}

export function scopesIn({ conventions: { definitions } }: Edition, { role }: Input): KeyScope[] {
  switch (role) {
    case 'waterfalls': {
      const bots = ['*', 'machines', '*'];
      return [
        closed('a waterfall', ['*']),
        closed(A_BOT, bots),
        closed(SWARMING, bots, 'swarming'),
      ];
    }
    case 'test_suites':
      return [
        closed('the suites file', []),
        closed('a matrix entry', ['matrix_compound_suites', '*', '*']),
        ...layerAt(definitions),
        ...layerAt(definitions, 'test_common'),
      ];
    case 'test_suite_exceptions':
      return [closed(AN_EXCEPTION, ['*']), ...layerAt(['*', 'modifications', '*'])];
    case 'mixins':
    case 'variants':
      return layerAt(['*']);
    default:
      return [open('an entry', ['*'])];
  }
}

function layerAt(path: TablePath, ...part: string[]): KeyScope[] {
  const perOs = osKeys(2026).filter(({ into }) => into === 'swarming');
  const swarming = ['swarming', ...perOs.map(({ key }) => key)];
  return [
    open(A_TEST, path, ...part),
    open(SKYLAB, path, ...part, 'skylab'),
    ...swarming.map((key) => closed(SWARMING, path, ...part, key)),
  ];
}

function open(noun: string, path: TablePath, ...part: string[]): KeyScope {
  return { noun, path, part, isOpen: true };
}

function closed(noun: string, path: TablePath, ...part: string[]): KeyScope {
  return { noun, path, part, isOpen: false };
}
