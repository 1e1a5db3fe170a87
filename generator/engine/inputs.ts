import type { Config, Exception, IsolateEntry, Section, Table, Test } from '../config/model';

/** A table that a step reads one name at a time. Its keys serve only for the hint of an error. */
export type ByName<T> = Pick<Table<T>, 'get' | 'keys'>;

/** What the steps that editions share need to know of the one in use. */
export interface EditionRules {
  /** Each argument prefix that folds, with the separator that joins its values. */
  readonly folding: readonly (readonly [prefix: string, separator: string])[];
  /** The sections that an exception can have, and whether `BOT WATERFALL` matches in each. */
  readonly sections: ReadonlyMap<Section, { readonly qualified: boolean }>;
}

/**
 * All that a step can read besides its own bot and test. A project reuses a built bot while these
 * stay the same, so whatever is added here must also be compared in project/build-cache.ts.
 */
export interface BuildInputs extends Pick<
  Config,
  'settings' | 'withoutTestIdPrefix' | 'autoshard'
> {
  readonly edition: EditionRules;
  readonly exceptions: ByName<Exception>;
  readonly isolateMap: ByName<IsolateEntry>;
  readonly mixins: ByName<Test>;
}
