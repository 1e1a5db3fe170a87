import { error } from '../../findings/finding';
import { quote } from '../../support/wording';
import { at } from '../../syntax/value';
import type { Draft } from '../draft';
import type { Item } from '../recorder';
import { nameOf } from '../shared-steps';
import { step } from '../step';

const RETRIES = 'shard_level_retries_on_ctp';

/** Each of these fields of a bot is copied into `skylab`, under the second name. */
const FROM_BOT = Object.entries({
  cros_board: 'cros_board',
  cros_model: 'cros_model',
  cros_build_target: 'cros_build_target',
  cros_dut_pool: 'dut_pool',
  [RETRIES]: RETRIES,
});

const GRAPHICS = 'chromium_Graphics';

/** A test says what to run by one of these keys. */
const SELECTORS = [
  'autotest_name',
  'cros_test_tags',
  'cros_test_tags_exclude',
  'cros_test_names',
  'cros_test_names_exclude',
  'cros_test_names_from_file',
  'cros_test_names_exclude_from_file',
];

export const fromBot = step('bot', (draft) => {
  const skylab = draft.own(draft.test, 'skylab');
  for (const [field, key] of FROM_BOT) draft.carry(skylab, key, draft.machine, field);
});

export const flatten = step('Skylab', (draft) => {
  const { test } = draft;
  const skylab = test.get('skylab');
  if (!skylab) return;
  draft.remove(test, 'skylab');
  if (!skylab.has('cros_board')) return;
  if (!skylab.has(RETRIES) && test.get('experiment_percentage') !== 100)
    draft.set(test, RETRIES, 1);
  draft.carryAll(test, skylab);
  requireSelector(draft);
});

/**
 * Chromium's Skylab tests had no selector until after August 2024, so a test without one is a sign
 * of an older directory.
 */
function requireSelector(draft: Draft): void {
  if (SELECTORS.some((key) => draft.test.has(key))) return;
  const message = 'a Skylab test does not say what to run, which the 2026 edition requires';
  const hint = [
    'Give each an "autotest_name", in its definition or in a mixin of its bots. If the committed JSON has one, keep that.',
    `GPU telemetry needs "${GRAPHICS}". Other tests may have one of these in its place: ${SELECTORS.slice(1).join(', ')}.`,
  ].join('\n');
  draft.abandon(error('unsupported-edition', draft.keyRef, message, { hint }));
}

export const requireBoard = step('Skylab', (draft) => {
  if (draft.test.has('cros_board')) return;
  const message = `${quote(draft.bot.name)} runs Skylab tests without a "cros_board"`;
  draft.fail(
    draft.botRef,
    message,
    'Set it on the bot, or under "skylab" in a variant or a mixin.',
  );
});

const BROWSER_ARGS = '--extra-browser-args';

export const gpuTelemetry = step('Skylab GPU telemetry', (draft) => {
  const { test } = draft;
  const ownSwarming = draft.suiteTest.definition.get('swarming');
  if (ownSwarming && !test.has('shards')) draft.carry(test, 'shards', ownSwarming);
  requireSelector(draft);
  if (test.get('autotest_name') !== GRAPHICS) {
    const ref = test.has('autotest_name') ? at(test, 'autotest_name') : draft.keyRef;
    draft.fail(ref, `the "autotest_name" of ${quote(nameOf(test))} must be "${GRAPHICS}"`);
  }

  const args = test.get('args') ?? [];
  const found = args.findIndex((argument) => argument.includes(BROWSER_ARGS));
  const text = args[found]?.replaceAll(`${BROWSER_ARGS}=`, '') ?? '';
  draft.set(test, 'extra_browser_args', text, at(args, found));
  const items = args.map((value, index): Item => ({ value, from: [index] }));
  draft.rewrite(test, 'args', items.toSpliced(found, 1));
});
