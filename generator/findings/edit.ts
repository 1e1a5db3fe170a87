// An edit as plain data, so that a finding can carry one at no cost. generator/edit/ turns it into text.

/** An entry of a source: the file's absolute path, and the keys that lead down to the entry. */
export interface Address {
  readonly file: string;
  readonly path: readonly (string | number)[];
}

/** The values that a fix writes. The editing commands write any `Value`. */
export type Literal = string | number | boolean | null | readonly Literal[];

export type Edit<Written = Literal> =
  /** Gives an entry a value. It is made if need be, with the entries that lead to it. */
  | { readonly op: 'set'; readonly at: Address; readonly value: Written }
  /** Adds an item to the list at `at`, which is made if need be. */
  | { readonly op: 'insert'; readonly at: Address; readonly value: Written }
  /** Gives a mapping's entry another key. */
  | { readonly op: 'rename'; readonly at: Address; readonly key: string }
  | { readonly op: 'move'; readonly at: Address; readonly to: Address }
  | { readonly op: 'remove'; readonly at: Address }
  /** Orders a mapping by its keys, or a list of mappings by the field `by`. */
  | { readonly op: 'sort'; readonly at: Address; readonly by?: string }
  /** Replaces characters, for a slip that has no entry of its own, such as a missing comma. */
  | {
      readonly op: 'splice';
      readonly file: string;
      readonly start: number;
      readonly end: number;
      readonly text: string;
    };
