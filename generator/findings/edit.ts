// An edit is plain data, so that a finding can carry one cheaply. generator/edit/ applies it.

/** Names an entry of a source by the file's absolute path and the keys that lead to the entry. */
export interface Address {
  readonly file: string;
  readonly path: readonly (string | number)[];
}

/** A fix writes only these values. The editing commands can write any `Value`. */
export type Literal = string | number | boolean | null | readonly Literal[];

/** A new entry goes last, or next to the entry that had this key or index before the batch. */
export type Placement =
  'end' | { readonly after: string | number } | { readonly before: string | number };

export interface Adding {
  /** Written as a comment that belongs to the entry. */
  readonly comment?: string;
  /** The comment goes above the entry. By default it may go beside it, as the file's others do. */
  readonly isAbove?: boolean;
  /** By default, a table or list that is sorted, or nearly so, stays sorted. */
  readonly placement?: Placement;
}

interface Removing {
  /**
   * Also removes each parent that the batch leaves empty, if its path has at least this many keys.
   * With 1, that is every parent but the file's own value.
   */
  readonly prune?: number;
}

/**
 * An entry goes to `to` with its comments and its text as written. For a mapping's entry, `to` is its
 * new address, key included. For a list's item, `to` is the list. If `to` ends in an index, either
 * becomes an item at that index. Missing parents are made.
 */
interface Transfer extends Adding {
  readonly at: Address;
  readonly to: Address;
}

/**
 * Every address in a batch refers to the files as they are before it, so indexes do not shift. An
 * address may also lead into an entry that an earlier edit of the batch makes, such as a copy.
 */
export type Edit<Written = Literal> =
  /** Gives an entry a value. A missing entry is made, and so are its missing parents. */
  | ({ readonly op: 'set'; readonly at: Address; readonly value: Written } & Adding)
  /** Adds an item to the list at `at`, which is made if need be. */
  | ({ readonly op: 'insert'; readonly at: Address; readonly value: Written } & Adding)
  /** Gives a mapping's entry another key. */
  | { readonly op: 'rename'; readonly at: Address; readonly key: string }
  | ({ readonly op: 'move' } & Transfer & Removing)
  | ({ readonly op: 'copy' } & Transfer)
  | ({ readonly op: 'remove'; readonly at: Address } & Removing)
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
