import type { Config } from '../../generator/config/model';
import { at, type EntryRef } from '../../generator/syntax/value';

/** Makes a look-up from a name such as `KEY IDENTIFIER` to the entry that disables that variant. */
export function disabledVariants(
  { variants }: Config,
  isKey: (key: string) => boolean,
): (name: string) => EntryRef | undefined {
  const disabled = [...variants.values()].filter((body) => body.get('enabled') === false);
  const byIdentifier = new Map(disabled.map((body) => [body.get('identifier'), body]));
  return (name) => {
    for (const { index } of name.matchAll(/ /g)) {
      const body = byIdentifier.get(name.slice(index + 1));
      if (body && isKey(name.slice(0, index))) return at(body, 'enabled');
    }
    return undefined;
  };
}
