// A few fields, such as `base_variant`, take any value in .pyl, while YAML reads theirs as text.

import { Shape } from '../../generator/config/shape';
import { applyTextEdits } from '../../generator/edit/text-edits';
import { readDocument } from '../../generator/syntax/read-document';
import {
  at,
  type EntryRef,
  isContainer,
  isList,
  isString,
  type Value,
} from '../../generator/syntax/value';
import { TYPED_TAG } from '../../generator/syntax/yaml/typed-tag';

/** Takes YAML that was printed from .pyl, and tags each number or boolean that would turn into text. */
export function withTypesKept(yaml: string, schema: string): string {
  const { document } = readDocument('converted.yaml', Buffer.from(yaml));
  if (!document) return yaml;
  const edits = nonTextInTextPlaces(document.value, Shape.of(schema)).flatMap((ref) => {
    const start = document.entry(ref)?.value.start;
    return start === undefined ? [] : { start, end: start, text: `${TYPED_TAG.tag} ` };
  });
  return applyTextEdits(yaml, edits);
}

function nonTextInTextPlaces(value: Value, shape: Shape): EntryRef[] {
  if (!isContainer(value)) return [];
  const refs = (ref: EntryRef, item: Value, inner: Shape): EntryRef[] => {
    if (isContainer(item)) return nonTextInTextPlaces(item, inner);
    return item !== null && !isString(item) && inner.wantsText ? [ref] : [];
  };
  return isList(value)
    ? value.flatMap((item, index) => refs(at(value, index), item, shape.item))
    : [...value].flatMap(([key, item]) => refs(at(value, key), item, shape.member(key)));
}
