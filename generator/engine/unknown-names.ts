// Makes the findings for names that nothing defines.

import { error, type ErrorRule, type Finding } from '../findings/finding';
import type { Names } from '../support/nearest';
import { quote, series } from '../support/wording';
import { respell, splitItem } from '../syntax/entry-fixes';
import type { Sources } from '../syntax/sources';
import { type EntryRef, isList } from '../syntax/value';

export interface UnknownName extends Finding<EntryRef> {
  /** The known name that was probably meant, or several that were run together. */
  readonly meant?: readonly string[];
}

/**
 * Splits a list's item into known names. A missing comma can join names, and so can a YAML dash
 * that is indented too far.
 */
export function namesRunTogether(known: Names, item: string): string[] | undefined {
  return known.partsOf(item) ?? known.partsOf(item.replaceAll(' - ', ' '));
}

export function unknownName(
  rule: ErrorRule,
  message: string,
  name: string,
  at: EntryRef,
  known: Names,
): UnknownName {
  const isItem = isList(at.container);
  const parts = isItem ? namesRunTogether(known, name) : undefined;
  let hint = isItem ? known.suggestItem(name) : known.suggest(name);
  if (parts?.join(' - ') === name)
    hint = `Is the dash of ${series(parts.slice(1).map(quote))} indented too far?`;
  return { ...error(rule, at, message, { hint }), meant: parts ?? known.near(name).slice(0, 1) };
}

export function unknownSuite(name: string, at: EntryRef, known: Names): UnknownName {
  return unknownName('unknown-suite', `there is no suite ${quote(name)}`, name, at, known);
}

export function unknownLayer(
  noun: 'mixin' | 'variant',
  name: string,
  at: EntryRef,
  known: Names,
): UnknownName {
  return unknownName(`unknown-${noun}`, `there is no ${noun} ${quote(name)}`, name, at, known);
}

/** Offers the meant name as a fix. It is added afterwards, since build steps have no `Sources`. */
export function withFix(sources: Sources, { meant, ...finding }: UnknownName): Finding<EntryRef> {
  if (!meant?.length) return finding;
  const { at } = finding;
  const fixes = meant.length > 1 ? [splitItem(sources, at, meant)] : respell(sources, at, meant[0]);
  return { ...finding, fixes };
}
