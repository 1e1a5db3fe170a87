// Chooses where a query's answer comes from: the sources or, failing those, the JSON beside them.

import path from 'node:path';
import type { Bot } from '../generator/config/model';
import type { Files } from '../generator/files/files';
import { folderName } from '../generator/files/text-file';
import { InputError, UsageError } from '../generator/findings/errors';
import type { Finding } from '../generator/findings/finding';
import type { Project } from '../generator/project/project';
import { EMPTY } from '../generator/syntax/value';
import { type BotSet, botSetOf, jsonBotSet, refuseErrors } from './bot-set';
import { selectBots } from './select-bots';

/** Builds every bot, so it refuses sources that have an error anywhere. */
export function allBots(project: Project): BotSet {
  const findings = project.findings();
  if (showsOtherEdition(findings)) {
    const fromJson = botsBesideSources(project);
    if (fromJson.bots.length) return fromJson;
  }
  refuseErrors(findings);
  return botSetOf(project);
}

/**
 * Gives enough bots to answer about one name. It builds few bots besides those that the name stands
 * for, and parses only the hand-written files that mention them. It is undefined if anything goes
 * wrong, since the best answer then needs all the bots.
 */
export function botsAround(project: Project, name: string): BotSet | undefined {
  if (showsOtherEdition(project.findings(skylabBots(project)))) return undefined;
  const { files, settings } = project.directory;
  const names = [name, settings.get('mirrors')?.get(name) ?? []].flat();
  try {
    const botSet = botSetOf(project, onlyMentioning(files, names));
    // Reading a bot's spec builds it, which throws if it has an error.
    selectBots(botSet, name).bots.map(({ spec }) => spec);
    return botSet;
  } catch (thrown) {
    if (thrown instanceof InputError || thrown instanceof UsageError) return undefined;
    throw thrown;
  }
}

function showsOtherEdition(findings: readonly Finding[]): boolean {
  return findings.some(({ rule }) => rule === 'unsupported-edition');
}

/** Some old directories show their age only when their Skylab tests are built. */
function skylabBots({ directory, plan }: Project): Bot[] {
  return directory.bots.filter((bot) =>
    plan.assignments.get(bot)?.some(({ kind }) => kind.list === 'skylab_tests'),
  );
}

function botsBesideSources({ directory }: Project): BotSet {
  const { bots, warnings } = jsonBotSet(directory.files, directory.dir);
  const warning = `the sources in ${folderName(directory.dir)} are from between the editions, so this answer comes from the JSON beside them`;
  return {
    bots,
    mirrors: directory.settings.get('mirrors') ?? EMPTY,
    directory,
    warnings: [warning, ...warnings],
  };
}

/** Hides each JSON file that cannot hold a bot called by one of the names. */
function onlyMentioning(files: Files, names: readonly string[]): Files {
  return {
    list: (dir) => files.list(dir),
    read(file) {
      const bytes = files.read(file);
      const suffix = ` ${path.basename(file, '.json')}`;
      // Escapes and UTF-16 can spell a name in other bytes.
      const signs = [...names.map((name) => `"${name}"`), '\\', '\0'];
      const isNamed = names.some((name) => name.endsWith(suffix));
      return isNamed || signs.some((sign) => bytes?.includes(sign)) ? bytes : undefined;
    },
  };
}
