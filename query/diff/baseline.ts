// Reads the bots of a git revision from its sources and, where that differs, from its JSON.

import path from 'node:path';
import { hasWaterfalls } from '../../generator/config/find-directory';
import { filesAtRevision, type KeptFiles } from '../../generator/files/git-files';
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
  type BotSource,
  jsonBotSet,
  type ListedBot,
  NO_BOTS,
  openBotSet,
} from '../../checkout/bot-set';
import { readJsonFile } from '../../checkout/json-files';
import type { Baseline } from './compare';

/** Reads a source as a revision has it. Bots that no change reaches are shared with `now`. */
export function baselineAt(source: BotSource, revision: string, now: BotSet): Baseline {
  const { dir, isSpecs } = source;
  const files = filesAtRevision(dir, revision);
  try {
    if (!files.list(dir)) return NO_BOTS;
    if (isSpecs) return { ...openBotSet(source, files), warnings: [] };
    if (!hasWaterfalls(files, dir))
      return fromJson(files, dir, now, `${quote(revision)} has no sources`);
    const project = now.project?.reread(files) ?? Project.load(dir, { files });
    return fromSources(project, files, revision, now);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const message = `the sources at ${quote(revision)} do not load (the lines shown are that revision's); choose another --base`;
    throw new InputError(message, thrown.causes);
  }
}

function fromSources(project: Project, files: KeptFiles, revision: string, now: BotSet): Baseline {
  const errors = project.findings().filter(isError);
  if (!errors.length) return { ...botSetOf(project), ...committedBots(project, files, revision) };
  const { dir, settings } = project.directory;
  const baseline = fromJson(files, dir, now, `the sources at ${quote(revision)} do not build`);
  if (!hasOutput(baseline, now))
    throw new InputError('there is no JSON to read in their place', errors);
  return { ...baseline, mirrors: settings.get('mirrors') ?? baseline.mirrors };
}

function fromJson(files: KeptFiles, dir: string, now: BotSet, reason: string): Baseline {
  const bots = jsonBotSet(files, dir).bots.filter((bot) => !isLeftOver(bot, now));
  const warnings = bots.length ? [`${reason}, so the JSON committed there is the base`] : [];
  return { ...NO_BOTS, bots, warnings };
}

/** Hand-written files alone cannot stand in for the sources, since every other bot would seem new. */
function hasOutput({ bots }: BotSet, now: BotSet): boolean {
  const handWritten = now.project ? now.bots.filter((bot) => bot.isHandWritten) : [];
  const waterfalls = new Set(handWritten.map(({ waterfall }) => waterfall));
  return bots.some(({ waterfall }) => !waterfalls.has(waterfall));
}

/** A generated file that has outlived its waterfall has no bots now, and so must have none in the base. */
function isLeftOver({ waterfall, isHandWritten }: ListedBot, { project }: BotSet): boolean {
  if (isHandWritten || !project) return false;
  const { dir, files, waterfalls } = project.directory;
  const isInSources = waterfalls.some((each) => each.get('name') === waterfall);
  return !isInSources && (files.list(dir) ?? []).includes(`${waterfall}.json`);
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
        botSpecs(value).map(([name, spec]) => ({ waterfall, name, spec })),
      );
    else
      warnings.push(
        `${displayPath(file)} does not parse at ${quote(revision)}, so only its sources are compared`,
      );
  }
  return { committed, warnings };
}
