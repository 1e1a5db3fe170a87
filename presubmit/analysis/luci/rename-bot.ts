import type { Bot } from '../../../generator/config/model';
import type { Fix } from '../../../generator/findings/fix';
import { quote } from '../../../generator/support/wording';
import { guessAt, respell } from '../../../generator/syntax/entry-fixes';
import { atKey } from '../../../generator/syntax/value';
import type { RuleContext } from '../../context';

/** Renames a bot to the name that LUCI knows, along with each use that can mean no other bot. */
export function renameBot({ project }: RuleContext, bot: Bot, name: string | undefined): Fix[] {
  if (name === undefined || bot.machines.has(name)) return [];
  const { names, directory } = project;
  const fix = guessAt(
    directory.sources,
    atKey(bot.machines, bot.name),
    `Change to ${quote(name)}`,
    (at) => {
      const hasNamesake = names.definitions('bot', bot.name).length > 1;
      const inUses = names
        .uses('bot', bot.name)
        .filter(({ waterfall }) => (waterfall ? waterfall === bot.waterfallName : !hasNamesake))
        .filter(({ document }) => document.format !== 'json')
        .flatMap(({ ref, written }) =>
          respell(directory.sources, ref, name + written.slice(bot.name.length)),
        );
      return [{ op: 'rename', at, key: name }, ...inUses.flatMap(({ edits }) => edits)];
    },
  );
  return [fix];
}
