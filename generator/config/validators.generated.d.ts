// build.mjs compiles schemas/ into the JavaScript beside this file.

import type { SchemaNode } from './schemas.generated';

export interface Mismatch {
  readonly keyword: string;
  readonly instancePath: string;
  readonly params: { readonly missingProperty?: string; readonly additionalProperty?: string };
  readonly parentSchema: SchemaNode;
}

interface Validator {
  (data: unknown): boolean;
  readonly errors?: readonly Mismatch[] | null;
}

/** Gives the validators by path under schemas/, without `.json`. The first call sets them up. */
export declare function validators(): Readonly<Record<string, Validator>>;
