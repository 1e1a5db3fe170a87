// build.mjs gathers schemas/ into the JavaScript beside this file.

/** Every keyword that the schemas use. Those from `hint` on are our own. */
export interface SchemaNode {
  readonly type?: string | readonly string[];
  readonly properties?: Readonly<Record<string, SchemaNode>>;
  readonly additionalProperties?: SchemaNode | boolean;
  readonly required?: readonly string[];
  readonly items?: SchemaNode;
  readonly allOf?: readonly SchemaNode[];
  readonly not?: SchemaNode;
  readonly $ref?: string;
  readonly definitions?: Readonly<Record<string, SchemaNode>>;
  readonly enum?: readonly (string | number)[];
  readonly minimum?: number;
  readonly default?: object;
  readonly hint?: string;
  readonly construct?: string;
  readonly replacedBy?: string;
  /** The type only says how to read a YAML scalar. A value of another type is accepted as it is. */
  readonly lenient?: boolean;
  /** A test's key counts only on the bots whose fields have these values. */
  readonly appliesOn?: Readonly<Record<string, string | { readonly not: string }>>;
}

/** Each schema is keyed by its path under schemas/. */
export declare const schemas: Readonly<Record<string, SchemaNode>>;
