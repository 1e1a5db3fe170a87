// Deciding which bots a change reaches: a built bot is reused while all that it read is the same.

import type { Bot, Exception, Section, Table } from '../config/model';
import { type BotOutcome, buildBot } from '../engine/build';
import type { Suite, SuiteTest } from '../engine/catalog';
import type { ByName } from '../engine/inputs';
import type { Assignment } from '../engine/roster';
import { SharedChanges } from '../engine/shared-changes';
import { identical, isList, isMapping, type Value } from '../syntax/value';
import type { Directory } from './directory';

/** A look-up among the exceptions, without the entry that it found in one version of the file. */
export interface Question {
  readonly position: number;
  readonly name: string;
  readonly section: Section;
}

const TABLES = ['exceptions', 'isolateMap', 'mixins'] as const;
type NamesByTable<Names> = Readonly<Record<(typeof TABLES)[number], Names>>;

export interface BotBuild extends BotOutcome {
  readonly questions: readonly Question[];
  /** Each name that the build asked a table for, whether or not the table has it, with repeats. */
  readonly read: NamesByTable<readonly string[]>;
}

/** A table that notes each name that is read from it. */
class Noting<T> implements ByName<T> {
  readonly read: string[] = [];

  constructor(private readonly table: Table<T>) {}

  get(name: string): T | undefined {
    this.read.push(name);
    return this.table.get(name);
  }

  keys(): MapIterator<string> {
    return this.table.keys();
  }
}

/** A bot's build, with the version of the sources in which it last held. */
interface Remembered {
  readonly build: BotBuild;
  readonly directory: Directory;
  readonly bot: Bot;
  readonly assignments: readonly Assignment[];
}

/** Builds the bots of one version of a directory, reusing what was built for other versions. */
export class BuildCache {
  private readonly shared = new SharedChanges();
  /** Many bots share each suite and each table, so two versions of one are compared only once. */
  private readonly sameSuites = new WeakMap<Suite, { now: Suite; isSame: boolean }>();
  private readonly changes = new WeakMap<
    Directory,
    NamesByTable<ReadonlySet<string>> | undefined
  >();

  constructor(
    private readonly directory: Directory,
    private readonly remembered = new Map<string, Remembered>(),
  ) {}

  /** Gives the cache for another version. It forgets the bots that are gone, so memory stays flat. */
  forVersion(directory: Directory): BuildCache {
    const present = new Set(directory.bots.map((bot) => bot.fullName));
    for (const name of this.remembered.keys()) if (!present.has(name)) this.remembered.delete(name);
    return new BuildCache(directory, this.remembered);
  }

  buildOf(bot: Bot, assignments: readonly Assignment[]): BotBuild {
    const old = this.remembered.get(bot.fullName);
    const build =
      old && this.holds(old, bot, assignments) ? old.build : this.build(bot, assignments);
    // A fault points into this version of the sources.
    if (!build.faults.length)
      this.remembered.set(bot.fullName, { build, directory: this.directory, bot, assignments });
    return build;
  }

  /** Builds a bot without noting what it reads, so the result cannot be reused. */
  buildUntracked(bot: Bot, assignments: readonly Assignment[]): BotOutcome {
    return buildBot(this.directory, bot, assignments, { shared: this.shared });
  }

  private build(bot: Bot, assignments: readonly Assignment[]): BotBuild {
    const { edition, settings, withoutTestIdPrefix, autoshard, ...tables } = this.directory;
    const exceptions = new Noting(tables.exceptions);
    const isolateMap = new Noting(tables.isolateMap);
    const mixins = new Noting(tables.mixins);
    const inputs = {
      edition,
      settings,
      withoutTestIdPrefix,
      autoshard,
      exceptions,
      isolateMap,
      mixins,
    };
    const questions: Question[] = [];
    const outcome = buildBot(inputs, bot, assignments, {
      shared: this.shared,
      onLookup: (position, { name, section }) => questions.push({ position, name, section }),
    });
    const read = { exceptions: exceptions.read, isolateMap: isolateMap.read, mixins: mixins.read };
    return { ...outcome, questions, read };
  }

  private holds(old: Remembered, bot: Bot, assignments: readonly Assignment[]): boolean {
    const [before, now] = [old.directory, this.directory];
    if (!this.changes.has(before)) this.changes.set(before, changedNames(before, now));
    const changed = this.changes.get(before);
    const isSameForBot = (name: string): boolean =>
      identical(partFor(bot, before.exceptions.get(name)), partFor(bot, now.exceptions.get(name)));
    return (
      changed !== undefined &&
      sameBot(old.bot, bot) &&
      pairwise(
        old.assignments,
        assignments,
        (a, b) => a.kind === b.kind && this.sameSuite(a.suite, b.suite),
      ) &&
      TABLES.every(
        (table) =>
          !changed[table].size ||
          old.build.read[table].every(
            (name) => !changed[table].has(name) || (table === 'exceptions' && isSameForBot(name)),
          ),
      )
    );
  }

  private sameSuite(before: Suite, now: Suite): boolean {
    const known = this.sameSuites.get(before);
    if (known?.now === now) return known.isSame;
    const isSame = pairwise(before.tests, now.tests, sameTest);
    this.sameSuites.set(before, { now, isSame });
    return isSame;
  }
}

/** Gives the names that differ in each table, or nothing if a difference reaches every bot. */
function changedNames(before: Directory, now: Directory): NamesByTable<Set<string>> | undefined {
  const isSameSetUp =
    before.edition === now.edition &&
    identical(before.settings, now.settings) &&
    identical(before.autoshard, now.autoshard) &&
    identical([...before.withoutTestIdPrefix], [...now.withoutTestIdPrefix]);
  if (!isSameSetUp) return undefined;
  const changedIn = (table: (typeof TABLES)[number]): Set<string> => {
    const [was, is] = [before[table], now[table]];
    const names = was === is ? [] : [...was.keys(), ...is.keys()];
    return new Set(names.filter((name) => !identical(was.get(name), is.get(name))));
  };
  return {
    exceptions: changedIn('exceptions'),
    isolateMap: changedIn('isolateMap'),
    mixins: changedIn('mixins'),
  };
}

function pairwise<T>(a: readonly T[], b: readonly T[], match: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => match(item, b[index] as T));
}

function sameTest(before: SuiteTest, now: SuiteTest): boolean {
  return (
    before.key === now.key &&
    // The definition as written, which in a CTS suite is a plain value.
    identical(before.suite.get(before.key), now.suite.get(now.key)) &&
    identical(before.variant?.body, now.variant?.body) &&
    identical(before.matrix, now.matrix)
  );
}

function sameBot(before: Bot, now: Bot): boolean {
  const fieldsOf = ({ waterfall }: Bot): Value =>
    [...waterfall].filter(([key]) => key !== 'machines');
  return (
    before.name === now.name &&
    identical(before.machine, now.machine) &&
    (before.waterfall === now.waterfall || identical(fieldsOf(before), fieldsOf(now)))
  );
}

/** Gives all that a test's exceptions say about one bot, under either of its names. */
function partFor({ name, fullName }: Bot, exception: Exception | undefined): Value {
  return [...(exception ?? [])].flatMap(([section, bots]) =>
    [name, fullName].flatMap((bot): Value[] => {
      const said = isMapping(bots) ? bots.get(bot) : isList(bots) && bots.includes(bot);
      return said ? [[section, bot, said]] : [];
    }),
  );
}
