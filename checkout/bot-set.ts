// The one model of bots: sources, JSON kept by hand and Starlark's JSON all become a `BotSet`.

import path from 'node:path';
import type { Bot, IsolateEntry, Table } from '../generator/config/model';
import type { Files } from '../generator/files/files';
import { InputError } from '../generator/findings/errors';
import { type Finding, isError, tidyFindings } from '../generator/findings/finding';
import type { BuiltBot } from '../generator/project/built-bot';
import type { Directory } from '../generator/project/directory';
import type { Project } from '../generator/project/project';
import { count, quote } from '../generator/support/wording';
import type { Document } from '../generator/syntax/document';
import { EMPTY, type Mapping } from '../generator/syntax/value';
import { botsInFiles } from './json-bots';
import { type JsonFile, mayHoldBots, otherJsonFiles, readJsonFiles } from './json-files';
import { Luci } from './luci/luci';

export type Origin =
  | 'sources'
  /** JSON beside the sources that bbgen did not write. */
  | 'hand-written'
  /** JSON beside the sources that has our banner but no waterfall. Builders still read it. */
  | 'orphan'
  | 'starlark'
  /** Any other JSON, such as that of `--specs` or of a revision. */
  | 'json';

export interface ListedBot {
  readonly waterfall: string;
  readonly name: string;
  /** What the JSON has under the bot's name. */
  readonly spec: Mapping;
  readonly origin: Origin;
  /** Only for a bot from the sources. */
  readonly built?: BuiltBot;
  /** Only for a bot from JSON: the path as the user sees it. */
  readonly file?: string;
  /** The JSON that `spec` is a value of, if that was read whole. */
  readonly document?: Document;
}

export interface BotSet {
  readonly bots: readonly ListedBot[];
  /** The setting of that name. `trybotsOf` gives the trybots of every kind. */
  readonly mirrors: Table<string | readonly string[]>;
  /** Each has its own copy of its bots, which need not equal the one in `bots`. */
  readonly starlarkTrybots?: Table<readonly ListedBot[]>;
  readonly luci?: Luci;
  /** Missing if all the bots come from JSON. */
  readonly project?: Project;
  /** Missing if there are no sources. */
  readonly directory?: Directory;
  readonly warnings: readonly string[];
}

export type DirectoryBotSet = BotSet & { readonly directory: Directory };

export const NO_BOTS: BotSet = { bots: [], mirrors: EMPTY, warnings: [] };

/** Lists the generated bots, then those of the other JSON beside the sources. */
export function botSetOf(
  project: Project,
  files = project.directory.files,
  json: readonly JsonFile[] = otherJsonFiles({ ...project.directory, files }),
): DirectoryBotSet {
  const { directory } = project;
  const generated = generatedBots(project);
  const others = botsInFiles(json, 'orphan');
  // A file that is left behind when its waterfall is renamed must not double its bots.
  const names = new Set(generated.map(({ name }) => name));
  const kept = others.bots.filter(({ origin, name }) => origin !== 'orphan' || !names.has(name));
  return {
    ...settingsOf(directory),
    bots: [...generated, ...kept],
    project,
    warnings: others.warnings,
  };
}

/** The parts of a directory's bot set that do not need its sources to build. */
export function settingsOf(
  directory: Directory,
): Pick<DirectoryBotSet, 'mirrors' | 'luci' | 'directory'> {
  const { settings, infraDir, files } = directory;
  return { mirrors: settings.get('mirrors') ?? EMPTY, luci: new Luci(infraDir, files), directory };
}

/** Reads the bots of a configuration directory from its JSON alone, generated or not. */
export function jsonBotSet(files: Files, dir: string): BotSet {
  const paths = (files.list(dir) ?? []).map((name) => path.join(dir, name));
  return botSetAt(files, paths, 'json');
}

/** Refuses a broken file that has bots, since an answer without them would be wrong. */
export function botSetAt(files: Files, paths: readonly string[], banneredAs?: Origin): BotSet {
  const found = readJsonFiles(files, paths);
  refuseErrors(found.flatMap((file) => (file.document || !mayHoldBots(file) ? [] : file.findings)));
  return { ...botsInFiles(found, banneredAs), mirrors: EMPTY };
}

export function isolateMapOf({ directory, luci }: BotSet): Table<IsolateEntry> {
  return directory?.isolateMap ?? luci?.isolateMap ?? EMPTY;
}

export function isKeptByHand({ origin }: ListedBot): boolean {
  return origin === 'hand-written' || origin === 'orphan';
}

/** Opens a refusal to treat a bot from JSON as one from the sources. */
export function whereKept({ name, origin, file = '' }: ListedBot): string {
  return origin === 'orphan'
    ? `${quote(name)} is only in ${file}, which no waterfall here generates`
    : `${quote(name)} is hand-written in ${file}`;
}

/** Each bot is built when its tests are first asked for, so a question about one builds no other. */
export function generatedBots(project: Project): ListedBot[] {
  if (project.sourceFindings.some(isError)) refuseErrors(project.findings());
  return project.directory.bots.map((bot) => new GeneratedBot(project, bot));
}

class GeneratedBot implements ListedBot {
  readonly waterfall: string;
  readonly name: string;
  readonly origin = 'sources';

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
    if (built.faults.some(({ findings }) => findings.some(isError)))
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
