import { byCodePoint } from '../../support/order';
import { count, quote } from '../../support/wording';
import {
  at,
  equal,
  isList,
  isMapping,
  isString,
  type List,
  type Mapping,
} from '../../syntax/value';
import type { Draft } from '../draft';
import { fold } from '../fold';
import { listAt } from '../test-writer';

export function merge(draft: Draft, target: Mapping, layer: Mapping): void {
  layer.forEach((theirs, key) => {
    const ours = target.get(key);
    if (isMapping(ours) && isMapping(theirs)) merge(draft, draft.own(target, key), theirs);
    else if (!isList(ours) || !isList(theirs)) draft.carry(target, key, layer);
    else if (equal(ours, theirs)) return;
    else if (ours.every(isString) && theirs.every(isString))
      mergeStrings(draft, target, key, theirs);
    else mergeByPosition(draft, target, key, theirs);
  });
}

function mergeStrings(draft: Draft, target: Mapping, key: string, theirs: List): void {
  draft.append(target, key, theirs);
  if (!draft.inputs.settings.get('sort_merged_args')) {
    fold(draft, target, key);
    return;
  }
  const items = listAt(target, key).map((value, index) => ({
    value: value as string,
    from: [index],
  }));
  draft.rewrite(
    target,
    key,
    items.sort((a, b) => byCodePoint(a.value, b.value)),
  );
}

function mergeByPosition(draft: Draft, target: Mapping, key: string, theirs: List): void {
  const ours = listAt(target, key);
  const hint = 'Lists of mappings merge item by item, so a layer can change items but add none.';
  if (theirs.length > ours.length) {
    const message = `${quote(key)} has ${count(theirs.length, 'item')} here, but only ${ours.length} to merge into`;
    draft.fail(at(theirs, ours.length), message, hint);
  }
  const items = ours.map((item, index) => {
    const layer = theirs[index];
    if (layer === undefined) return { value: item, from: [index] };
    if (!isMapping(item) || !isMapping(layer)) {
      const ref = at(isMapping(layer) ? ours : theirs, index);
      return draft.fail(
        ref,
        `item ${index + 1} of ${quote(key)} is no mapping, so it cannot be merged`,
        hint,
      );
    }
    const copy = draft.copy(item);
    merge(draft, copy, layer);
    return { value: copy, from: [index] };
  });
  draft.rewrite(target, key, items);
}
