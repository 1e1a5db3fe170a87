// Expands each `$$MAGIC_SUBSTITUTION_<Name>` argument into arguments that depend on the bot.

import { error } from '../../findings/finding';
import { quote } from '../../support/wording';
import { at, type EntryRef, isString } from '../../syntax/value';
import type { Draft } from '../draft';
import { foldArgs } from '../fold';
import { step } from '../step';
import * as gpu from './gpu-substitutions';
import { CROS_VM_BOARD } from './hardware';
import { SubstitutionFacts } from './substitution-facts';

type Substitution = (facts: SubstitutionFacts) => readonly string[];

const PREFIX = '$$MAGIC_SUBSTITUTION_';
const LAB_DEVICE = '--device=variable_lab_dut_hostname';

function onAndroidDesktop(...args: string[]): Substitution {
  return (facts) => {
    if (facts.os !== 'android') facts.needs('an Android bot');
    return facts.desktopBoard() ? args : [];
  };
}

function chromeosRemote(facts: SubstitutionFacts): string[] {
  if (facts.isSkylab) return [];
  return facts.crosBoard() === CROS_VM_BOARD
    ? ['--remote=127.0.0.1', '--remote-ssh-port=9222']
    : ['--remote=variable_chromeos_device_hostname'];
}

function chromeosFilterFile(facts: SubstitutionFacts): string[] {
  const board = facts.isSkylab ? facts.skylabBoard() : facts.crosBoard();
  const variant = facts.test.get('variant_id');
  const name = isString(variant) ? facts.name.replaceAll(variant, '').trim() : facts.name;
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
  // An `args` list that is already empty is dropped, but one that substitution empties is kept.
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
  if (substitution) return substitution(new SubstitutionFacts(draft, name, ref));
  const hint = draft.namesIn(SUBSTITUTIONS).suggest(name);
  draft.report(
    error('unknown-substitution', ref, `there is no substitution ${quote(name)}`, { hint }),
  );
  return [];
}
