// build.mjs gathers schemas/ into the JavaScript beside this file.

/**
 * This lists every keyword that the schemas use to constrain a value. The last four are our own.
 */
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
}

/** Each schema is keyed by its path under schemas/. */
export declare const schemas: Readonly<Record<string, SchemaNode>>;
