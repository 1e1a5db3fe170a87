import type { Container, EntryRef } from '../../../generator/syntax/value';
import type { RuleFinding } from '../../rule';

/** A stray key is one that does not do what its writer meant it to. */
export interface StrayKey extends RuleFinding {
  readonly at: EntryRef;
  /** The key was probably meant to be this field. */
  readonly meant?: string;
  /** The key is in this bot, test or layer. */
  readonly owner?: Container;
}
