// Works out what a bot must build.

import type { IsolateEntry, Table } from '../../generator/config/model';
import { InputError } from '../../generator/findings/errors';
import { didYouMean, Names } from '../../generator/support/nearest';
import { sorted } from '../../generator/support/order';
import { isList } from '../../generator/syntax/value';
import { quote, series } from '../../generator/support/wording';
import {
  COMPILE_TARGETS,
  type ListedTest,
  targetKey,
  textAt,
  textsAt,
} from '../../checkout/bot-map';
import { type BotSet, isolateMapOf } from '../../checkout/bot-set';
import { selectedTests, type Selection } from '../../checkout/select-bots';

const OVERRIDE = 'override_compile_targets';

/** Each list holds ninja names, sorted and without repeats. */
export interface Targets {
  readonly tests: readonly string[];
  /** The bot's `additional_compile_targets` and the tests' `override_compile_targets`. */
  readonly additional: readonly string[];
  readonly toBuild: readonly string[];
}

export function targetsOf(selection: Selection): Targets {
  const tests = selectedTests(selection);
  const additional = [
    ...selection.bots.flatMap(({ spec }) => textsAt(spec, COMPILE_TARGETS)),
    ...tests.flatMap(({ test }) => textsAt(test, OVERRIDE)),
  ];
  const notOverridden = tests.filter(({ test }) => !isList(test.get(OVERRIDE)));
  return {
    tests: distinct(tests.flatMap(ownTarget)),
    additional: distinct(additional),
    toBuild: distinct([...notOverridden.flatMap(ownTarget), ...additional]),
  };
}

export function distinct(names: readonly string[]): string[] {
  return sorted(new Set(names));
}

function ownTarget(test: ListedTest): string[] {
  const key = targetKey(test);
  return key === undefined ? [] : [textAt(test.test, key) ?? ''];
}

/** Finds each name's GN label. `all`, and a name that is a label already, stand for themselves. */
export function labelsOf(botSet: BotSet, names: readonly string[]): Map<string, string> {
  const bots = botSet.bots.filter(({ origin }) => !botSet.directory || origin === 'starlark');
  const known = new Map([
    ...labelsInSpecs({ ...botSet, bots }),
    ...mappedLabels(isolateMapOf(botSet)),
  ]);
  const labels = new Map(
    names.map((name) => [
      name,
      name === 'all' || name.startsWith('//') ? name : (known.get(name) ?? ''),
    ]),
  );
  const missing = names.filter((name) => !labels.get(name));
  if (!missing.length) return labels;

  const where = botSet.directory ? 'the isolate map has' : "the specs' test_id_prefix fields give";
  const slip = new Names(known.keys()).slipFor(missing[0] ?? '');
  const advice = botSet.directory ? '' : '. Only tests have those: try --tests-only.';
  throw new InputError(
    `${where} no label for ${series(missing.map(quote))}${slip ? `. ${didYouMean([slip])}` : advice}`,
  );
}

function mappedLabels(map: Table<IsolateEntry>): Map<string, string> {
  const usable = [...map].filter(([, entry]) => entry.get('type') !== 'unknown');
  return new Map(usable.map(([name, entry]) => [name, entry.get('label') ?? '']));
}

/** Specs come with no isolate map, but a test's id starts with its label. */
function labelsInSpecs(botSet: BotSet): Map<string, string> {
  return new Map(
    selectedTests(botSet).flatMap((test) => {
      const label = /^ninja:(\/\/.*)\/$/s.exec(textAt(test.test, 'test_id_prefix') ?? '')?.[1];
      return label === undefined ? [] : ownTarget(test).map((name) => [name, label] as const);
    }),
  );
}
