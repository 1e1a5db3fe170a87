// build.mjs compiles schemas/ into the JavaScript beside this file.

/** The parts of a schema that bbgen reads. The last three are our own keywords. */
export interface SchemaNode {
  readonly type?: string | readonly string[];
  readonly properties?: Readonly<Record<string, SchemaNode>>;
  readonly additionalProperties?: SchemaNode | boolean;
  readonly items?: SchemaNode;
  readonly allOf?: readonly SchemaNode[];
  readonly $ref?: string;
  readonly definitions?: Readonly<Record<string, SchemaNode>>;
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
export declare const validators: Readonly<Record<string, Validator>>;

/** The schemas themselves, by path under schemas/. */
export declare function schemas(): Readonly<Record<string, SchemaNode>>;
