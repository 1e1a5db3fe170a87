// Finds the keys that do not do what was meant. Each gets the first explanation that fits it.

import { didYouMean, type Names } from '../../../generator/support/nearest';
import { quote } from '../../../generator/support/wording';
import { respell } from '../../../generator/syntax/entry-fixes';
import { RefSet } from '../../../generator/syntax/ref-map';
import { atKey, type Container, type EntryRef } from '../../../generator/syntax/value';
import type { RuleContext } from '../../context';
import type { RuleFinding } from '../../rule';
import { type FieldTable, fieldTables } from '../../analysis/key-scopes';
import { meaninglessKey } from './meaningless-keys';
import { fieldsOutsideSwarming, idleInModifications } from './misplaced-keys';
import { colonsWithoutSpace, nestedLayer } from './swallowed-keys';

/** A stray key is one that does not do what its writer meant it to. */
export interface StrayKey extends RuleFinding {
  readonly at: EntryRef;
  /** The key was probably meant to be this field. */
  readonly meant?: string;
  /** The key is in this bot, test or layer. */
  readonly owner?: Container;
}

export function strayKeys(context: RuleContext): StrayKey[] {
  const explained = new RefSet();
  return [
    ...colonsWithoutSpace(context),
    ...fieldsOutsideSwarming(context),
    ...idleInModifications(context),
    ...unknownFields(context),
  ].filter(({ at }) => explained.add(at));
}

function* unknownFields(context: RuleContext): Iterable<StrayKey> {
  const slipFor = slipFinder();
  for (const table of context.shared(fieldTables)) {
    for (const key of table.fields.keys()) {
      if (table.known.has(key)) continue;
      const meant = slipFor(table.known, key);
      const stray =
        meant === undefined
          ? otherField(context, table, key)
          : misspelt(context, table, key, meant);
      if (stray) yield { ...stray, owner: table.owner };
    }
  }
}

/** A project's own field may stand on thousands of tests, so each key is looked up once. */
function slipFinder(): (known: Names, key: string) => string | undefined {
  const answers = new Map<Names, Map<string, string | undefined>>();
  return (known, key) => {
    const slips = answers.get(known) ?? new Map<string, string | undefined>();
    if (!slips.has(key)) answers.set(known, slips.set(key, known.slipFor(key)));
    return slips.get(key);
  };
}

function misspelt(
  { directory }: RuleContext,
  { fields }: FieldTable,
  key: string,
  meant: string,
): StrayKey {
  const at = atKey(fields, key);
  const fixes = respell(directory.sources, at, meant);
  return {
    at,
    meant,
    message: `${quote(key)} is not a known field`,
    hint: didYouMean([meant]),
    fixes,
  };
}

function otherField(context: RuleContext, table: FieldTable, key: string): StrayKey | undefined {
  return table.scope.isOpen
    ? nestedLayer(context, table, key)
    : meaninglessKey(context, table, key);
}
