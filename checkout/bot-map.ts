// A bot map holds one spec for each bot: its lists of tests and its compile targets.

import path from 'node:path';
import { BANNER } from '../generator/project/waterfall-files';
import {
  isList,
  isMapping,
  isString,
  type List,
  mapping,
  type Mapping,
  type Value,
} from '../generator/syntax/value';

export const COMPILE_TARGETS = 'additional_compile_targets';
export const ARGUMENT_FIELDS = ['args', 'precommit_args', 'non_precommit_args'];

export interface ListedTest {
  readonly list: string;
  readonly name: string;
  readonly test: Mapping;
}

export function isTestList(key: string, value: Value | undefined): value is List {
  return isList(value) && /(^|_)(tests|scripts)$/.test(key);
}

export function isBotMap(value: Value): value is ReadonlyMap<string, Mapping> {
  if (!isMapping(value)) return false;
  const specs = [...value.values()];
  return specs.every(isMapping) && specs.some(hasWork);
}

/** Tells whether a spec has a list of tests or of compile targets. */
export function hasWork(spec: Mapping): boolean {
  return (
    isList(spec.get(COMPILE_TARGETS)) || [...spec].some(([key, item]) => isTestList(key, item))
  );
}

/** Entries that are all empty are bots only under our banner, or in a builder's file. */
export function holdsBots(file: string, value: Value): value is Mapping {
  const isAllEmpty =
    isMapping(value) && [...value.values()].every((spec) => isMapping(spec) && !spec.size);
  if (!isAllEmpty) return isBotMap(value);
  return isGenerated(value) || isInTargets(file);
}

/** Starlark writes each builder's bots to a folder of this name. */
export function isInTargets(file: string): boolean {
  return path.basename(path.dirname(file)) === 'targets';
}

/** Tells whether a file is our output. Other generators share only the banner's first line. */
export function isGenerated(value: Value): boolean {
  if (!isMapping(value)) return false;
  const [first, second] = BANNER;
  const namesAnother = [...value.keys()].some((key) => key.startsWith('AAAAA2 '));
  return value.has(second) || (value.has(first) && !namesAnother);
}

/** Lists a bot map's bots, without its banner. */
export function botSpecs(botMap: Mapping): [string, Mapping][] {
  return [...botMap].filter(
    (pair): pair is [string, Mapping] => isMapping(pair[1]) && !/^AAAAA\d /.test(pair[0]),
  );
}

export function textAt(fields: Mapping | undefined, key: string): string | undefined {
  const value = fields?.get(key);
  return isString(value) ? value : undefined;
}

export function textsAt(fields: Mapping | undefined, key: string): string[] {
  const value = fields?.get(key);
  return isList(value) ? value.filter(isString) : [];
}

/** A CTS test has neither a name nor a target, and goes by its list's name. */
export function testName(list: string, test: Mapping): string {
  return textAt(test, 'name') ?? textAt(test, 'test') ?? list;
}

/** Tells whether a test is one of the variants of the test that a suite has under `key`. */
export function isVariantOf({ name, test }: ListedTest, key: string): boolean {
  return name === `${key} ${textAt(test, 'variant_id') ?? ''}`;
}

export function testsIn(spec: Mapping): ListedTest[] {
  const tests: ListedTest[] = [];
  spec.forEach((items, list) => {
    for (const item of isTestList(list, items) ? items : []) {
      // Old hand-written files give a plain test as its target's name.
      const test = isString(item) ? mapping({ test: item }) : item;
      if (isMapping(test)) tests.push({ list, name: testName(list, test), test });
    }
  });
  return tests;
}

/** Names the key that holds a test's own build target. Scripts and CTS tests have none. */
export function targetKey({ list, test }: Omit<ListedTest, 'name'>): string | undefined {
  if (list === 'scripts' || list === 'cts_tests') return undefined;
  return ['isolate_name', 'test'].find((key) => isString(test.get(key)));
}
