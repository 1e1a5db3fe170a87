import type { ListedTest } from '../query/bot-map';
import type { Diff } from './diff-bots';
import type { FieldChange } from './field-changes';

/** The promised shape. Its values are still exact; `toJson` or a printer takes it from here. */
export function diffData({ bots, capacity }: Diff): object {
  return {
    bots: bots.map(({ bot, status, added, removed, changed, fields }) => ({
      waterfall: bot.waterfall,
      bot: bot.name,
      status,
      added: added.map(identity),
      removed: removed.map(identity),
      changed: changed.map((test) => ({ ...identity(test), fields: test.fields.map(field) })),
      fields: fields.map(field),
    })),
    capacity,
  };
}

function identity({ list, name }: ListedTest): object {
  return { kind: list, name };
}

/** `change` tells a missing side from a null one. */
function field({ path, before, after }: FieldChange): object {
  const change = before === undefined ? 'added' : after === undefined ? 'removed' : 'changed';
  return { path, change, before: before ?? null, after: after ?? null };
}
