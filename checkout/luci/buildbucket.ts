// The builders in `cr-buildbucket.cfg`, each with the group whose JSON file it reads.

import { jsonOrUndefined } from '../../generator/support/unknown-json';
import { type Message, messagesOf, textOf, textsOf } from './text-proto';

const GROUP_PROPERTIES = ['builder_group', 'mastername'];

/** Maps each builder's name to its groups in all buckets. A builder need not have a group. */
export type Builders = ReadonlyMap<string, ReadonlySet<string>>;

export function buildersIn(config: Message): Builders {
  const groupOf = groupFinder(messagesOf(config, 'builder_mixins'));
  const builders = new Map<string, Set<string>>();
  for (const swarming of messagesOf(config, 'buckets', 'swarming')) {
    const [defaults] = messagesOf(swarming, 'builder_defaults');
    for (const builder of messagesOf(swarming, 'builders')) {
      const groups = builders.get(nameOf(builder)) ?? new Set();
      const group = groupOf(builder) ?? (defaults && groupOf(defaults));
      builders.set(nameOf(builder), group === undefined ? groups : groups.add(group));
    }
  }
  return builders;
}

function nameOf(message: Message): string {
  return textOf(message, 'name') ?? '';
}

/** In a file that is written by hand, a builder takes its group from the last of its mixins to have one. */
function groupFinder(mixins: readonly Message[]): (builder: Message) => string | undefined {
  const byName = new Map(mixins.map((mixin) => [nameOf(mixin), mixin]));
  return (builder) => {
    const seen = new Set<Message>();
    const pending = [builder];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (seen.has(next)) continue;
      seen.add(next);
      const group = ownGroup(next);
      if (group !== undefined) return group;
      pending.push(...textsOf(next, 'mixins').flatMap((name) => byName.get(name) ?? []));
    }
    return undefined;
  };
}

function ownGroup(builder: Message): string | undefined {
  const properties = new Map<string, unknown>();
  for (const json of textsOf(builder, 'properties').map(jsonOrUndefined)) {
    for (const [key, value] of Object.entries(json ?? {})) properties.set(key, value);
  }
  for (const recipe of messagesOf(builder, 'recipe')) {
    for (const [key, text] of groupLines(recipe, 'properties')) properties.set(key, text);
    for (const [key, json] of groupLines(recipe, 'properties_j'))
      properties.set(key, jsonOrUndefined(json));
  }
  return GROUP_PROPERTIES.map((key) => properties.get(key)).find(
    (each) => typeof each === 'string',
  );
}

/** A recipe has its properties as lines of the form `key:value`. */
function groupLines(recipe: Message, field: string): [key: string, value: string][] {
  return textsOf(recipe, field).flatMap((line): [string, string][] => {
    const colon = line.indexOf(':');
    const key = line.slice(0, colon).trim();
    return GROUP_PROPERTIES.includes(key) ? [[key, line.slice(colon + 1)]] : [];
  });
}
