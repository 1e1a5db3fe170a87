import type { Config } from '../../generator/config/model';
import { at, type Slot } from '../../generator/source/value';

/** For a name made of a test's key and a disabled variant's identifier: where that is disabled. */
export function disabledVariant(
  { variants }: Config,
  name: string,
  isKey: (key: string) => boolean,
): Slot | undefined {
  for (const body of variants.values()) {
    const ending = ` ${body.get('identifier') ?? ''}`;
    if (
      body.get('enabled') === false &&
      name.endsWith(ending) &&
      isKey(name.slice(0, -ending.length))
    )
      return at(body, 'enabled');
  }
  return undefined;
}
