// Makes the JSON of `diff`. Its shape is promised, so a rename keeps its removed and added entries.

import type { Mapping, Path, Value } from '../../generator/syntax/value';
import type { ListedTest } from '../../checkout/bot-map';
import type { ListedBot } from '../../checkout/bot-set';
import { EXACT, type ValueForm } from '../../generator/output/value-form';
import type { BotDiff, Diff } from './diff-bots';
import type { FieldChange } from './field-changes';

interface BotName {
  readonly waterfall: string;
  readonly bot: string;
}

interface TestName {
  readonly kind: string;
  readonly name: string;
}

interface FieldData<V> {
  readonly path: Path;
  /** Tells a missing side from one that is null. */
  readonly change: 'added' | 'removed' | 'changed';
  readonly before: V;
  readonly after: V;
}

interface ChangesData<V> {
  readonly added: readonly (TestName & { renamed_from?: TestName; fields?: FieldData<V>[] })[];
  readonly removed: readonly (TestName & { renamed_to?: TestName })[];
  readonly changed: readonly (TestName & { fields: FieldData<V>[] })[];
  readonly fields: readonly FieldData<V>[];
}

interface BotData<V> extends BotName, ChangesData<V> {
  readonly status: BotDiff['status'];
  readonly renamed_from?: BotName;
  readonly renamed_to?: BotName;
  /** For a bot that is added by a rename, this says how it differs from the old one. */
  readonly changes?: ChangesData<V>;
  readonly drift?: true;
}

interface DiffData<V, M> {
  readonly bots: readonly BotData<V>[];
  readonly capacity: readonly { dimensions: M; before: number; after: number }[];
  readonly trybots: readonly { trybot: string; before: number; after: number; cq: boolean }[];
  readonly cq?: { readonly before: number; readonly after: number };
}

export function diffData(diff: Diff): DiffData<Value, Mapping> {
  return diffDataIn(EXACT, diff);
}

export function diffDataIn<V, M>(form: ValueForm<V, M>, diff: Diff): DiffData<V, M> {
  return {
    bots: [
      ...diff.bots.map((bot) => botData(form, bot)),
      ...diff.drift.map((bot): BotData<V> => ({ ...botData(form, bot), drift: true })),
    ],
    capacity: diff.capacity.map((change) => ({
      ...change,
      dimensions: form.mapping(change.dimensions),
    })),
    trybots: diff.trybots.map(({ trybot, before, after, cq }) => ({ trybot, before, after, cq })),
    ...(diff.cq && { cq: { before: diff.cq.before, after: diff.cq.after } }),
  };
}

export function botData<V, M>(form: ValueForm<V, M>, diff: BotDiff): BotData<V> {
  const { bot, status, former, asRenamed } = diff;
  const entry = { ...botName(bot), status, ...changesData(form, diff) };
  if (former) return { ...entry, renamed_from: botName(former) };
  if (!asRenamed) return entry;
  if (status === 'removed') return { ...entry, renamed_to: botName(asRenamed.bot) };
  return {
    ...entry,
    renamed_from: botName(asRenamed.former),
    changes: changesData(form, asRenamed),
  };
}

function changesData<V, M>(form: ValueForm<V, M>, diff: BotDiff): ChangesData<V> {
  const fieldsData = (fields: readonly FieldChange[]): FieldData<V>[] =>
    fields.map(({ path, before, after }) => ({
      path,
      change: before === undefined ? 'added' : after === undefined ? 'removed' : 'changed',
      before: form.value(before ?? null),
      after: form.value(after ?? null),
    }));
  const renames = new Map(
    diff.renamed.flatMap((each) => [each.from, each.to].map((test) => [test, each])),
  );
  return {
    added: diff.added.map((test) => {
      const rename = renames.get(test);
      const more = rename && {
        renamed_from: testName(rename.from),
        fields: fieldsData(rename.fields),
      };
      return { ...testName(test), ...more };
    }),
    removed: diff.removed.map((test) => {
      const rename = renames.get(test);
      return { ...testName(test), ...(rename && { renamed_to: testName(rename.to) }) };
    }),
    changed: diff.changed.map((test) => ({ ...testName(test), fields: fieldsData(test.fields) })),
    fields: fieldsData(diff.fields),
  };
}

function botName({ waterfall, name }: ListedBot): BotName {
  return { waterfall, bot: name };
}

function testName({ list, name }: ListedTest): TestName {
  return { kind: list, name };
}
