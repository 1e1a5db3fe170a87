// Reads the bots of a source. A directory's come from its sources or, failing those, the JSON beside them.

import path from 'node:path';
import type { Bot } from '../generator/config/model';
import { type Files, filesUnder, workingTree } from '../generator/files/files';
import { displayPath, folderName } from '../generator/files/text-file';
import { InputError, UsageError } from '../generator/findings/errors';
import type { Finding } from '../generator/findings/finding';
import { Project } from '../generator/project/project';
import {
  type BotSet,
  botSetAt,
  botSetOf,
  jsonBotSet,
  NO_BOTS,
  refuseErrors,
  settingsOf,
} from './bot-set';
import { type BotSource, buildersDirOf, infraDirAround, infraDirOf } from './bot-source';
import { builderOf } from './json-bots';
import { Luci } from './luci/luci';
import { selectBots } from './select-bots';
import { isOwnTrybot } from './trybots';

/** `botsOf` chooses how much of a directory is built at once. By default, each bot is when it is first used. */
export function openBotSet(
  { dir, specs, root }: BotSource,
  files = workingTree,
  botsOf: (project: Project) => BotSet = botSetOf,
): BotSet {
  if (specs) return specsBotSet(specs, files);
  const own = dir === undefined ? NO_BOTS : botsOf(Project.load(dir, { files }));
  return root === undefined ? own : withStarlark(own, root, files);
}

/** Gives enough bots to answer about one name, and reads as little as it can. */
export function openBotSetFor(source: BotSource, name: string): BotSet {
  const { dir, root } = source;
  if (dir === undefined) return openBotSet(source);
  const project = Project.load(dir);
  const own = botsAround(project, name) ?? allBots(project);
  const isInDirectory = own.bots.some((bot) => bot.name === name);
  return root === undefined || isInDirectory ? own : withStarlark(own, root, workingTree);
}

/** Adds the bots and trybots that Starlark writes. Where a name is in both, the directory's wins. */
export function withStarlark(own: BotSet, root: string, files: Files): BotSet {
  const luci = own.luci ?? new Luci(infraDirOf(root, files), files);
  const { bots, starlarkTrybots = [], warnings } = starlarkBotSet(luci.infraDir, files);
  const taken = new Set([...own.bots.map(({ name }) => name), ...own.mirrors.keys()]);
  const ownTrybots = new Set(own.bots.filter(isOwnTrybot).map(({ name }) => name));
  return {
    ...own,
    bots: [...own.bots, ...bots.filter(({ name }) => !taken.has(name))],
    starlarkTrybots: new Map([...starlarkTrybots].filter(([name]) => !ownTrybots.has(name))),
    luci,
    warnings: [...own.warnings, ...warnings],
  };
}

export function starlarkBotSet(infraDir: string, files: Files): BotSet {
  return botSetAt(
    files,
    filesUnder(files, buildersDirOf(infraDir)).filter((file) => builderOf(file)),
  );
}

function specsBotSet(folders: readonly string[], files: Files): BotSet {
  const paths = folders.flatMap((dir) => {
    if (workingTree.read(dir))
      throw new UsageError(`${displayPath(dir)} is a file`, 'Give its folder.');
    if (!files.list(dir)) throw new UsageError(`there is no folder ${displayPath(dir)}`);
    return filesUnder(files, dir);
  });
  const [infraDir] = folders.flatMap((dir) => infraDirAround(dir) ?? []);
  const luci = infraDir === undefined ? undefined : new Luci(infraDir, files);
  return { ...botSetAt(files, [...new Set(paths)]), luci };
}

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
function skylabBots({ directory, roster }: Project): Bot[] {
  return directory.bots.filter((bot) =>
    roster.assignments.get(bot)?.some(({ kind }) => kind.list === 'skylab_tests'),
  );
}

function botsBesideSources({ directory }: Project): BotSet {
  const { bots, warnings } = jsonBotSet(directory.files, directory.dir);
  const warning = `the sources in ${folderName(directory.dir)} are from between the editions, so this answer comes from the JSON beside them`;
  return { ...settingsOf(directory), bots, warnings: [warning, ...warnings] };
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
