import { quote } from '../../support/wording';
import { at, type EntryRef, type Mapping } from '../../syntax/value';
import type { Draft } from '../draft';
import {
  endsInTest,
  EXPOSE_GC,
  fillPlaceholders,
  GPU_PURPOSE,
  GPU_TARGET,
  prependHarnessArgs,
} from '../gpu-telemetry';
import { type Step, step } from '../step';
import { dimensionsOf, isSwarmed } from './finish';
import { identifyTarget } from './test-ids';

/** Says how one kind of GPU telemetry test differs from the plain one. */
export interface Flavour {
  readonly browser?: string;
  readonly androidSuffix?: string;
}

export const WEBVIEW: Flavour = {
  browser: 'android-webview-instrumentation',
  androidSuffix: '_android_webview',
};
export const CAST: Flavour = { browser: 'cast-streaming-shell' };

const ANDROID_SUFFIXES: ReadonlyMap<string, string> = new Map([
  ['android-webview', '_android_webview'],
  ['android-chromium', '_android_chrome'],
]);

export const requireTestSuffix = step('GPU telemetry', (draft) => {
  const { key } = draft.suiteTest;
  if (endsInTest(key)) return;
  draft.fail(
    draft.keyRef,
    `the key of the GPU telemetry test ${quote(key)} must end in "test" or "tests"`,
  );
});

export function target(flavour: Flavour): Step {
  return step('GPU telemetry', (draft) => {
    const { test, inputs } = draft;
    const { definition } = draft.suiteTest;
    const os = draft.require('os_type', GPU_PURPOSE);
    const name = definition.get('test') ?? GPU_TARGET + targetSuffix(draft, os, flavour);
    const cause = at(definition, 'test');
    if (inputs.isolateMap.get(name)?.get('label') === undefined) {
      const hint = draft.namesIn(inputs.isolateMap).suggest(name);
      const ref = definition.has('test') ? cause : draft.botRef;
      draft.fail(
        ref,
        `the GPU telemetry target ${quote(name)} has no label in the isolate map`,
        hint,
      );
    }
    draft.set(test, 'test', name, cause);
    if (isSwarmed(draft)) draft.change(test, 'swarming', setIdempotent, false);
    identifyTarget(draft, name);
  });
}

function setIdempotent(draft: Draft, swarming: Mapping, value: boolean): void {
  draft.set(swarming, 'idempotent', value);
}

function targetSuffix(draft: Draft, os: string, flavour: Flavour): string {
  if (os !== 'android') return os === 'fuchsia' ? '_fuchsia' : '';
  if (flavour.androidSuffix) return flavour.androidSuffix;
  const browser = draft.require('browser_config', GPU_PURPOSE);
  return (
    ANDROID_SUFFIXES.get(browser) ??
    draft.fail(
      at(draft.machine, 'browser_config'),
      `${GPU_PURPOSE} cannot use the browser ${quote(browser)} on Android`,
      draft.namesIn(ANDROID_SUFFIXES).suggest(browser),
    )
  );
}

export function harness(flavour: Flavour): Step {
  return step('GPU telemetry', (draft) => {
    const name = flavour.browser ?? draft.require('browser_config', GPU_PURPOSE);
    const cause: EntryRef | undefined = flavour.browser
      ? undefined
      : at(draft.machine, 'browser_config');
    const browserArgs = `--extra-browser-args=${loggingFlag(draft, name)}${EXPOSE_GC}`;
    prependHarnessArgs(draft, { name, cause }, [
      '--stable-jobs',
      browserArgs,
      '--enforce-browser-version',
    ]);
    const dimensions = dimensionsOf(draft);
    fillPlaceholders(draft, dimensions?.get('gpu') === 'none' ? undefined : dimensions);
  });
}

function loggingFlag(draft: Draft, browser: string): string {
  const os = draft.machine.get('os_type');
  if (os === 'chromeos') return '--log-level=0 ';
  return os === 'fuchsia' && browser === 'fuchsia-chrome' ? '' : '--enable-logging=stderr ';
}
