import type { Bot, Config, Machine, Section, Test } from '../config/model';
import { error, type Finding } from '../findings/finding';
import { LIMITS } from '../support/limits';
import { figure, quote } from '../support/wording';
import { atKey, EMPTY, type EntryRef, type List, type Mapping } from '../syntax/value';
import type { Edition, Job, SuiteTest } from './edition';
import type { Recorder } from './recorder';
import type { SharedChanges } from './shared-changes';
import { TestWriter } from './test-writer';

/** A step looks for a bot's entry among the exceptions filed under a name. */
export interface Lookup {
  readonly job: Job;
  readonly name: string;
  readonly section: Section;
  readonly match?: EntryRef;
}

/** Ways to watch a build. `generate` uses none. */
export interface Probe {
  readonly recorder?: Recorder;
  /** Hears of each look-up under a name that has exceptions. False leaves the match unapplied. */
  readonly onLookup?: (lookup: Lookup) => boolean;
  /** `onLookup` also hears of the names that have none. */
  readonly hearsAll?: boolean;
}

/** Ends the building of one test. What went wrong is in the draft, or was reported before. */
export class Abandoned extends Error {}

/** One test while it is being built for one bot. */
export class Draft extends TestWriter {
  test: Test = EMPTY;
  /** The `remove_from` item that leaves this test out. No step runs after it is set. */
  removedBy: EntryRef | undefined = undefined;
  problems: Finding<EntryRef>[] | undefined = undefined;
  /** The `args` list as the last fold left it. */
  folded: List | undefined = undefined;
  /** Whether the test may hold OS-specific keys. */
  isUnresolved = true;
  /** Mixins that this test skips. */
  skipped: readonly string[] | undefined = undefined;
  /** Set by a step whose result depends on the bot's name, other than through an exception. */
  goesByBotName = false;
  readonly bot: Bot;
  readonly machine: Machine;
  readonly suiteTest: SuiteTest;

  constructor(
    readonly config: Config<Edition>,
    readonly job: Job,
    readonly probe: Probe,
    shared?: SharedChanges,
  ) {
    super(probe.recorder, probe.recorder ? undefined : shared);
    this.bot = job.bot;
    this.machine = job.bot.machine;
    this.suiteTest = job.suiteTest;
  }

  /** Where the test's key is written. */
  get keyRef(): EntryRef {
    return atKey(this.suiteTest.suite, this.suiteTest.key);
  }

  /** Where the bot's name is written. */
  get botRef(): EntryRef {
    return atKey(this.bot.machines, this.bot.name);
  }

  enterSuite(): void {
    const via = this.recorder && atKey(this.machine.get('test_suites') ?? EMPTY, this.job.kindName);
    this.enter('suite', this.suiteTest.suiteName, this.suiteTest.definition, via);
  }

  enterBot(): void {
    this.enter('bot', this.bot.name, this.machine);
  }

  /** What some steps make of an empty test on this bot. Nothing, if they fail. */
  onEmptyTest(apply: (draft: Draft) => void): Mapping | undefined {
    const draft = new Draft(this.config, this.job, {}, this.shared);
    draft.test = draft.copy(EMPTY);
    try {
      apply(draft);
      return draft.test;
    } catch (thrown) {
      if (thrown instanceof Abandoned) return undefined;
      throw thrown;
    }
  }

  /** The ref may be one of the test itself: it is traced back to the line that set the value. */
  report(problem: Finding<EntryRef>): void {
    const traced = this.recorder?.originOf(problem.at);
    const ref = traced ? (traced.source ?? this.keyRef) : problem.at;
    (this.problems ??= []).push({ ...problem, at: ref });
  }

  fail(ref: EntryRef, message: string, hint?: string): never {
    this.report(error('cannot-build', ref, message, { hint }));
    throw new Abandoned();
  }

  /** A field of the bot that this kind of test cannot do without. */
  require(field: 'os_type' | 'browser_config', purpose: string): string {
    return (
      this.machine.get(field) ??
      this.fail(this.botRef, `${quote(this.bot.name)} needs "${field}" for ${purpose}`)
    );
  }

  protected override concatenate(target: Mapping, key: string, first: List, second: List): void {
    if (first.length + second.length > LIMITS.listItems) {
      const message = `${quote(key)} grows past ${figure(LIMITS.listItems)} items`;
      this.report(error('limit', this.keyRef, message));
      throw new Abandoned();
    }
    super.concatenate(target, key, first, second);
  }
}
