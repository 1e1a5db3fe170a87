// Where the sources define and use names, for the index of names and the editor.

import type { Role } from '../config/model';
import { isMapping, type Value } from '../syntax/value';

export type Noun = 'waterfall' | 'bot' | 'suite' | 'test' | 'mixin' | 'variant' | 'target';

export const ANY_KEY = '*';
export const ANY_ITEM = '[]';

export interface NameScope {
  readonly noun: Noun;
  readonly role: Role | 'settings';
  /** The keys that lead to the entry. Each may be `ANY_KEY` or `ANY_ITEM`. */
  readonly path: readonly string[];
  /** The name is the entry's key, and not its value. */
  readonly isKey: boolean;
  readonly isDefinition: boolean;
  readonly when?: (value: Value) => boolean;
}

type Home = NameScope['role'];

/** A path is written with dots, and ends in a colon where the name is a key: `*.machines.*:`. */
function scope(noun: Noun, role: Home, path: string, isDefinition: boolean): NameScope {
  const isKey = path.endsWith(':');
  return { noun, role, path: (isKey ? path.slice(0, -1) : path).split('.'), isKey, isDefinition };
}

export function defines(noun: Noun, role: Home, ...paths: string[]): NameScope[] {
  return paths.map((path) => scope(noun, role, path, true));
}

export function uses(noun: Noun, role: Home, ...paths: string[]): NameScope[] {
  return paths.map((path) => scope(noun, role, path, false));
}

/** Gives the scopes of the fields that name build targets, in a definition or a layer. */
export function targetsIn(role: Home, layer: string): NameScope[] {
  const fields = ['test', 'isolate_name', 'override_isolate_target', 'override_compile_targets.[]'];
  return uses('target', role, ...fields.map((field) => `${layer}.${field}`));
}

/** A definition's key names its test, and also its target unless a field does. */
export function definitionsAt(path: string): NameScope[] {
  const isOwnTarget = (body: Value): boolean =>
    body === null ||
    (isMapping(body) && !['test', 'isolate_name', 'script'].some((key) => body.has(key)));
  return [
    ...defines('test', 'test_suites', `${path}:`),
    { ...scope('target', 'test_suites', `${path}:`, false), when: isOwnTarget },
    ...targetsIn('test_suites', path),
  ];
}

export const COMMON_SCOPES: readonly NameScope[] = [
  ...defines('waterfall', 'waterfalls', '[].name'),
  ...uses('waterfall', 'settings', 'external_waterfalls.[]'),
  ...defines('bot', 'waterfalls', '[].machines.*:'),
  ...uses('bot', 'test_suite_exceptions', '*.remove_from.[]', '*.modifications.*:'),
  ...uses('bot', 'settings', 'mirrors.*', 'mirrors.*.[]'),
  ...uses('suite', 'waterfalls', '[].machines.*.test_suites.*'),
  ...uses('test', 'test_suite_exceptions', '*:'),
  ...defines('target', 'gn_isolate_map', '*:'),
  ...uses('target', 'waterfalls', '[].machines.*.additional_compile_targets.[]'),
  ...uses('target', 'settings', 'isolate_map_exempt.[]'),
  ...targetsIn('test_suite_exceptions', '*.modifications.*'),
];
