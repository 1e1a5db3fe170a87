// Every edition builds its GPU telemetry tests from these parts.

import type { Dimensions } from '../config/model';
import { quote } from '../support/wording';
import { at, type EntryRef } from '../syntax/value';
import type { Draft } from './draft';
import { foldArgs } from './fold';

export const GPU_TARGET = 'telemetry_gpu_integration_test';
export const GPU_PURPOSE = 'GPU telemetry tests';
export const EXPOSE_GC = '--js-flags=--expose-gc';

const PLACEHOLDER = /\$(?:\$|\{(\w+)\}|(\w+))/g;

export function endsInTest(name: string): boolean {
  return name.endsWith('test') || name.endsWith('tests');
}

/** Puts the suite, the browser and the harness's flags before the test's own arguments. */
export function prependHarnessArgs(
  draft: Draft,
  browser: { readonly name: string; readonly cause?: EntryRef },
  flags: readonly string[],
): void {
  const { test } = draft;
  const suite = test.get('telemetry_test_name');
  const suiteCause = suite === undefined ? draft.keyRef : at(test, 'telemetry_test_name');
  const start = [suite ?? draft.suiteTest.key, '--show-stdout', `--browser=${browser.name}`];
  const args = [...start, '--passthrough', '-v', ...flags];
  draft.prepend(test, 'args', draft.list(args, [suiteCause, undefined, browser.cause]));
  draft.remove(test, 'telemetry_test_name');
}

/** Fills in `$os_type`, `$gpu_vendor_id` and `$gpu_device_id`, then folds the arguments. */
export function fillPlaceholders(draft: Draft, dimensions: Dimensions | undefined): void {
  const args = draft.test.get('args') ?? [];
  if (args.some((argument) => argument.includes('$'))) {
    const fill = (whole: string, braced?: string, bare?: string): string =>
      whole === '$$' ? '$' : (placeholder(draft, braced ?? bare, dimensions) ?? whole);
    draft.expand(draft.test, 'args', (argument) =>
      argument.includes('$') ? argument.replace(PLACEHOLDER, fill) : argument,
    );
  }
  foldArgs(draft);
}

function placeholder(draft: Draft, name?: string, dimensions?: Dimensions): string | undefined {
  if (name === 'os_type') return draft.require('os_type', GPU_PURPOSE);
  if (name !== 'gpu_vendor_id' && name !== 'gpu_device_id') return undefined;
  const gpu = dimensions?.get('gpu');
  if (!dimensions || gpu == null) return '0';
  const [vendor, device] = gpuIds(gpu);
  if (name === 'gpu_vendor_id') return vendor;
  return device ?? draft.fail(at(dimensions, 'gpu'), noDeviceId(gpu));
}

/** `10de:2184-27.21` has the ids `10de` and `2184`. */
export function gpuIds(gpu: string): [vendor: string, device: string | undefined] {
  const [vendor = '', device] = (gpu.split('-', 1)[0] ?? '').split(':');
  return [vendor, device];
}

function noDeviceId(gpu: string): string {
  return `the gpu dimension ${quote(gpu)} has no device id; write it as VENDOR:DEVICE`;
}
