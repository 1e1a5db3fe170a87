import type { Bot, Section } from '../../generator/config/model';
import type { Edit } from '../../generator/findings/edit';
import type { Occurrence } from '../../generator/project/name-index';
import type { Project } from '../../generator/project/project';
import { atKey, child, type EntryRef, equal, isList } from '../../generator/syntax/value';
import type { Reach, Workbench } from '../change';
import { consults, namesakesOf, sharedName, takesFullNames } from '../exception-lookups';
import { editRenaming, refuseTaken, respelling } from './respell';
import { addressOf, below, parentOf } from '../select';

export function renameBot(bench: Workbench, bot: Bot, to: string): Reach {
  const { project } = bench;
  const renamed = botAs(project, bot, to, bot.waterfallName);
  editRenaming(bench, [
    respelling(project, atKey(bot.machines, bot.name), to),
    ...mentionsOf(project, bot).flatMap((use) =>
      (use.scope.role === 'test_suite_exceptions' ? inException : elsewhere)(
        project,
        use,
        bot,
        renamed,
      ),
    ),
    ...namesakesOf(project, renamed).flatMap((other) => qualifiedMirrors(project, other)),
  ]);
  return {
    allows: () => false,
    renaming: { from: bot.name, to, botAfter: (each) => (each === bot ? renamed : each) },
    explain: (difference) =>
      difference.bot.fullName === renamed.fullName
        ? 'an exception that names the new name, or a substitution that reads it, would apply'
        : sharedName(project, difference.bot, [to]),
  };
}

/** The bot under another name or in another waterfall, where that place is free. */
export function botAs(project: Project, bot: Bot, name: string, waterfallName: string): Bot {
  refuseTaken(
    project,
    project.names.definitions('bot', name).filter(({ waterfall }) => waterfall === waterfallName),
  );
  return { ...bot, name, waterfallName, fullName: `${name} ${waterfallName}` };
}

/** Those by its plain name may be meant for a namesake too. */
export function mentionsOf({ names }: Project, bot: Bot): Occurrence[] {
  return names
    .uses('bot', bot.name)
    .filter(({ waterfall = bot.waterfallName }) => waterfall === bot.waterfallName);
}

/** A plain name in an exception may also be there for a namesake, which keeps it. */
function inException(
  project: Project,
  { ref, waterfall }: Occurrence,
  bot: Bot,
  renamed: Bot,
): Edit[] {
  const at = addressOf(project, ref);
  const lookup = { name: String(at.path[0]), section: at.path[1] as Section };
  const namesakes = waterfall === undefined ? namesakesOf(project, bot) : [];
  if (namesakes.length && !consults(project, bot, lookup)) return [];
  const isShared = namesakes.some((other) => consults(project, other, lookup));
  if (saysTheSameOf(ref, renamed.name)) return isShared ? [] : [{ op: 'remove', at }];

  const wouldSpread =
    takesFullNames(project, lookup.section) &&
    namesakesOf(project, renamed).some((other) => consults(project, other, lookup));
  const spelling = waterfall !== undefined || wouldSpread ? renamed.fullName : renamed.name;
  if (!isShared) return [respelling(project, ref, spelling)];
  const table = parentOf(at);
  return [
    isList(ref.container)
      ? { op: 'insert', at: table, value: spelling }
      : { op: 'copy', at, to: below(table, spelling) },
  ];
}

/** Whether the section already has the same entry under another name. */
function saysTheSameOf({ container, key }: EntryRef, name: string): boolean {
  return isList(container)
    ? container.includes(name)
    : equal(child(container, key), container.get(name));
}

/** Renames a bot in `mirrors` and in the autoshard file, unless the mention is a namesake's. */
function elsewhere(
  project: Project,
  { ref, scope, waterfall }: Occurrence,
  bot: Bot,
  renamed: Bot,
): Edit[] {
  if (scope.role !== 'settings') {
    const isOnItsWaterfall = addressOf(project, ref).path[0] === bot.waterfallName;
    return isOnItsWaterfall ? [respelling(project, ref, renamed.name)] : [];
  }
  if (waterfall === undefined && namesakesOf(project, bot).length) return [];
  const needsWaterfall = waterfall !== undefined || namesakesOf(project, renamed).length > 0;
  return [respelling(project, ref, needsWaterfall ? renamed.fullName : renamed.name)];
}

/** A trybot that mirrors a bot by its plain name would not know which is meant once it has a namesake. */
function qualifiedMirrors(project: Project, bot: Bot): Edit[] {
  const mirrors = project.names
    .uses('bot', bot.name)
    .filter(({ scope, waterfall }) => scope.role === 'settings' && waterfall === undefined);
  return namesakesOf(project, bot).length
    ? []
    : mirrors.map(({ ref }) => respelling(project, ref, bot.fullName));
}
