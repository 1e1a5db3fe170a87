// build.mjs compiles schemas/ into the JavaScript beside this file.

/** The parts of a schema that messages are made from. `hint` and the last two are our own. */
export interface SchemaNode {
  readonly type?: string | readonly string[];
  readonly properties?: Readonly<Record<string, unknown>>;
  readonly enum?: readonly (string | number)[];
  readonly minimum?: number;
  readonly default?: object;
  readonly hint?: string;
  readonly construct?: string;
  readonly replacedBy?: string;
}

export interface Mismatch {
  readonly keyword: string;
  readonly instancePath: string;
  readonly params: { readonly missingProperty?: string; readonly additionalProperty?: string };
  readonly parentSchema: SchemaNode;
}

export interface Validator {
  (data: unknown): boolean;
  readonly errors?: readonly Mismatch[] | null;
}

/** By path under schemas/, without `.json`. */
declare const validators: Readonly<Record<string, Validator>>;
export default validators;
