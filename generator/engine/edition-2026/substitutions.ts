// `$$MAGIC_SUBSTITUTION_<Name>` arguments, which stand for others that depend on the bot.

import { error } from '../../findings/finding';
import { Names } from '../../support/nearest';
import { quote } from '../../support/wording';
import { at, type EntryRef, isString } from '../../syntax/value';
import type { Draft } from '../draft';
import { foldArgs } from '../fold';
import { step } from '../step';
import * as gpu from './gpu-substitutions';
import { CROS_VM_BOARD } from './hardware';
import { SubstitutionContext } from './substitution-context';

type Substitution = (context: SubstitutionContext) => readonly string[];

const PREFIX = '$$MAGIC_SUBSTITUTION_';
const LAB_DEVICE = '--device=variable_lab_dut_hostname';

function onAndroidDesktop(...args: string[]): Substitution {
  return (context) => {
    if (context.os !== 'android') context.needs('an Android bot');
    return context.desktopBoard() ? args : [];
  };
}

function chromeosRemote(context: SubstitutionContext): string[] {
  if (context.isSkylab) return [];
  return context.crosBoard() === CROS_VM_BOARD
    ? ['--remote=127.0.0.1', '--remote-ssh-port=9222']
    : ['--remote=variable_chromeos_device_hostname'];
}

function chromeosFilterFile(context: SubstitutionContext): string[] {
  const board = context.isSkylab ? context.skylabBoard() : context.crosBoard();
  const variant = context.test.get('variant_id');
  const name = isString(variant) ? context.name.replaceAll(variant, '').trim() : context.name;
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

function expand(draft: Draft, argument: string, ref: EntryRef): readonly string[] {
  const name = argument.slice(PREFIX.length);
  const substitution = SUBSTITUTIONS.get(name);
  if (substitution) return substitution(new SubstitutionContext(draft, name, ref));
  const hint = new Names(SUBSTITUTIONS.keys()).suggest(name);
  draft.report(
    error('unknown-substitution', ref, `there is no substitution ${quote(name)}`, { hint }),
  );
  return [];
}
