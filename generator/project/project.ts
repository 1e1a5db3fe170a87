import type { Bot } from '../config/model';
import type { ReadOptions } from '../config/read-config';
import type { Fault } from '../engine/build';
import { diagnose } from '../engine/diagnose';
import { type Roster, roster } from '../engine/roster';
import { type Files, overlay, workingTree } from '../files/files';
import { FileChangedError } from '../files/write-files';
import { type Finding, isError, tidyFindings } from '../findings/finding';
import { foldRefusals } from '../findings/fold-refusals';
import { RefSet } from '../syntax/ref-map';
import { EMPTY, type Mapping } from '../syntax/value';
import { BuildCache } from './build-cache';
import { BuiltBot } from './built-bot';
import { type Directory, loadDirectory } from './directory';
import { unknownLayers, findingsInUsedMixins } from './layer-names';
import { NameIndex } from './name-index';

/** New bytes by absolute path. A file that is set to `undefined` is deleted. */
type Changes = ReadonlyMap<string, Buffer | undefined>;

export type LoadOptions = Omit<ReadOptions, 'previous'>;

/**
 * One version of a configuration directory. It never changes, and works out each thing when first
 * asked. Another version comes from `with` or `reread`, and shares every document that is the same
 * and every bot that no change reaches.
 */
export class Project {
  readonly directory: Directory;
  readonly names: NameIndex;
  private readonly cache: BuildCache;
  private readonly built = new Map<Bot, BuiltBot>();
  /** All that is left of the bots that were built and not kept. */
  private readonly faults = new Map<Bot, readonly Fault[]>();
  private knownRoster?: Roster;
  private knownSourceFindings?: readonly Finding[];

  private constructor(
    dir: string,
    private readonly options: LoadOptions,
    /** How this version differs from the files that it was read from. */
    readonly changes: Changes,
    previous?: Project,
    files = options.files,
  ) {
    this.directory = loadDirectory(dir, {
      ...options,
      files,
      previous: previous?.directory.readings,
    });
    this.names = new NameIndex(this.directory, () => this.roster.catalog);
    this.cache = previous?.cache.forVersion(this.directory) ?? new BuildCache(this.directory);
  }

  static load(dir: string, options: LoadOptions = {}): Project {
    return new Project(dir, options, EMPTY);
  }

  /** The version with some files changed in memory. Every other source stays as this one read it. */
  with(changes: Changes): Project {
    const { dir, readings } = this.directory;
    const all = new Map([...this.changes, ...changes]);
    const asRead = [...readings].map(([file, { bytes }]) => [file, bytes] as const);
    const files = overlay(this.options.files ?? workingTree, new Map([...asRead, ...all]));
    return new Project(dir, this.options, all, this, files);
  }

  /** The version that some files hold now: by default, those that this one was read from. */
  reread(files: Files | undefined = this.options.files): Project {
    return new Project(this.directory.dir, { ...this.options, files }, EMPTY, this);
  }

  /** Throws if a source has changed, gone or appeared since this version was read. */
  requireCurrent(): void {
    const { dir, readings } = this.directory;
    const now = loadDirectory(dir, { ...this.options, previous: readings }).readings;
    const changed = [...now.keys(), ...readings.keys()].find(
      (file) => now.get(file) !== readings.get(file),
    );
    if (changed !== undefined) throw new FileChangedError(changed);
  }

  /** Says which bot runs which suites. A directory from between the editions is never half-read. */
  get roster(): Roster {
    const { directory } = this;
    return (this.knownRoster ??= roster(
      this.refusals.length ? { ...directory, bots: [], suites: EMPTY } : directory,
    ));
  }

  bot(bot: Bot): BuiltBot {
    let built = this.built.get(bot);
    if (!built) {
      const assignments = this.roster.assignments.get(bot) ?? [];
      built = new BuiltBot(bot, this.directory, assignments, this.cache.buildOf(bot, assignments));
      this.built.set(bot, built);
    }
    return built;
  }

  /**
   * Gives a bot's spec and keeps none of its tests. That saves time and memory where each bot is
   * needed once and no other version follows.
   */
  specOnce(bot: Bot): Mapping {
    const assignments = this.roster.assignments.get(bot) ?? [];
    const { spec, faults } = this.cache.buildUntracked(bot, assignments);
    this.faults.set(bot, faults);
    return spec;
  }

  get bots(): BuiltBot[] {
    return this.directory.bots.map((bot) => this.bot(bot));
  }

  /** The mistakes that show without building any bot. */
  get sourceFindings(): readonly Finding[] {
    const { directory, names, refusals } = this;
    return (this.knownSourceFindings ??= refusals.length
      ? refusals
      : [
          ...directory.findings,
          ...this.roster.findings.map((each) => directory.sources.locate(each)),
          ...unknownLayers(directory, names),
          ...findingsInUsedMixins(directory, names),
        ]);
  }

  /** The mistakes in the sources and those that building some bots shows, each of them once. */
  findings(bots: readonly Bot[] = this.directory.bots): Finding[] {
    const faults = bots.flatMap((bot) => this.faults.get(bot) ?? this.bot(bot).faults);
    const diagnoses = diagnose(this.directory, faults);
    const plain = diagnoses.filter(({ mayBeKnockOn }) => !mayBeKnockOn);
    // A test must never be lost in silence, so a knock-on is hidden only behind another error.
    const hasError = [...this.sourceFindings, ...plain.flatMap((each) => each.findings)].some(
      isError,
    );
    const seen = new RefSet();
    const fromBots = (hasError ? plain : diagnoses)
      .flatMap(({ findings }) => findings)
      .filter(({ at, message }) => seen.add(at, message))
      .map((each) => this.directory.sources.locate(each));
    return tidyFindings([...this.sourceFindings, ...foldRefusals(tidyFindings(fromBots))]);
  }

  private get refusals(): Finding[] {
    return this.directory.findings.filter(({ rule }) => rule === 'unsupported-edition');
  }
}
