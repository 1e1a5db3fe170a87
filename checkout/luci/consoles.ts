// The builders that the consoles of `luci-milo.cfg` show.

import { type Message, messagesOf, textOf, textsOf } from './text-proto';

const BUILDER_ID = /^(?:buildbucket\/luci\.|buildbot\/)/;

/** Gives each as `buildbucket/luci.PROJECT.BUCKET/NAME` or `buildbot/WATERFALL/NAME`. */
export function consoleBuildersIn(message: Message): string[] {
  const inner = [...message.keys()].flatMap((field) => messagesOf(message, field));
  return [
    ...textsOf(message, 'name').filter((name) => BUILDER_ID.test(name)),
    ...messagesOf(message, 'builders', 'id').map(asName),
    ...inner.flatMap(consoleBuildersIn),
  ];
}

function asName(id: Message): string {
  const part = (field: string): string => textOf(id, field) ?? '';
  return `buildbucket/luci.${part('project')}.${part('bucket')}/${part('builder')}`;
}
