import type { Bot, Machine, Section, Test } from '../config/model';
import { error, type Finding } from '../findings/finding';
import { LIMITS } from '../support/limits';
import { Names } from '../support/nearest';
import { figure, quote } from '../support/wording';
import { atKey, EMPTY, type EntryRef, type List, type Mapping } from '../syntax/value';
import type { Suite, SuiteTest } from './catalog';
import type { BuildInputs } from './inputs';
import type { Recorder } from './recorder';
import type { SharedChanges } from './shared-changes';
import { TestWriter } from './test-writer';

export interface Subject {
  readonly bot: Bot;
  /** The key under the bot's `test_suites`, such as `gtest_tests`. */
  readonly kindName: string;
  readonly suite: Suite;
  readonly suiteTest: SuiteTest;
}

/** Records that a step looked for its bot in one section of the exception called `name`. */
export interface Lookup {
  readonly name: string;
  readonly section: Section;
  readonly match?: EntryRef;
}

export interface Probe {
  readonly recorder?: Recorder;
  /** Hears of each look-up, matched or not. Returning false leaves a match unapplied. */
  readonly onLookup?: (lookup: Lookup) => boolean;
}

/**
 * Only `Draft.abandon` throws this, so no test is given up without a finding. There is just one,
 * since making an error takes longer than building a test.
 */
const ABANDONED = new Error('the test was abandoned');

const NO_NAMES = new Names([]);
const namesByTable = new WeakMap<object, Names>();

export function isAbandonment(thrown: unknown): boolean {
  return thrown === ABANDONED;
}

export class Draft extends TestWriter {
  test: Test = EMPTY;
  /** The `remove_from` item that leaves the test out. No step runs after it is set. */
  removedBy: EntryRef | undefined = undefined;
  findings: Finding<EntryRef>[] | undefined = undefined;
  /** While `args` is still this list, it is already folded and need not be folded again. */
  folded: List | undefined = undefined;
  /** The test may still hold OS-specific keys, such as `android_args`. */
  isUnresolved = true;
  skipped: readonly string[] | undefined = undefined;
  readonly bot: Bot;
  readonly machine: Machine;
  readonly suiteTest: SuiteTest;

  constructor(
    readonly inputs: BuildInputs,
    readonly subject: Subject,
    readonly probe: Probe,
    shared?: SharedChanges,
  ) {
    super(probe.recorder, probe.recorder ? undefined : shared);
    this.bot = subject.bot;
    this.machine = subject.bot.machine;
    this.suiteTest = subject.suiteTest;
  }

  get keyRef(): EntryRef {
    return atKey(this.suiteTest.suite, this.suiteTest.key);
  }

  get botRef(): EntryRef {
    return atKey(this.bot.machines, this.bot.name);
  }

  enterSuite(): void {
    const via =
      this.recorder && atKey(this.machine.get('test_suites') ?? EMPTY, this.subject.kindName);
    this.enter('suite', this.suiteTest.suiteName, this.suiteTest.definition, via);
  }

  enterBot(): void {
    this.enter('bot', this.bot.name, this.machine);
  }

  /** A table's names, for a hint. Only a recorded build is reported, so no other searches any. */
  namesIn(table: { keys(): Iterable<string> }): Names {
    if (!this.recorder) return NO_NAMES;
    const names = namesByTable.get(table) ?? new Names(table.keys());
    namesByTable.set(table, names);
    return names;
  }

  /** Adds a finding. One at a field of the built test is moved to the line that set the field. */
  report(finding: Finding<EntryRef>): void {
    const traced = this.recorder?.originOf(finding.at);
    const at = traced ? (traced.source ?? this.keyRef) : finding.at;
    (this.findings ??= []).push({ ...finding, at });
  }

  abandon(finding: Finding<EntryRef>): never {
    this.report(finding);
    throw ABANDONED;
  }

  fail(at: EntryRef, message: string, hint?: string): never {
    return this.abandon(error('cannot-build', at, message, { hint }));
  }

  /** Gives a field of the bot that this kind of test cannot do without. */
  require(field: 'os_type' | 'browser_config', purpose: string): string {
    return (
      this.machine.get(field) ??
      this.fail(this.botRef, `${quote(this.bot.name)} needs "${field}" for ${purpose}`)
    );
  }

  protected override concatenate(target: Mapping, key: string, first: List, second: List): void {
    if (first.length + second.length > LIMITS.listItems) {
      const message = `${quote(key)} grows past ${figure(LIMITS.listItems)} items`;
      this.abandon(error('limit', this.keyRef, message));
    }
    super.concatenate(target, key, first, second);
  }
}
