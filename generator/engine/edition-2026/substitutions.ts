// `$$MAGIC_SUBSTITUTION_<Name>` arguments, which stand for others that depend on the bot.

import { Names } from '../../support/nearest';
import { at, isString, type Slot } from '../../syntax/value';
import { quote } from '../../support/wording';
import type { Draft } from '../draft';
import { step } from '../edition';
import { foldArgs } from '../fold';
import * as gpu from './gpu-substitutions';
import { CROS_VM_BOARD } from './hardware';
import { Site } from './site';

type Substitution = (site: Site) => readonly string[];

const PREFIX = '$$MAGIC_SUBSTITUTION_';
const LAB_DEVICE = '--device=variable_lab_dut_hostname';

function onAndroidDesktop(...args: string[]): Substitution {
  return (site) => {
    if (site.os !== 'android') site.needs('an Android bot');
    return site.desktopBoard() ? args : [];
  };
}

function chromeosRemote(site: Site): string[] {
  if (site.isSkylab) return [];
  return site.crosBoard() === CROS_VM_BOARD
    ? ['--remote=127.0.0.1', '--remote-ssh-port=9222']
    : ['--remote=variable_chromeos_device_hostname'];
}

function chromeosFilterFile(site: Site): string[] {
  const board = site.isSkylab ? site.skylabBoard() : site.crosBoard();
  const variant = site.test.get('variant_id');
  const name = isString(variant) ? site.name.replaceAll(variant, '').trim() : site.name;
  const file = `../../testing/buildbot/filters/chromeos.${board}.${name}.filter`;
  return [`--test-launcher-filter-file=${file}`];
}

const SUBSTITUTIONS: ReadonlyMap<string, Substitution> = new Map(
  Object.entries({
    AndroidDesktopForceMainUser: onAndroidDesktop('--force-main-user'),
    AndroidDesktopGtestRemote: onAndroidDesktop(LAB_DEVICE, '--connect-over-network'),
    AndroidDesktopTelemetryRemote: onAndroidDesktop(LAB_DEVICE, '--connect-to-device-over-network'),
    ChromeOSTelemetryRemote: chromeosRemote,
    ChromeOSGtestFilterFile: chromeosFilterFile,
    GPUExpectedVendorId: gpu.expectedVendorId,
    GPUExpectedDeviceId: gpu.expectedDeviceId,
    GPUParallelJobs: gpu.parallelJobs,
    GPUTelemetryNoRootForUnrootedDevices: gpu.noRootForUnrootedDevices,
    GPUWebGLRuntimeFile: gpu.webGlRuntimeFile,
  }),
);

export const substitutions = step('substitutions', (draft) => {
  const args = draft.test.get('args');
  // A list that is empty now goes; one that substitution empties stays.
  if (!args?.length) return draft.remove(draft.test, 'args');
  if (args.some(isMagic)) {
    draft.expand(draft.test, 'args', (argument, index) =>
      isMagic(argument) ? expand(draft, argument, at(args, index)) : argument,
    );
  }
  foldArgs(draft);
});

function isMagic(argument: string): boolean {
  return argument.startsWith(PREFIX);
}

function expand(draft: Draft, argument: string, slot: Slot): readonly string[] {
  const name = argument.slice(PREFIX.length);
  const substitution = SUBSTITUTIONS.get(name);
  if (substitution) return substitution(new Site(draft, name, slot));
  const hint = new Names(SUBSTITUTIONS.keys()).suggest(name);
  draft.report({
    rule: 'unknown-substitution',
    slot,
    message: `there is no substitution ${quote(name)}`,
    hint,
  });
  return [];
}
