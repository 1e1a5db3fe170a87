// Deciding which bots a change reaches: a built bot is reused while all that it read is the same.

import type { Bot, Exception, Section, Table } from '../config/model';
import { type BotOutcome, buildBot } from '../engine/build';
import type { Suite, SuiteTest } from '../engine/catalog';
import type { ByName } from '../engine/inputs';
import type { Assignment } from '../engine/plan';
import { SharedChanges } from '../engine/shared-changes';
import { identical, isList, isMapping, type Value } from '../syntax/value';
import type { Directory } from './directory';

/** A look-up among the exceptions, without the entry that it found in one version of the file. */
export interface Question {
  /** The position of the job that asked. */
  readonly position: number;
  readonly name: string;
  readonly section: Section;
}

export interface BotBuild extends BotOutcome {
  readonly questions: readonly Question[];
}

/** A table that notes each name that is read from it, whether or not it has that name. */
class Noting<T> implements ByName<T> {
  constructor(
    private readonly table: Table<T>,
    private readonly read: Set<string>,
  ) {}

  get(name: string): T | undefined {
    this.read.add(name);
    return this.table.get(name);
  }

  keys(): MapIterator<string> {
    return this.table.keys();
  }
}

/** A bot's build, with the version of the sources in which it last held. */
interface Remembered {
  readonly build: BotBuild;
  readonly read: Readonly<Record<'exceptions' | 'isolateMap' | 'mixins', Set<string>>>;
  readonly directory: Directory;
  readonly bot: Bot;
  readonly assignments: readonly Assignment[];
}

/** Builds the bots of one version of a directory, reusing what was built for other versions. */
export class BuildCache {
  private readonly shared = new SharedChanges();
  /** Many bots share each suite and each mixin, so two versions of one are compared only once. */
  private readonly verdicts = new Map<
    object,
    { readonly other: object; readonly isSame: boolean }
  >();

  constructor(
    private readonly directory: Directory,
    private readonly remembered = new Map<string, Remembered>(),
  ) {}

  /** The cache for another version. It forgets the bots that are gone, so memory stays flat. */
  forVersion(directory: Directory): BuildCache {
    const present = new Set(directory.bots.map((bot) => bot.fullName));
    for (const name of this.remembered.keys()) if (!present.has(name)) this.remembered.delete(name);
    return new BuildCache(directory, this.remembered);
  }

  buildOf(bot: Bot, assignments: readonly Assignment[]): BotBuild {
    const old = this.remembered.get(bot.fullName);
    const { build, read } =
      old && this.holds(old, bot, assignments) ? old : this.build(bot, assignments);
    // The hint of an error may depend on names that the build did not read.
    if (!build.faultyJobs.length)
      this.remembered.set(bot.fullName, {
        build,
        read,
        directory: this.directory,
        bot,
        assignments,
      });
    return build;
  }

  /** Builds a bot without noting what it reads, so the result cannot be reused. */
  buildUntracked(bot: Bot, assignments: readonly Assignment[]): BotOutcome {
    return buildBot(this.directory, bot, assignments, { shared: this.shared });
  }

  private build(bot: Bot, assignments: readonly Assignment[]): Pick<Remembered, 'build' | 'read'> {
    const { edition, settings, withoutTestIdPrefix, autoshard, ...tables } = this.directory;
    const read = {
      exceptions: new Set<string>(),
      isolateMap: new Set<string>(),
      mixins: new Set<string>(),
    };
    const inputs = {
      ...{ edition, settings, withoutTestIdPrefix, autoshard },
      exceptions: new Noting(tables.exceptions, read.exceptions),
      isolateMap: new Noting(tables.isolateMap, read.isolateMap),
      mixins: new Noting(tables.mixins, read.mixins),
    };
    const questions: Question[] = [];
    const outcome = buildBot(inputs, bot, assignments, {
      shared: this.shared,
      onLookup: (position, { name, section }) => questions.push({ position, name, section }),
    });
    return { build: { ...outcome, questions }, read };
  }

  private holds(old: Remembered, bot: Bot, assignments: readonly Assignment[]): boolean {
    const [before, now] = [old.directory, this.directory];
    const unchangedIn = (table: 'isolateMap' | 'mixins'): boolean =>
      before[table] === now[table] ||
      [...old.read[table]].every((name) =>
        this.same(before[table].get(name), now[table].get(name)),
      );
    const unchangedException = (name: string): boolean => {
      const [was, is] = [before.exceptions.get(name), now.exceptions.get(name)];
      return this.same(was, is) || identical(partFor(bot, was), partFor(bot, is));
    };
    return (
      this.sameSetUp(before) &&
      sameBot(old.bot, bot) &&
      pairwise(
        old.assignments,
        assignments,
        (a, b) => a.kind === b.kind && this.sameSuite(a.suite, b.suite),
      ) &&
      unchangedIn('mixins') &&
      unchangedIn('isolateMap') &&
      (before.exceptions === now.exceptions || [...old.read.exceptions].every(unchangedException))
    );
  }

  private sameSetUp(before: Directory): boolean {
    return this.once(
      before,
      this.directory,
      (a, b) =>
        a.edition === b.edition &&
        identical(a.settings, b.settings) &&
        identical(a.autoshard, b.autoshard) &&
        identical([...a.withoutTestIdPrefix], [...b.withoutTestIdPrefix]),
    );
  }

  private sameSuite(before: Suite, now: Suite): boolean {
    const sameTest = (a: SuiteTest, b: SuiteTest): boolean =>
      a.key === b.key &&
      // This is the definition as written, which in a CTS suite is a plain value.
      this.same(a.suite.get(a.key), b.suite.get(b.key)) &&
      this.same(a.variant?.body, b.variant?.body) &&
      this.same(a.matrix, b.matrix);
    return this.once(before, now, (a, b) => pairwise(a.tests, b.tests, sameTest));
  }

  private same(a: Value | undefined, b: Value | undefined): boolean {
    if (a === b) return true;
    return isMapping(a) && isMapping(b) ? this.once(a, b, identical) : identical(a, b);
  }

  private once<T extends object>(before: T, now: T, compare: (a: T, b: T) => boolean): boolean {
    const known = this.verdicts.get(before);
    if (known?.other === now) return known.isSame;
    const isSame = compare(before, now);
    this.verdicts.set(before, { other: now, isSame });
    return isSame;
  }
}

function pairwise<T>(a: readonly T[], b: readonly T[], match: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => match(item, b[index] as T));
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

/** All that a test's exceptions say about one bot, under either of its names. */
function partFor({ name, fullName }: Bot, exception: Exception | undefined): Value {
  return [...(exception ?? [])].flatMap(([section, bots]) =>
    [name, fullName].flatMap((bot): Value[] => {
      const said = isMapping(bots) ? bots.get(bot) : isList(bots) && bots.includes(bot);
      return said ? [[section, bot, said]] : [];
    }),
  );
}
