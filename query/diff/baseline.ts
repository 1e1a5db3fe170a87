// Reads the bots of a git revision from its sources and, where that differs, from its JSON.

import path from 'node:path';
import { hasWaterfalls } from '../../generator/config/find-directory';
import { filesAtRevision, type KeptFiles } from '../../generator/files/git-files';
import { formerPlace } from '../../generator/files/git-moves';
import { Repository } from '../../generator/files/repository';
import { displayPath } from '../../generator/files/text-file';
import { InputError } from '../../generator/findings/errors';
import { isError } from '../../generator/findings/finding';
import { Project } from '../../generator/project/project';
import { renderWaterfalls } from '../../generator/project/waterfall-files';
import { quote } from '../../generator/support/wording';
import { EMPTY, isMapping } from '../../generator/syntax/value';
import { botSpecs } from '../../checkout/bot-map';
import {
  type BotSet,
  botSetOf,
  isKeptByHand,
  jsonBotSet,
  type ListedBot,
  NO_BOTS,
  settingsOf,
} from '../../checkout/bot-set';
import { type BotSource, directoryPlaces, homeOf, infraDirOf } from '../../checkout/bot-source';
import { readJsonFile } from '../../checkout/json-files';
import { Luci } from '../../checkout/luci/luci';
import { openBotSet, withStarlark } from '../../checkout/open-bots';
import type { Baseline } from './compare';

/** Reads a source as a revision has it. Bots that no change reaches are shared with `now`. */
export function baselineAt(source: BotSource, revision: string, now: BotSet): Baseline {
  const { specs, root } = source;
  const files = filesAtRevision(homeOf(source), revision);
  try {
    if (specs) {
      const existing = specs.flatMap((dir) =>
        files.list(dir) ? dir : (movedFrom(dir, revision) ?? []),
      );
      return { ...openBotSet({ specs: existing }, files), warnings: [] };
    }
    const own = directoryAt(source, files, revision, now);
    if (root === undefined) return own;
    // The base may have had no directory, or sources that cannot say where `<infra>` is.
    const luci = own.luci ?? new Luci(now.directory?.infraDir ?? infraDirOf(root, files), files);
    return { ...own, ...withStarlark({ ...own, luci }, root, files), warnings: own.warnings };
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const message = `the sources at ${quote(revision)} do not load (the lines shown are that revision's); choose another --base`;
    throw new InputError(message, thrown.causes);
  }
}

function directoryAt(source: BotSource, files: KeptFiles, revision: string, now: BotSet): Baseline {
  const dir = source.dir ?? directoryPlaces(source).find((each) => isKept(files, each));
  if (dir === undefined) return NO_BOTS;
  const former = hasWaterfalls(files, dir) ? undefined : movedFrom(dir, revision);
  if (former !== undefined)
    return fromSources(Project.load(former, { files }), files, revision, now);
  if (!files.list(dir)) return NO_BOTS;
  if (!hasWaterfalls(files, dir))
    return fromJson(files, dir, now, `${quote(revision)} has no sources`);
  // Of a directory that has since gone, only what its builders read matters.
  const committed = source.dir === undefined ? jsonBotSet(files, dir) : NO_BOTS;
  if (committed.bots.some((bot) => !isKeptByHand(bot))) return committed;
  const project = now.project?.reread(files) ?? Project.load(dir, { files });
  return fromSources(project, files, revision, now);
}

function movedFrom(dir: string, revision: string): string | undefined {
  const repository = Repository.find(dir);
  if (!repository) return undefined;
  const former = formerPlace(repository, revision, dir);
  return former === undefined ? undefined : path.join(repository.root, former);
}

/** A dependency's directory is on the disk, but was never this checkout's. */
function isKept(files: KeptFiles, dir: string): boolean {
  const names = hasWaterfalls(files, dir) ? files.list(dir) : undefined;
  return names?.some((name) => files.keeps(path.join(dir, name))) ?? false;
}

function fromSources(project: Project, files: KeptFiles, revision: string, now: BotSet): Baseline {
  const errors = project.findings().filter(isError);
  if (!errors.length) return { ...botSetOf(project), ...committedBots(project, files, revision) };
  const { dir } = project.directory;
  const baseline = fromJson(files, dir, now, `the sources at ${quote(revision)} do not build`);
  if (!hasOutput(baseline, now))
    throw new InputError('there is no JSON to read in their place', errors);
  return { ...baseline, ...settingsOf(project.directory) };
}

function fromJson(files: KeptFiles, dir: string, now: BotSet, reason: string): Baseline {
  const bots = jsonBotSet(files, dir).bots.filter((bot) => !isLeftOver(bot, now));
  const warnings = bots.length ? [`${reason}, so the JSON committed there is the base`] : [];
  return { ...NO_BOTS, bots, warnings };
}

/** Hand-written files alone cannot stand in for the sources, since every other bot would seem new. */
function hasOutput({ bots }: BotSet, now: BotSet): boolean {
  const handWritten = now.project ? now.bots.filter(isKeptByHand) : [];
  const waterfalls = new Set(handWritten.map(({ waterfall }) => waterfall));
  return bots.some(({ waterfall }) => !waterfalls.has(waterfall));
}

/** A file that has outlived its waterfall gives no bot now whose name the sources have, and so must give none in the base. */
function isLeftOver({ name, waterfall, origin }: ListedBot, { project }: BotSet): boolean {
  if (origin === 'hand-written' || !project) return false;
  const { dir, files, waterfalls, bots } = project.directory;
  const isInSources = waterfalls.some((each) => each.get('name') === waterfall);
  const isOrphan = !isInSources && (files.list(dir) ?? []).includes(`${waterfall}.json`);
  return isOrphan && bots.some((bot) => bot.name === name);
}

/** Parses only the committed files whose bytes are not those that the sources give. */
function committedBots(
  project: Project,
  files: KeptFiles,
  revision: string,
): Pick<Baseline, 'committed' | 'warnings'> {
  const fileOf = (waterfall: string): string =>
    path.join(project.directory.dir, `${waterfall}.json`);
  const names = project.directory.waterfalls.map((each) => each.get('name') ?? '');
  // Some projects commit no output, or keep it in another folder.
  if (!names.some((name) => files.keeps(fileOf(name)))) return { warnings: [] };
  const committed = new Map<string, ListedBot[]>();
  const warnings: string[] = [];
  for (const { waterfall, bytes } of renderWaterfalls(project).files) {
    const file = fileOf(waterfall);
    if (files.keepsAs(file, bytes)) continue;
    const json = readJsonFile(files, file);
    const isIgnored = json !== undefined && !files.keeps(file);
    if (isIgnored) continue;
    const value = json ? json.document?.value : EMPTY;
    if (isMapping(value))
      committed.set(
        waterfall,
        botSpecs(value).map(([name, spec]) => ({ waterfall, name, spec, origin: 'json' })),
      );
    else
      warnings.push(
        `${displayPath(file)} does not parse at ${quote(revision)}, so only its sources are compared`,
      );
  }
  return { committed, warnings };
}
