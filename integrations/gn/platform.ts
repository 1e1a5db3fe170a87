// Finds the platform that bots build for, which selects a section of the analyze config.

import { textAt, testsIn } from '../../checkout/bot-map';
import type { ListedBot } from '../../checkout/bot-set';
import { dimensionSetsOf, swarmingOf } from '../../checkout/swarming-settings';
import { type Gn, gnTargetOs } from './run-gn';

/** Swarming's `os` dimension, `os_type` and Node each have their own names for a platform. */
const PLATFORMS: readonly (readonly [RegExp, string])[] = [
  [/^(linux|ubuntu|debian)/i, 'linux'],
  [/^(mac|darwin)/i, 'mac'],
  [/^win/i, 'win'],
  [/^android/i, 'android'],
  [/^(chromeos|lacros)/i, 'chromeos'],
  [/^fuchsia/i, 'fuchsia'],
  [/^ios/i, 'ios'],
];

/**
 * A bot's `os_type` decides. Without one, the build's `target_os` comes before the machines that
 * the tests run on, since those may only host an emulator. Failing both, GN builds for this machine.
 */
export function platformsOf(bots: readonly ListedBot[], gn: Gn): string[] {
  const targetOs = bots.every(osTypeOf) ? undefined : gnTargetOs(gn);
  return bots.flatMap((bot) => {
    const stated = osTypeOf(bot) ?? targetOs;
    if (stated !== undefined) return [stated, ...platformNamed(stated)];
    const tested = testedSystems(bot).flatMap(platformNamed);
    return tested.length ? tested : platformNamed(gn.host.platform);
  });
}

function osTypeOf({ built }: ListedBot): string | undefined {
  return built?.bot.machine.get('os_type') ?? undefined;
}

function testedSystems({ spec }: ListedBot): string[] {
  return testsIn(spec)
    .flatMap(({ test }) => swarmingOf(test) ?? [])
    .flatMap(dimensionSetsOf)
    .flatMap((dimensions) => textAt(dimensions, 'os')?.split('|') ?? []);
}

export function platformNamed(system: string): string[] {
  return PLATFORMS.filter(([names]) => names.test(system)).map(([, platform]) => platform);
}
