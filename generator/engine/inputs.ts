import type { Config, Exception, IsolateEntry, Section, Table, Test } from '../config/model';

/** A step reads such a table one name at a time. It may list the keys only for an error's hint. */
export type ByName<T> = Pick<Table<T>, 'get' | 'keys'>;

export interface EditionRules {
  /** Arguments that share one of these prefixes are folded into one, joined by the separator. */
  readonly folding: readonly (readonly [prefix: string, separator: string])[];
  /** An exception can have these sections. A `qualified` one also matches `BOT WATERFALL`. */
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
