// Arguments that do not suit the rest of the test.

import { textAt } from '../../../checkout/bot-map';
import { dimensionSetsOf, swarmingOf } from '../../../checkout/swarming-settings';
import { quote } from '../../../generator/support/wording';
import {
  EMPTY,
  isList,
  isMapping,
  isString,
  type Mapping,
  type Path,
} from '../../../generator/syntax/value';
import type { Probe } from '.';

/** A screen's size, as in `iPad Pro (12.9-inch)`, is no version. */
const VERSION = /(?<![\d.])\d+\.\d+(?!\d|[- ]?inch)/g;
const RUNTIME = /^runtime[-_][a-z]*os[-_](\d+[._]\d+)/i;
/** `SIM_PHONE_15_18_2` ends in a version. `SIM_PHONE_15_18` does not, as a minor version has one digit. */
const KEY_VERSION = /(?<=_)\d\d_\d$/;
const DESKTOP_OS = /^(?:Win|Mac|Linux|Ubuntu|Debian)/i;
const DESKTOP_BROWSER = /^(?:release|debug)/;
const DEVICE_BROWSER = /android|cros|fuchsia|web-engine|cast|ios/;
/** Apple's GPUs have no device id. */
const APPLE = /^(?:(?:0x)?106b|apple)/i;
const ZERO = /^(?:0x)?0+$/;

export const simulatorVersion: Probe = ({ name, test, job }) => {
  const version = flag(test, '--version');
  const asked = version && /^\d+(?:\.\d+)?/.exec(version.value)?.[0];
  if (!version || !asked) return undefined;
  const lacksIt = (versions: readonly string[]): boolean =>
    versions.length > 0 &&
    !versions.some((each) => Number(each.replace('_', '.')) === Number(asked));
  const against = (other: string, hint: string): ReturnType<Probe> => ({
    path: version.path,
    message: `the simulator's version is ${quote(version.value)}, but ${other}`,
    hint,
  });

  const label = textAt(test, 'variant_id') ?? name;
  const isSimulator = flag(test, '--platform') !== undefined;
  if (isSimulator && lacksIt(label.match(VERSION) ?? []))
    return against(`its tests are named ${quote(label)}`, 'Results are filed under that name.');
  const variant = job?.suiteTest.variant?.name ?? '';
  if (isSimulator && lacksIt(variant.match(KEY_VERSION) ?? []))
    return against(`its variant is ${quote(variant)}`, 'Suites choose a simulator by that name.');
  const caches = swarmingOf(test)?.get('named_caches');
  for (const key of ['name', 'path']) {
    const runtimes = (isList(caches) ? caches.filter(isMapping) : []).flatMap((cache) => {
      const [whole, number] = RUNTIME.exec(textAt(cache, key) ?? '') ?? [];
      return whole && number ? { whole, number } : [];
    });
    if (lacksIt(runtimes.map(({ number }) => number)))
      return against(
        `its cache is ${quote(runtimes[0]?.whole ?? '')}`,
        'Each runtime has a cache of its own.',
      );
  }
  return undefined;
};

export const gpuIdOfZero: Probe = ({ bot, test }) => {
  const ids = ['--expected-vendor-id', '--expected-device-id'].map((name) => flag(test, name));
  const zero = ids.find((id) => id && ZERO.test(id.value));
  if (!zero || !isOnDesktop(test)) return undefined;
  if (APPLE.test(ids[0]?.value ?? firstDimension(test, 'gpu') ?? '')) return undefined;
  return {
    path: zero.path,
    message: `${quote(bot.name)} is a desktop, but expects a GPU whose id is 0`,
    hint: 'Without a "gpu" dimension, the ids are 0. Add one, as VENDOR:DEVICE.',
    blamesBot: true,
  };
};

export const triggerWithoutChoice: Probe = ({ bot, test }) => {
  const trigger = test.get('trigger_script');
  if (
    !isMapping(trigger) ||
    !textAt(trigger, 'script')?.endsWith('/trigger_multiple_dimensions.py')
  )
    return undefined;
  const configs = flag(trigger, '--multiple-trigger-configs')?.value.match(/\{[^{}]*\}/g);
  if (new Set(configs).size !== 1) return undefined;
  return {
    path: ['trigger_script'],
    message: `the trigger script of ${quote(bot.name)} has only one kind of machine to choose from`,
    hint: 'Give the bot "alternate_swarming_dimensions", or delete "use_multi_dimension_trigger_script".',
    blamesBot: true,
  };
};

/** An emulator's host has a desktop's os, so the browser must agree. */
function isOnDesktop(test: Mapping): boolean {
  const [os, browser = ''] = [firstDimension(test, 'os'), flag(test, '--browser')?.value];
  return os ? DESKTOP_OS.test(os) && !DEVICE_BROWSER.test(browser) : DESKTOP_BROWSER.test(browser);
}

function firstDimension(test: Mapping, key: string): string | undefined {
  return textAt(dimensionSetsOf(swarmingOf(test) ?? EMPTY)[0], key);
}

/** The last value of a flag, after `=` or as the next argument. */
function flag(owner: Mapping, name: string): { value: string; path: Path } | undefined {
  const args = owner.get('args');
  if (!isList(args)) return undefined;
  for (let index = args.length - 1; index >= 0; index--) {
    const [argument, next] = [args[index], args[index + 1]];
    if (!isString(argument) || !argument.startsWith(name)) continue;
    if (argument === name && isString(next)) return { value: next, path: ['args', index + 1] };
    if (argument[name.length] === '=')
      return { value: argument.slice(name.length + 1), path: ['args', index] };
  }
  return undefined;
}
