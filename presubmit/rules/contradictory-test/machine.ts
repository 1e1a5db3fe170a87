// Dimensions that do not suit the bot.

import { textAt } from '../../../checkout/bot-map';
import type { BotSet, ListedBot } from '../../../checkout/bot-set';
import { builderOf } from '../../../checkout/json-bots';
import { dimensionSetsOf, swarmingOf } from '../../../checkout/swarming-settings';
import { quote } from '../../../generator/support/wording';
import type { Mapping, Path } from '../../../generator/syntax/value';
import type { Probe } from '.';

const ARM = wordAmong('arm(?:64e?|32|v\\d+l?)?|aarch64|m[1-9]');
const INTEL = wordAmong('x64|x86|amd64|i[36]86|ia32|intel');
/** Such a bot is named for what it compiles for, and its tasks may run on a host of another kind. */
const CROSS_COMPILES =
  /android|chrome ?os|cros\b|cr os|cross|fuchsia|cast|builder|compile|rosetta/i;
const TRY = wordAmong('try|try(?:bot|job|server)s?');

export const cpuAgainstName: Probe = ({ bot: { name }, test }) => {
  const cpu = dimension(test, 'cpu', (value, set) => {
    const isHost = set.has('device') || set.has('device_type');
    return !isHost && value.split('|').every((each) => isAgainst(name, each));
  });
  return (
    cpu && {
      path: cpu.path,
      message: `${quote(name)} is named for ${familyOf(name) ?? ''}, but asks for the cpu ${quote(cpu.value)}`,
      hint: "Was it copied from another bot? Change the dimension, or the bot's name.",
      blamesBot: true,
    }
  );
};

function isAgainst(name: string, cpu: string): boolean {
  const [named, asked] = [familyOf(name), familyOf(cpu)];
  return !!named && !!asked && named !== asked && !CROSS_COMPILES.test(spaced(name));
}

/** A name with words of both families, as for an emulator, has none. */
function familyOf(name: string): 'ARM' | 'x86' | undefined {
  const words = spaced(name);
  if (ARM.test(words) === INTEL.test(words)) return undefined;
  return ARM.test(words) ? 'ARM' : 'x86';
}

export const tryPoolOnCiBot: Probe = ({ bot, test }, { botSet }) => {
  const pool = dimension(
    test,
    'pool',
    (value) =>
      value.split('|').every((each) => TRY.test(spaced(each))) && !isForTryJobs(bot, botSet),
  );
  return (
    pool && {
      path: pool.path,
      message: `${quote(bot.name)} is no trybot, but asks for the pool ${quote(pool.value)}`,
      hint: 'Its tasks may be refused there, or wait behind try jobs.',
      blamesBot: true,
    }
  );
};

function isForTryJobs({ name, waterfall, file = '' }: ListedBot, botSet: BotSet): boolean {
  return (
    TRY.test(spaced(`${waterfall} ${name}`)) ||
    builderOf(file)?.isTrybot === true ||
    botSet.mirrors.has(name) ||
    botSet.luci?.commitQueue?.content?.some((builder) => builder.name === name) === true
  );
}

function wordAmong(words: string): RegExp {
  return new RegExp(`\\b(?:${words})\\b`, 'i');
}

/** Parts the words of names such as `mac_arm64`, `ToTMacArm64` and `win11arm64`. */
function spaced(name: string): string {
  return name.replace(/_|(?<=[a-z\d])(?=[A-Z])|(?<=\d)(?=arm|x64|x86)/g, ' ');
}

function dimension(
  test: Mapping,
  key: string,
  isWrong: (value: string, set: Mapping) => boolean,
): { value: string; path: Path } | undefined {
  const swarming = swarmingOf(test);
  for (const [index, set] of swarming ? dimensionSetsOf(swarming).entries() : []) {
    const value = textAt(set, key);
    if (value === undefined || !isWrong(value, set)) continue;
    const table = swarming?.get('dimensions') === set ? ['dimensions'] : ['dimension_sets', index];
    return { value, path: ['swarming', ...table, key] };
  }
  return undefined;
}
