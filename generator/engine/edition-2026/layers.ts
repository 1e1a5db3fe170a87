// How a mixin, a variant's body or a modification changes a test.

import type { Strings, Test } from '../../config/model';
import { at, isMapping, type Mapping } from '../../syntax/value';
import type { Draft } from '../draft';
import { foldArgs } from '../fold';
import { osKeys } from '../os-keys';
import type { SharedChange } from '../test-writer';
import { unknownLayer } from '../unknown-names';

/** Brings one key of a layer into the target. */
type Effect = (draft: Draft, target: Mapping, key: string, layer: Mapping) => void;
/** The effect of each key. A key that has none here replaces the test's value. */
type Effects = ReadonlyMap<string, Effect>;

const ignore: Effect = () => undefined;

const append: Effect = (draft, target, key, layer) => draft.append(target, key, layer.get(key));

const addLine: Effect = (draft, target: Test, key, layer: Test) => {
  const [above, line = ''] = [target.get('description'), layer.get('description')];
  draft.join(target, key, above === undefined ? line : `${above}\n${line}`, at(layer, key));
};

const OS_KEYS = osKeys(2026);

/** An OS-specific key is copied into the test, where the next `resolve` applies or drops it. */
const postpone: Effect = (draft, target, key, layer) => {
  draft.carry(target, key, layer);
  draft.isUnresolved = true;
};

function overlaying(effects: Readonly<Record<string, Effect>> = {}): SharedChange<Draft, Mapping> {
  const byKey: Effects = new Map(Object.entries(effects));
  return (draft, own, changes) => overlay(draft, own, changes, byKey);
}

function update(change = overlaying()): Effect {
  return (draft, target, key, layer) => {
    const changes = layer.get(key);
    if (isMapping(changes)) draft.change(target, key, change, changes);
  };
}

const SWARMING = overlaying({ dimensions: update(), named_caches: append });

const LAYER: Effects = new Map([
  ['args', append],
  ['precommit_args', append],
  ['non_precommit_args', append],
  ['description', addLine],
  ['swarming', update(SWARMING)],
  ['skylab', update()],
  ['resultdb', update(overlaying({ base_variant: update() }))],
  ...OS_KEYS.map(({ key }) => [key, postpone] as const),
]);

export function without(...keys: string[]): Effects {
  return new Map([...LAYER, ...keys.map((key) => [key, ignore] as const)]);
}

const MIXIN = without('fail_if_unused');

export function overlay(draft: Draft, target: Mapping, layer: Mapping, effects: Effects): void {
  layer.forEach((_, key) => {
    const effect = effects.get(key);
    if (effect) effect(draft, target, key, layer);
    else draft.carry(target, key, layer);
  });
}

export function applySwarming(draft: Draft, swarming: Mapping): void {
  draft.change(draft.test, 'swarming', SWARMING, swarming);
}

/** Takes out the test's OS-specific keys, and applies those that fit the bot. */
export function resolve(draft: Draft): void {
  if (!draft.isUnresolved) return;
  draft.isUnresolved = false;
  const { test } = draft;
  for (const { key, into, fits } of OS_KEYS) {
    const value = test.get(key);
    if (value === undefined) continue;
    draft.remove(test, key);
    if (!fits(draft.machine)) continue;
    if (isMapping(value)) applySwarming(draft, value);
    else draft.append(test, into, value);
  }
}

export function applyLayer(draft: Draft, layer: Mapping, effects = LAYER): void {
  overlay(draft, draft.test, layer, effects);
  resolve(draft);
  foldArgs(draft);
}

export function applyMixins(draft: Draft, names: Strings | undefined): void {
  names?.forEach((name, index) => {
    if (draft.skipped?.includes(name)) return;
    const { mixins } = draft.inputs;
    const mixin =
      mixins.get(name) ??
      draft.abandon(unknownLayer('mixin', name, at(names, index), draft.namesIn(mixins)));
    draft.enter('mixin', name, mixin, draft.recorder && at(names, index));
    applyLayer(draft, mixin, MIXIN);
  });
}
