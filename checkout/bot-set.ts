// A bot set holds the bots that a command answers about, from sources or from JSON.

import path from 'node:path';
import type { Bot, Table } from '../generator/config/model';
import { type Files, filesUnder, workingTree } from '../generator/files/files';
import { displayPath } from '../generator/files/text-file';
import { InputError, UsageError } from '../generator/findings/errors';
import { type Finding, isError, tidyFindings } from '../generator/findings/finding';
import type { BuiltBot } from '../generator/project/built-bot';
import type { Directory } from '../generator/project/directory';
import { Project } from '../generator/project/project';
import { count, quote } from '../generator/support/wording';
import { EMPTY, equal, type Mapping } from '../generator/syntax/value';
import { botSpecs, holdsBots, isGenerated } from './bot-map';
import { type JsonFile, mayHoldBots, otherJsonFiles, readJsonFiles } from './json-files';

export interface ListedBot {
  readonly waterfall: string;
  readonly name: string;
  /** The JSON has this under the bot's name. */
  readonly spec: Mapping;
  /** Only a bot from the sources has this. */
  readonly built?: BuiltBot;
  /** Only a bot from JSON has this. It is the path as the user sees it. */
  readonly file?: string;
  /** The bot is in a JSON file beside the sources that no generator wrote. */
  readonly isHandWritten?: boolean;
}

export interface BotSet {
  readonly bots: readonly ListedBot[];
  /** This maps each trybot to the bots that it mirrors. */
  readonly mirrors: Table<string | readonly string[]>;
  /** This is missing if all the bots come from JSON. */
  readonly project?: Project;
  /** This is missing if there are no sources. */
  readonly directory?: Directory;
  readonly warnings: readonly string[];
}

export type DirectoryBotSet = BotSet & { readonly directory: Directory };

/** Bots come from a configuration directory, or from a tree of JSON specs. */
export interface BotSource {
  readonly dir: string;
  readonly isSpecs?: boolean;
}

export const NO_BOTS: BotSet = { bots: [], mirrors: EMPTY, warnings: [] };

export function openBotSet({ dir, isSpecs }: BotSource, files = workingTree): BotSet {
  return isSpecs ? specsBotSet(dir, files) : botSetOf(Project.load(dir, { files }));
}

/** Lists the generated bots, then those of the hand-written files beside the sources. */
export function botSetOf(project: Project, files = project.directory.files): DirectoryBotSet {
  const { directory } = project;
  const generated = generatedBots(project);
  const others = otherJsonFiles({ ...directory, files });
  const handWritten = botsInFiles(
    others.filter(({ document }) => !document || !isGenerated(document.value)),
    true,
  );
  return {
    bots: [...generated, ...handWritten.bots],
    mirrors: directory.settings.get('mirrors') ?? EMPTY,
    project,
    directory,
    warnings: handWritten.warnings,
  };
}

/** Reads the bots of a configuration directory from its JSON alone, generated or not. */
export function jsonBotSet(files: Files, dir: string): BotSet {
  const paths = (files.list(dir) ?? []).map((name) => path.join(dir, name));
  return { ...botsInFiles(readWhole(files, paths), true), mirrors: EMPTY };
}

/** Each bot is built when its tests are first asked for, so a question about one builds no other. */
export function generatedBots(project: Project): ListedBot[] {
  if (project.sourceFindings.some(isError)) refuseErrors(project.findings());
  return project.directory.bots.map((bot) => new GeneratedBot(project, bot));
}

class GeneratedBot implements ListedBot {
  readonly waterfall: string;
  readonly name: string;

  constructor(
    private readonly project: Project,
    private readonly bot: Bot,
  ) {
    this.waterfall = bot.waterfallName;
    this.name = bot.name;
  }

  get spec(): Mapping {
    return this.built.spec;
  }

  get built(): BuiltBot {
    const built = this.project.bot(this.bot);
    if (built.diagnoses.some(({ findings }) => findings.some(isError)))
      refuseErrors(this.project.findings());
    return built;
  }
}

export function fullName({ name, waterfall }: Pick<ListedBot, 'name' | 'waterfall'>): string {
  return `${name} ${waterfall}`;
}

/** Identifies a bot across versions of a directory. */
export function botKey({ name, waterfall }: Pick<ListedBot, 'name' | 'waterfall'>): string {
  return `${waterfall}/${name}`;
}

export function refuseErrors(findings: readonly Finding[]): void {
  const errors = tidyFindings(findings.filter(isError));
  if (!errors.length) return;
  throw new InputError(
    `cannot answer while the input has ${count(errors.length, 'error')}`,
    errors,
  );
}

function specsBotSet(dir: string, files: Files): BotSet {
  if (files.read(dir)) throw new UsageError(`${displayPath(dir)} is a file`, 'Give its folder.');
  if (!files.list(dir)) throw new UsageError(`there is no folder ${displayPath(dir)}`);
  return { ...botsInFiles(readWhole(files, filesUnder(files, dir))), mirrors: EMPTY };
}

/** Refuses a broken file that has bots, since an answer without them would be wrong. */
function readWhole(files: Files, paths: readonly string[]): JsonFile[] {
  const found = readJsonFiles(files, paths);
  refuseErrors(found.flatMap((file) => (file.document || !mayHoldBots(file) ? [] : file.findings)));
  return found;
}

/** A bot that stands in several files counts once, as the first has it. */
function botsInFiles(
  files: readonly JsonFile[],
  areBesideSources = false,
): Pick<BotSet, 'bots' | 'warnings'> {
  const bots = new Map<string, ListedBot>();
  const warnings: string[] = [];
  for (const { document, findings, path: file, stem: waterfall } of files) {
    for (const { at, message } of findings) {
      warnings.push(`${at.file}:${at.line}: ${message}; the file is left out`);
    }
    if (!document || !holdsBots(file, document.value)) continue;
    const isHandWritten = areBesideSources && !isGenerated(document.value);
    for (const [name, spec] of botSpecs(document.value)) {
      const bot = { waterfall, name, spec, file: displayPath(file), isHandWritten };
      const first = bots.get(botKey(bot));
      if (!first) bots.set(botKey(bot), bot);
      else if (!equal(first.spec, spec)) {
        warnings.push(`${quote(name)} differs in ${bot.file}; using ${first.file ?? ''}`);
      }
    }
  }
  return { bots: [...bots.values()], warnings };
}
