import path from 'node:path';
import type { Input, Role } from '../generator/config/model';
import { ANALYZE_CONFIG } from '../generator/config/waterfall-names';
import type { BuiltTest } from '../generator/engine/edition';
import type { Plan } from '../generator/engine/plan';
import type { Job } from '../generator/engine/step';
import { isError } from '../generator/findings/finding';
import { BuiltBot, type JobLookup } from '../generator/project/built-bot';
import type { Directory } from '../generator/project/directory';
import { Project } from '../generator/project/project';
import {
  type Generation,
  renderWaterfalls,
  selectWaterfalls,
  type WaterfallFile,
} from '../generator/project/waterfall-files';
import { Names } from '../generator/support/nearest';
import type { Document } from '../generator/syntax/document';
import { isContainer, type Mapping } from '../generator/syntax/value';
import { isBotMap, isGenerated } from '../tools/query/bot-map';
import { type JsonFile, otherJsonFiles } from '../tools/query/json-files';

export interface CheckOptions {
  /** Where the generated files are. By default, beside the sources. */
  readonly outputDir?: string;
  /** Only these waterfalls' files are compared. By default, all. */
  readonly waterfalls?: readonly string[];
  /** The command that regenerates them, as the user would type it. */
  readonly regenerate?: string;
}

export interface BotMapFile {
  readonly document: Document;
  readonly bots: ReadonlyMap<string, Mapping>;
}

/** A directory built once, with all that the rules want to know of it. */
export class RuleContext {
  readonly directory: Directory;
  readonly outputDir: string;
  readonly regenerate: string;
  readonly plan: Plan;
  readonly generation: Generation;
  /** Those of its files that are asked about. */
  readonly outputs: readonly WaterfallFile[];
  readonly isBuilt: boolean;
  readonly bots: readonly BuiltBot[];
  readonly tests: readonly BuiltTest[];
  /** Every time that the build looked under a name that has exceptions. */
  readonly lookups: readonly JobLookup[];
  /** The inputs that are this project's to mend. */
  readonly inputs: readonly Input[];
  /** The JSON files beside the sources that no waterfall makes. */
  readonly otherJson: readonly JsonFile[];
  readonly handWritten: readonly BotMapFile[];
  /** Plain and with the waterfall. */
  readonly botNames: Names;
  private testsByJob?: ReadonlyMap<Job, Mapping>;

  constructor(
    readonly project: Project,
    options: CheckOptions = {},
  ) {
    const directory = (this.directory = project.directory);
    this.outputDir = path.resolve(options.outputDir ?? directory.dir);
    this.regenerate = options.regenerate ?? 'bbgen generate';
    this.plan = project.plan;
    this.generation = renderWaterfalls(project, { outputDir: this.outputDir });
    this.bots = project.bots;
    this.lookups = this.bots.flatMap(({ lookups }) =>
      lookups.filter(({ name }) => directory.exceptions.has(name)),
    );
    const asked = new Set(
      selectWaterfalls(project, options.waterfalls).map((each) => each.get('name')),
    );
    this.outputs = this.generation.files.filter(({ waterfall }) => asked.has(waterfall));
    this.isBuilt = !this.generation.findings.some(isError);
    this.tests = this.bots.flatMap((bot) => bot.tests);
    this.inputs = directory.inputs.filter(({ borrowed }) => !borrowed);
    this.botNames = new Names(directory.bots.flatMap((bot) => [bot.name, bot.fullName]));

    // Without the waterfalls' names there is no telling our files from the others.
    this.otherJson = this.isSound('waterfalls') ? otherJsonFiles(directory) : [];
    this.handWritten = this.otherJson.flatMap(({ document, path: file }) =>
      document &&
      isBotMap(document.value) &&
      !isGenerated(document.value) &&
      path.basename(file) !== ANALYZE_CONFIG
        ? { document, bots: document.value }
        : [],
    );
  }

  /** Whether these inputs were read whole, so that what is not in them is really absent. */
  isSound(...roles: Role[]): boolean {
    const { unreadable, damaged, inputs } = this.directory;
    const isDamaged = ({ role, document: { value }, borrowed }: Input): boolean =>
      roles.includes(role) && !borrowed && isContainer(value) && damaged.has(value);
    return !roles.some((role) => unreadable.has(role)) && !inputs.some(isDamaged);
  }

  /** Nothing, for a job whose test was removed. */
  testOf(job: Job): Mapping | undefined {
    return (this.testsByJob ??= new Map(this.tests.map((each) => [each.job, each.test]))).get(job);
  }
}
