// Bot entries as the JSON has them, whoever wrote it.

import { BANNER } from '../../generator/project/waterfall-files';
import {
  isList,
  isMapping,
  isString,
  type List,
  mapping,
  type Mapping,
  type Value,
} from '../../generator/syntax/value';

export const COMPILE_TARGETS = 'additional_compile_targets';

/** One test of a bot entry. `kind` is the list that it stands in. */
export interface ListedTest {
  readonly kind: string;
  readonly name: string;
  readonly test: Mapping;
}

export function isTestList(key: string, value: Value | undefined): value is List {
  return isList(value) && /(^|_)(tests|scripts)$/.test(key);
}

export function isBotMap(value: Value): value is ReadonlyMap<string, Mapping> {
  if (!isMapping(value)) return false;
  const entries = [...value.values()];
  const isBot = (entry: Mapping): boolean =>
    isList(entry.get(COMPILE_TARGETS)) || [...entry].some(([key, item]) => isTestList(key, item));
  return entries.every(isMapping) && entries.some(isBot);
}

/** Other generators use the first banner line too, and name themselves in the second. */
export function isGenerated(value: Value): boolean {
  if (!isMapping(value)) return false;
  const [first, second] = BANNER;
  const namesAnother = [...value.keys()].some((key) => key.startsWith('AAAAA2 '));
  return value.has(second) || (value.has(first) && !namesAnother);
}

/** A bot map's bots, without its banner. */
export function botEntries(botMap: Mapping): [string, Mapping][] {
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

/** A CTS entry has neither a name nor a target, and goes by its list's name. */
export function testName(kind: string, test: Mapping): string {
  return textAt(test, 'name') ?? textAt(test, 'test') ?? kind;
}

export function testsIn(entry: Mapping): ListedTest[] {
  const tests: ListedTest[] = [];
  entry.forEach((list, kind) => {
    for (const item of isTestList(kind, list) ? list : []) {
      // Old hand-written files give a plain test as its target's name.
      const test = isString(item) ? mapping({ test: item }) : item;
      if (isMapping(test)) tests.push({ kind, name: testName(kind, test), test });
    }
  });
  return tests;
}

/** The key that holds a test's own build target. Scripts and CTS entries have none. */
export function targetKey({ kind, test }: Omit<ListedTest, 'name'>): string | undefined {
  if (kind === 'scripts' || kind === 'cts_tests') return undefined;
  return ['isolate_name', 'test'].find((key) => isString(test.get(key)));
}
