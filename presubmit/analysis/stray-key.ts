import type { Container, EntryRef } from '../../generator/syntax/value';
import type { RuleFinding } from '../rule';

/** A key that does not do what its writer meant it to. */
export interface StrayKey extends RuleFinding {
  readonly at: EntryRef;
  /** The field that it was meant to be. */
  readonly meant?: string;
  /** The bot, test or layer that it is in. */
  readonly owner?: Container;
}
