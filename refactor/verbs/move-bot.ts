import type { Bot } from '../../generator/config/model';
import type { Edit } from '../../generator/findings/edit';
import type { Occurrence } from '../../generator/project/name-index';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { atKey, equal, type Value } from '../../generator/syntax/value';
import { type Change, NOTHING, refactor } from '../change';
import { namesakesOf } from '../exception-lookups';
import { addressOf, below, botNamed, waterfallAddress, waterfallNamed } from '../select';
import { regroup } from './regroup';
import { botAs, mentionsOf } from './rename-bot';
import { respelling } from './respell';

export function moveBot(project: Project, name: string, waterfall: string): Change {
  return refactor(project, (bench) => {
    const bot = botNamed(project, name);
    const to = below(waterfallAddress(project, waterfall), 'machines', bot.name);
    if (bot.waterfallName === waterfall) {
      bench.note(`The bot ${quote(bot.name)} is already in ${quote(waterfall)}.`);
      return NOTHING;
    }
    const moved = botAs(project, bot, bot.name, waterfall);
    const at = addressOf(project, atKey(bot.machines, bot.name));
    const mentions = mentionsOf(project, bot).flatMap((use) => following(project, use, bot, moved));
    // Its text keeps its comments, but a YAML alias in it may not be usable at the new place.
    const rewritten: Edit<Value>[] = [
      { op: 'remove', at },
      { op: 'set', at: to, value: bot.machine },
    ];
    bench.edit([{ op: 'move', at, to }, ...mentions], [...rewritten, ...mentions]);
    if (!namesakesOf(project, bot).length) regroup(bench, moved, bot.waterfallName);

    const mixins = [bot.waterfall, waterfallNamed(project, waterfall)].map(
      (each) => each.get('mixins') ?? [],
    );
    const keepsMixins = equal(mixins[0], mixins[1]);
    if (!keepsMixins)
      bench.note(
        `The bot now has the mixins of ${quote(waterfall)}, in place of those of ${quote(bot.waterfallName)}.`,
      );
    return {
      allows: (difference) => !keepsMixins && difference.bot.fullName === moved.fullName,
      renaming: {
        from: bot.waterfallName,
        to: waterfall,
        botAfter: (each) => (each === bot ? moved : each),
      },
      explain: () => `an exception for ${quote(moved.fullName)} would apply`,
    };
  });
}

/** A mention by the plain name holds in any waterfall. */
function following(project: Project, use: Occurrence, bot: Bot, moved: Bot): Edit[] {
  if (use.scope.role !== 'autoshard_exceptions')
    return use.waterfall === undefined ? [] : [respelling(project, use.ref, moved.fullName)];
  const at = addressOf(project, use.ref);
  const to = { ...at, path: [moved.waterfallName, bot.name] };
  return at.path[0] === bot.waterfallName ? [{ op: 'move', at, to, prune: 1 }] : [];
}
