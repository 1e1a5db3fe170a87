// Explains an unknown key in a mapping that allows only known fields.

import { EDITIONS } from '../../../generator/engine/editions';
import { didYouMean } from '../../../generator/support/nearest';
import { quote } from '../../../generator/support/wording';
import { moveInto, respell } from '../../../generator/syntax/entry-fixes';
import { atKey, child, type EntryRef, isMapping } from '../../../generator/syntax/value';
import type { RuleContext } from '../../context';
import { A_BOT, AN_EXCEPTION, type FieldTable, keysOf, scopesIn } from '../../analysis/key-scopes';
import type { StrayKey } from './stray-keys';

type Advice = Partial<Omit<StrayKey, 'at'>>;
type Adviser = (
  context: RuleContext,
  table: FieldTable,
  key: string,
  at: EntryRef,
) => Advice | undefined;

/** The first adviser that recognises the key gives the advice. */
const ADVISERS: readonly Adviser[] = [
  botOutsideModifications,
  dimensionsIn2018,
  fieldOfOtherEdition,
  kindOutsideSuites,
  nearestField,
  attemptToAddTest,
];

export function meaninglessKey(context: RuleContext, table: FieldTable, key: string): StrayKey {
  const at = atKey(table.fields, key);
  let advice: Advice | undefined;
  for (const adviser of ADVISERS) advice ??= adviser(context, table, key, at);
  return { at, message: `${quote(key)} means nothing in ${table.scope.noun}`, ...advice };
}

function botOutsideModifications(
  { botNames, directory }: RuleContext,
  { fields, scope, known }: FieldTable,
  key: string,
  at: EntryRef,
): Advice | undefined {
  if (scope.noun !== AN_EXCEPTION) return undefined;
  const mayBeMisspelt = !known.near(key).length;
  const bot = botNames.has(key) ? key : mayBeMisspelt ? botNames.near(key)[0] : undefined;
  if (bot === undefined) return undefined;
  const canMove =
    isMapping(fields.get(key)) && child(fields.get('modifications'), bot) === undefined;
  const hint = 'Put the bot under "modifications".';
  return {
    message: `the bot ${quote(key)} stands where "modifications" belongs`,
    hint: bot === key ? hint : `${didYouMean([bot])} ${hint}`,
    fixes: canMove ? [moveInto(directory.sources, at, ['modifications', bot])] : [],
  };
}

function dimensionsIn2018(
  { directory }: RuleContext,
  { fields, known }: FieldTable,
  key: string,
  at: EntryRef,
): Advice | undefined {
  if (!/^dimensions?$/.test(key) || !known.has('dimension_sets')) return undefined;
  const canMove = isMapping(fields.get(key)) && !fields.has('dimension_sets');
  return {
    meant: 'dimension_sets',
    hint: 'In the 2018 edition, write "dimension_sets": a list, with these dimensions as its one item.',
    fixes: canMove ? [moveInto(directory.sources, at, ['dimension_sets', 0])] : [],
  };
}

function fieldOfOtherEdition(
  { directory }: RuleContext,
  { scope, input }: FieldTable,
  key: string,
): Advice | undefined {
  const other = EDITIONS.find((each) => {
    const alike = scopesIn(each, input).find(({ noun }) => noun === scope.noun);
    return alike && keysOf(`${each.year}/${input.role}`, alike).has(key);
  });
  const { year } = directory.edition;
  return (
    other && { hint: `It belongs to the ${other.year} edition, and this directory is of ${year}.` }
  );
}

function kindOutsideSuites(
  { directory }: RuleContext,
  { fields, scope }: FieldTable,
  key: string,
  at: EntryRef,
): Advice | undefined {
  if (scope.noun !== A_BOT || !directory.edition.kinds.has(key)) return undefined;
  const isTaken = child(fields.get('test_suites'), key) !== undefined;
  return {
    meant: 'test_suites',
    hint: 'Put it under "test_suites".',
    fixes: isTaken ? [] : [moveInto(directory.sources, at, ['test_suites', key])],
  };
}

function nearestField(
  { directory }: RuleContext,
  { known }: FieldTable,
  key: string,
  at: EntryRef,
): Advice | undefined {
  const [meant] = known.near(key);
  if (meant === undefined) return undefined;
  return { meant, hint: didYouMean([meant]), fixes: respell(directory.sources, at, meant) };
}

function attemptToAddTest({ directory }: RuleContext, { scope }: FieldTable): Advice | undefined {
  if (scope.noun !== AN_EXCEPTION) return undefined;
  const sections = [...directory.edition.sections.keys()].join(', ');
  return {
    hint: `An exception can never add a test: put the test in a suite that the bot runs.\nIts sections are ${sections}.`,
  };
}
