import { error } from '../../findings/finding';
import { quote } from '../../support/wording';
import { at, type EntryRef } from '../../syntax/value';
import type { SuiteTest } from '../catalog';
import type { Draft } from '../draft';
import { exceptionFor, removeIfListed } from '../exceptions';
import { CAN_SWARM, dropSwarmingDefaults } from '../shared-steps';
import { type Step, step } from '../step';
import { merge } from './merge';

/** Gives the name under which one kind of test looks up its exceptions. */
export type KeyOf = (suiteTest: SuiteTest) => string;

export function removal(section: 'remove_from' | 'remove_gtest_from', nameOf: KeyOf): Step {
  return step(section, (draft) => removeIfListed(draft, nameOf(draft.suiteTest), section));
}

export function modifications(keyOf: KeyOf): Step {
  return step('modifications', (draft) => {
    const layer = exceptionFor(
      draft,
      draft.test.get('name') ?? keyOf(draft.suiteTest),
      'modifications',
    );
    if (layer) merge(draft, draft.test, layer);
  });
}

export function keyRemovals(keyOf: KeyOf): Step {
  return step('key_removals', (draft) => {
    const keys = exceptionFor(draft, keyOf(draft.suiteTest), 'key_removals');
    keys?.forEach((key, index) => removeKey(draft, key, at(keys, index)));
  });
}

function removeKey(draft: Draft, key: string, ref: EntryRef): void {
  const { test } = draft;
  if (test.has(key)) {
    draft.remove(test, key, ref);
  } else if (/^swarming[^\w-]/.test(key) || test.get('swarming')?.has(key)) {
    const message = `removing ${quote(key)}, a key inside "swarming", is not allowed by design`;
    const hint = 'Only top-level keys can be removed. Override the value under "modifications".';
    draft.report(
      error(test.get('swarming')?.has(key) ? 'missing-key' : 'cannot-build', ref, message, {
        hint,
      }),
    );
  } else {
    const message = `${quote(draft.suiteTest.key)} has no key ${quote(key)} to remove on ${quote(draft.bot.name)}`;
    draft.report(error('missing-key', ref, message, { hint: draft.namesIn(test).suggest(key) }));
  }
}

export const tidySwarming = step('swarming clean-up', (draft) => {
  if (!draft.test.has('swarming')) return;
  const swarming = draft.own(draft.test, 'swarming');
  if (!swarming.has(CAN_SWARM)) {
    const message = `${quote(draft.suiteTest.key)} has "swarming" without "${CAN_SWARM}"`;
    const hint = `A test run as ${draft.subject.kindName} gets no default for it.`;
    draft.fail(at(draft.test, 'swarming'), message, hint);
  }
  dropSwarmingDefaults(draft, swarming);
  if (swarming.get(CAN_SWARM)) return;
  for (const key of swarming.keys()) if (key !== CAN_SWARM) draft.remove(swarming, key);
});
