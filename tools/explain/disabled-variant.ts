import type { Config } from '../../generator/config/model';
import { at, type Slot } from '../../generator/source/value';

/** For a test's name that ends in the identifier of a disabled variant: where that is disabled. */
export function disabledVariant({ variants }: Config, test: string): Slot | undefined {
  for (const body of variants.values()) {
    if (body.get('enabled') === false && test.endsWith(` ${body.get('identifier') ?? ''}`))
      return at(body, 'enabled');
  }
  return undefined;
}
