// Answers the `--query` forms of Chromium's script.

import { bareDefinition } from '../generator/engine/build-test';
import { InputError } from '../generator/findings/errors';
import type { Project } from '../generator/project/project';
import { Names } from '../generator/support/nearest';
import { groupBy } from '../generator/support/order';
import { quote } from '../generator/support/wording';
import { inlineJson } from '../generator/syntax/json/text';
import {
  child,
  EMPTY,
  isContainer,
  isMapping,
  isString,
  type Mapping,
  type Value,
} from '../generator/syntax/value';
import { testsIn, textsAt } from '../checkout/bot-map';
import { generatedBots, type ListedBot } from '../checkout/bot-set';
import { dimensionSetsOf } from '../checkout/swarming-settings';
import { selectedTests } from '../checkout/select-bots';

const LIST_ORDER = ['gtest_tests', 'isolated_scripts', 'scripts', 'skylab_tests'];
const DIMENSIONS = ['device_os', 'device_type', 'os', 'kvm', 'pool', 'integrity'];
const SWARMING_FIELDS = ['shards', 'hard_timeout', 'idempotent', 'can_use_on_swarming_builders'];
const FORMS =
  'bots, bots/tests, bot/NAME[/tests], tests, tests/bots, tests/TERM[&TERM…] or test/NAME[/bots]';

export function answerQuery(project: Project, query: string): Value {
  const bots = generatedBots(project);
  const specs = new Map(bots.map(({ name, spec }) => [name, spec]));
  const [, subject, name, aspect] = /^(bot|test)\/(.+?)(?:\/(tests|bots))?$/s.exec(query) ?? [];

  if (query === 'bots') return specs;
  if (query === 'bots/tests')
    return new Map([...specs].map(([bot, spec]) => [bot, flatTests(spec)]));
  if (query === 'tests') return definitions(project);
  if (query === 'tests/bots') return runners(bots);
  if (/^tests\/./s.test(query))
    return matchingKeys(definitions(project), query.slice('tests/'.length));
  if (subject === 'bot' && name !== undefined && aspect !== 'bots') {
    const spec = lookUp(specs, 'bot', name);
    return aspect ? flatTests(spec) : spec;
  }
  if (subject === 'test' && name !== undefined && aspect !== 'tests') {
    // The script does not check the name here: nobody runs an unknown test.
    if (aspect) return runners(bots).get(name) ?? [];
    return lookUp(definitions(project), 'test', name);
  }
  throw new InputError(`${quote(query)} is not a query. Use ${FORMS}.`);
}

function lookUp<T>(table: ReadonlyMap<string, T>, noun: string, name: string): T {
  const found = table.get(name);
  if (found !== undefined) return found;
  throw new InputError(
    `there is no ${noun} ${quote(name)}. ${new Names(table.keys()).suggest(name) ?? ''}`.trimEnd(),
  );
}

function flatTests(spec: Mapping): Mapping[] {
  const rank = (kind: string): number => [...LIST_ORDER, kind].indexOf(kind);
  return testsIn(spec)
    .sort((a, b) => rank(a.list) - rank(b.list))
    .map(({ test }) => test);
}

function runners(bots: readonly ListedBot[]): Map<string, string[]> {
  const byName = groupBy(selectedTests({ bots }), ({ name }) => name);
  return new Map(
    [...byName].map(([name, runs]) => [name, [...new Set(runs.map(({ bot }) => bot.name))]]),
  );
}

/** If two suites have one key, the later one wins. The plain values of a CTS suite are not tests. */
function definitions(project: Project): Map<string, Mapping> {
  const basics = [...project.roster.catalog.suites.values()].filter(
    ({ definitions }) => definitions,
  );
  return new Map(
    basics.flatMap((suite) =>
      suite.tests
        .filter(({ key }) => isMapping(suite.definitions?.get(key) ?? EMPTY))
        .map((each) => [each.key, bareDefinition(project.directory, suite, each)] as const),
    ),
  );
}

function matchingKeys(tests: ReadonlyMap<string, Mapping>, terms: string): string[] {
  const conditions = terms.split('&').map(condition);
  return [...tests]
    .filter(([, test]) => conditions.every((holds) => holds(test)))
    .map(([key]) => key);
}

function condition(term: string): (test: Mapping) => boolean {
  if (term.startsWith('--')) return (test) => textsAt(test, 'args').includes(term);
  const [, key, wanted] = /^([^:]+):(.*)$/s.exec(term) ?? [];
  if (key === undefined || wanted === undefined)
    throw new InputError(`the term ${quote(term)} is neither --flag nor key:value`);

  const fits = (value: Value | undefined): boolean => {
    if (/^(true|false)$/i.test(wanted)) return value === (wanted.toLowerCase() === 'true');
    return (
      value !== undefined &&
      !isContainer(value) &&
      (isString(value) ? value : inlineJson(value)) === wanted
    );
  };
  return (test) => {
    const swarming = test.get('swarming');
    if (DIMENSIONS.includes(key))
      return isMapping(swarming) && dimensionSetsOf(swarming).some((set) => fits(set.get(key)));
    return fits(child(SWARMING_FIELDS.includes(key) ? swarming : test, key));
  };
}
