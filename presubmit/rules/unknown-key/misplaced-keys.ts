// Finds keys that are spelt right, but have an effect only somewhere else.

import type { Job } from '../../../generator/engine/step';
import { groupBy } from '../../../generator/support/order';
import { quote } from '../../../generator/support/wording';
import { moveInto } from '../../../generator/syntax/entry-fixes';
import { atKey, child, equal, isMapping, type Mapping } from '../../../generator/syntax/value';
import { swarmingOf } from '../../../checkout/swarming-settings';
import type { RuleContext } from '../../context';
import { exceptionEntries } from '../../analysis/exception-entries';
import { A_BOT, A_TEST, type FieldTable, fieldTables } from '../../analysis/key-scopes';
import { swarmingKeys } from '../../analysis/known-keys';
import { layersOf } from '../../analysis/layers';
import type { StrayKey } from './stray-keys';

/** Skylab tests have `shards` of their own, so a field is out of place only on a swarmed test. */
export function* fieldsOutsideSwarming(context: RuleContext): Iterable<StrayKey> {
  const keys = swarmingKeys();
  const outside = context
    .shared(fieldTables)
    .filter(({ scope }) => scope.noun === A_TEST || scope.noun === A_BOT)
    .flatMap((table) =>
      [...table.fields.keys()].filter((key) => keys.has(key)).map((key) => ({ table, key })),
    );
  for (const [key, places] of groupBy(outside, (each) => each.key)) {
    const tables = places.map(({ table }) => table);
    const onBots = tables.filter(({ scope }) => scope.noun === A_BOT);
    const onTests = tables.filter(({ scope }) => scope.noun === A_TEST);
    for (const table of [...onBots, ...reachingSwarmedTests(context, onTests, key)])
      yield outsideSwarming(context, table, key);
  }
}

function* reachingSwarmedTests(
  context: RuleContext,
  tables: readonly FieldTable[],
  key: string,
): Iterable<FieldTable> {
  const left = new Set(tables);
  for (const { job, test } of context.tests) {
    if (!test.has(key) || !swarmingOf(test)) continue;
    for (const table of sourcesOf(context, job, test, key, left)) {
      left.delete(table);
      yield table;
    }
  }
}

/** Picks the tables that gave a test its value of a field. */
function sourcesOf(
  context: RuleContext,
  job: Job,
  test: Mapping,
  key: string,
  tables: Iterable<FieldTable>,
): FieldTable[] {
  const alike = [...tables].filter(({ fields }) => equal(fields.get(key), test.get(key)));
  const layers = alike.length ? layersOf(context, job) : undefined;
  return alike.filter(({ owner }) => layers?.has(owner));
}

function outsideSwarming(
  { directory }: RuleContext,
  { fields, owner }: FieldTable,
  key: string,
): StrayKey {
  const at = atKey(fields, key);
  const isTaken = child(fields.get('swarming'), key) !== undefined;
  return {
    at,
    owner,
    meant: key,
    message: `${quote(key)} does nothing outside "swarming"`,
    hint: isTaken
      ? `"swarming" has a ${quote(key)} too. Keep one, there.`
      : 'Put it under "swarming".',
    fixes: isTaken ? [] : [moveInto(directory.sources, at, ['swarming', key])],
  };
}

export function idleInModifications({ directory }: RuleContext): StrayKey[] {
  const sections: readonly string[] = [...directory.edition.sections.keys()];
  const idle = [...sections, 'mixins', 'remove_mixins'];
  return exceptionEntries(directory).flatMap(({ section, body }) => {
    if (section !== 'modifications' || !isMapping(body)) return [];
    return idle
      .filter((key) => body.has(key))
      .map((key) => ({
        at: atKey(body, key),
        message: `${quote(key)} does nothing in a modification, and is copied to the JSON`,
        hint: sections.includes(key) ? 'It belongs beside "modifications".' : undefined,
      }));
  });
}
