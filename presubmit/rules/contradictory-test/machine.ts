// Dimensions that do not suit the bot.

import { textAt } from '../../../checkout/bot-map';
import type { ListedBot } from '../../../checkout/bot-set';
import { builderOf } from '../../../checkout/json-bots';
import { dimensionSetsOf, swarmingOf } from '../../../checkout/swarming-settings';
import { quote } from '../../../generator/support/wording';
import type { Mapping, Path } from '../../../generator/syntax/value';
import type { Probe } from '.';

const ARM = wordAmong('arm|arm64e?|aarch64|m[1-9]');
const INTEL = wordAmong('x64|x86|amd64|intel');
/** Such a bot is named for what it compiles for, and its tasks may run on a host of another kind. */
const CROSS_COMPILES = /android|chromeos|cros|fuchsia|cast|builder|compile|rosetta/i;
const TRY = wordAmong('try|trybots?|tryserver');

export const cpuAgainstName: Probe = ({ bot: { name }, test }) => {
  const isArm = ARM.test(name);
  if (isArm === INTEL.test(name) || CROSS_COMPILES.test(name)) return undefined;
  const isOther = (cpu: string): boolean => (isArm ? INTEL : ARM).test(cpu);
  const cpu = dimension(test, 'cpu', (value, set) => {
    const isHost = set.has('device') || set.has('device_type');
    return !isHost && value.split('|').every(isOther);
  });
  return (
    cpu && {
      path: cpu.path,
      message: `${quote(name)} is named for ${isArm ? 'ARM' : 'x86'}, but asks for the cpu ${quote(cpu.value)}`,
      hint: "Was it copied from another bot? Change the dimension, or the bot's name.",
      blamesBot: true,
    }
  );
};

export const tryPoolOnCiBot: Probe = ({ bot, test }) => {
  const pool = dimension(test, 'pool', (value) => TRY.test(value) && !isForTryJobs(bot));
  return (
    pool && {
      path: pool.path,
      message: `${quote(bot.name)} is no trybot, but asks for the pool ${quote(pool.value)}`,
      hint: 'Its tasks may be refused there, or wait behind try jobs.',
      blamesBot: true,
    }
  );
};

function isForTryJobs({ name, waterfall, file = '' }: ListedBot): boolean {
  return TRY.test(`${waterfall} ${name}`) || builderOf(file)?.isTrybot === true;
}

/** Unlike `\b`, this also takes `_` to part words. */
function wordAmong(words: string): RegExp {
  return new RegExp(`(?<![a-z\\d])(?:${words})(?![a-z\\d])`, 'i');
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
