import { isContainer, isList, isString, type List, type Value } from '../../generator/syntax/value';
import { dotted } from '../../generator/support/wording';
import { valueText } from '../../generator/output/value-text';
import { type FieldChange, flagOf } from './field-changes';

/** One of these stands between the values of a flag that layers have folded into one. */
const SEPARATOR = /[,; ]/;

/**
 * Describes a change in words that leave out where in a list it happened and what stood around it, so that
 * one edit reads the same in every test that it reaches.
 */
export function describeChange({ path, before, after }: FieldChange): string[] {
  const isItem = typeof path.at(-1) === 'number';
  const field = dotted(isItem ? path.slice(0, -1) : path);
  const isItems = isItem || isFlatList(before ?? after);
  if (isItems && before === undefined) return itemsOf(after).map((item) => `${field}: + ${item}`);
  if (isItems && after === undefined) return itemsOf(before).map((item) => `${field}: - ${item}`);
  const folded = isItem && isString(before) && isString(after) && foldedChanges(before, after);
  if (folded) return folded.map((change) => `${field}: ${change}`);
  const side = (value?: Value): string => (value === undefined ? '(unset)' : valueText(value));
  return [`${field}: ${side(before)} → ${side(after)}`];
}

function isFlatList(value?: Value): value is List {
  return isList(value) && value.length > 0 && !value.some(isContainer);
}

function itemsOf(value: Value = null): string[] {
  return (isFlatList(value) ? value : [value]).map((item) => valueText(item));
}

/** `--enable-features=A` to `--enable-features=A,B` reads as adding `--enable-features=B`. */
function foldedChanges(before: string, after: string): string[] | undefined {
  const flag = flagOf(before);
  if (!flag || flag !== flagOf(after)) return undefined;
  const valuesOf = (text: string): string[] => text.slice(flag.length).split(SEPARATOR);
  const [old, now] = [valuesOf(before), valuesOf(after)];
  const [had, has] = [new Set(old), new Set(now)];
  const [gone, come] = [old.filter((each) => !has.has(each)), now.filter((each) => !had.has(each))];
  const kept = old.filter((each) => has.has(each));
  const keepsOrder = kept.join() === now.filter((each) => had.has(each)).join();
  if (!kept.length || !keepsOrder || !(gone.length + come.length)) return undefined;
  const separator = SEPARATOR.exec(before + after)?.[0] ?? ',';
  const part = (values: readonly string[]): string => valueText(flag + values.join(separator));
  if (gone.length && come.length) return [`${part(gone)} → ${part(come)}`];
  return [gone.length ? `- ${part(gone)}` : `+ ${part(come)}`];
}
