import path from 'node:path';
import type { Input, Role } from '../generator/config/model';
import { ANALYZE_CONFIG, waterfallNameFindings } from '../generator/config/waterfall-names';
import type { BuiltTest } from '../generator/engine/edition';
import type { Roster } from '../generator/engine/roster';
import type { Job } from '../generator/engine/step';
import { isError, tidyFindings } from '../generator/findings/finding';
import type { RuleId } from '../generator/findings/rule';
import type { BuiltBot, JobLookup } from '../generator/project/built-bot';
import type { Directory } from '../generator/project/directory';
import type { Project } from '../generator/project/project';
import {
  type Generation,
  renderWaterfalls,
  selectWaterfalls,
  type WaterfallFile,
} from '../generator/project/waterfall-files';
import { Names } from '../generator/support/nearest';
import type { Document } from '../generator/syntax/document';
import { isContainer, type Mapping } from '../generator/syntax/value';
import { isBotMap, isGenerated } from '../checkout/bot-map';
import { type BotSet, botSetOf, settingsOf } from '../checkout/bot-set';
import { type JsonFile, otherJsonFiles } from '../checkout/json-files';
import type { Luci } from '../checkout/luci/luci';
import type { Rule } from './rule';

export interface CheckOptions {
  /** The generated files are in this folder. By default they are beside the sources. */
  readonly outputDir?: string;
  /** If this is given, only these waterfalls' files are compared. */
  readonly waterfalls?: readonly string[];
  /** Hints tell the user to run this command to regenerate the files. */
  readonly regenerate?: string;
  /** Rules with these ids are left out. Mistakes that stop generation are always reported. */
  readonly skip?: readonly RuleId[];
  /** Rules from folders above this one, which only a front can hand in. */
  readonly extraRules?: readonly Rule[];
}

interface BotMapFile {
  readonly document: Document;
  readonly bots: ReadonlyMap<string, Mapping>;
}

interface Checker<Context, T> {
  readonly check: (context: Context) => Iterable<T>;
}

/** All that a rule gets which needs no sources. */
export class BotsContext {
  private readonly known = new Map<unknown, unknown>();

  constructor(
    private readonly openBots: () => BotSet,
    readonly luci: Luci | undefined,
  ) {}

  /** Only a rule that needs `tests` may ask, since sources with an error have no bot set. */
  get botSet(): BotSet {
    return this.shared(this.openBots);
  }

  /** Runs an analysis that several rules share, the first time that one of them asks for it. */
  shared<T>(analyse: (context: this) => T): T {
    if (!this.known.has(analyse)) this.known.set(analyse, analyse(this));
    return this.known.get(analyse) as T;
  }

  /** Gives what a rule finds, even if it is off. It runs once, however often it is asked. */
  findingsOf<T>(rule: Checker<this, T>): readonly T[] {
    if (!this.known.has(rule)) this.known.set(rule, [...rule.check(this)]);
    return this.known.get(rule) as readonly T[];
  }
}

/** All that the rules need to know of a project. Each part is worked out on first use. */
export class RuleContext extends BotsContext {
  readonly directory: Directory;
  readonly outputDir: string;
  readonly regenerate: string;
  /** The project's own inputs, without the borrowed ones. */
  readonly inputs: readonly Input[];

  constructor(
    readonly project: Project,
    private readonly options: CheckOptions = {},
  ) {
    super(
      () => botSetOf(project, project.directory.files, this.otherJson),
      settingsOf(project.directory).luci,
    );
    this.directory = project.directory;
    this.outputDir = path.resolve(options.outputDir ?? this.directory.dir);
    this.regenerate = options.regenerate ?? 'bbgen generate';
    this.inputs = this.directory.inputs.filter(({ borrowed }) => !borrowed);
  }

  skips(rule: RuleId): boolean {
    return this.options.skip?.includes(rule) === true;
  }

  get roster(): Roster {
    return this.project.roster;
  }

  /** Only `stale-output` needs the generated files, so they are not rendered if it is skipped. */
  get generation(): Generation {
    return this.shared(generate);
  }

  /** Gives the generated files of the selected waterfalls. */
  get outputs(): readonly WaterfallFile[] {
    const waterfalls = selectWaterfalls(this.project, this.options.waterfalls);
    const asked = new Set(waterfalls.map((each) => each.get('name')));
    return this.generation.files.filter(({ waterfall }) => asked.has(waterfall));
  }

  get isBuilt(): boolean {
    return !this.generation.findings.some(isError);
  }

  get bots(): readonly BuiltBot[] {
    return this.shared(allBots);
  }

  get tests(): readonly BuiltTest[] {
    return this.shared(allTests);
  }

  /** Lists every look-up that the build made under a name that has exceptions. */
  get lookups(): readonly JobLookup[] {
    return this.shared(allLookups);
  }

  /** Lists the JSON files beside the sources that no waterfall makes. */
  get otherJson(): readonly JsonFile[] {
    return this.shared(readOtherJson);
  }

  get handWritten(): readonly BotMapFile[] {
    return this.shared(handWrittenBotMaps);
  }

  /** Gives each bot's name, both plain and with its waterfall. */
  get botNames(): Names {
    return this.shared(allBotNames);
  }

  /** Tells whether these inputs were read whole, so that what is not in them is really absent. */
  isSound(...roles: Role[]): boolean {
    const { unreadable, damaged, inputs } = this.directory;
    const isDamaged = ({ role, document: { value }, borrowed }: Input): boolean =>
      roles.includes(role) && !borrowed && isContainer(value) && damaged.has(value);
    return !roles.some((role) => unreadable.has(role)) && !inputs.some(isDamaged);
  }

  /** Gives the finished test of a job, or undefined if an exception removed it. */
  testOf(job: Job): Mapping | undefined {
    return this.shared(testsByJob).get(job);
  }
}

function generate(context: RuleContext): Generation {
  const { project, directory, outputDir } = context;
  if (!context.skips('stale-output')) return renderWaterfalls(project, { outputDir });
  const misnamed = waterfallNameFindings(directory, outputDir);
  const located = misnamed.map((each) => directory.sources.locate(each));
  return { files: [], findings: tidyFindings([...project.findings(), ...located]) };
}

function allBots({ project }: RuleContext): BuiltBot[] {
  return project.bots;
}

function allTests({ bots }: RuleContext): BuiltTest[] {
  return bots.flatMap((bot) => bot.tests);
}

function testsByJob({ tests }: RuleContext): Map<Job, Mapping> {
  return new Map(tests.map(({ job, test }) => [job, test]));
}

function allLookups({ bots }: RuleContext): JobLookup[] {
  return bots.flatMap(({ lookups }) => lookups);
}

function allBotNames({ directory }: RuleContext): Names {
  return new Names(directory.bots.flatMap((bot) => [bot.name, bot.fullName]));
}

/** Without the waterfalls' names there is no telling our files from the others. */
function readOtherJson(context: RuleContext): JsonFile[] {
  return context.isSound('waterfalls') ? otherJsonFiles(context.directory) : [];
}

function handWrittenBotMaps({ otherJson }: RuleContext): BotMapFile[] {
  return otherJson.flatMap(({ document, path: file }) =>
    document &&
    isBotMap(document.value) &&
    !isGenerated(document.value) &&
    path.basename(file) !== ANALYZE_CONFIG
      ? { document, bots: document.value }
      : [],
  );
}
