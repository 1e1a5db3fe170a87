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
const DESKTOP_OS = /^(?:Windows|Mac|Linux|Ubuntu|Debian)/;
const DESKTOP_BROWSER = /^(?:release|debug)/;
/** Apple's GPUs have no device id. */
const APPLE = /^(?:0x)?106b$/;

export const simulatorVersion: Probe = ({ name, test }) => {
  const version = flag(test, '--platform') && flag(test, '--version');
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
  if (lacksIt(label.match(VERSION) ?? []))
    return against(`its tests are named ${quote(label)}`, 'Results are filed under that name.');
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
  const vendor = flag(test, '--expected-vendor-id');
  if (!vendor || APPLE.test(vendor.value)) return undefined;
  const zero = [vendor, flag(test, '--expected-device-id')].find((id) => id?.value === '0');
  if (!zero || !isOnDesktop(test)) return undefined;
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
  const [dimensions] = dimensionSetsOf(swarmingOf(test) ?? EMPTY);
  const [os, browser] = [textAt(dimensions, 'os'), flag(test, '--browser')?.value];
  const signs = [os && DESKTOP_OS.test(os), browser && DESKTOP_BROWSER.test(browser)];
  return signs.includes(true) && !signs.includes(false);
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
