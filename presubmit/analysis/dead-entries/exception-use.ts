import type { Bot, Section } from '../../../generator/config/model';
import { buildTest } from '../../../generator/engine/build-test';
import type { Lookup } from '../../../generator/engine/draft';
import type { Job } from '../../../generator/engine/step';
import type { JobLookup } from '../../../generator/project/built-bot';
import { groupBy } from '../../../generator/support/order';
import { quote, series } from '../../../generator/support/wording';
import { RefMap } from '../../../generator/syntax/ref-map';
import { child, type EntryRef, equal, isList } from '../../../generator/syntax/value';
import { testName } from '../../../checkout/bot-map';
import type { RuleContext } from '../../context';
import type { ExceptionEntry } from '../exception-entries';

/** A rival is another entry that applies to the test first, so that this one never does. */
interface Rival {
  readonly ref: EntryRef;
  readonly why: string;
  readonly isRemoval: boolean;
  /** The rival is the same name, earlier in the same list. */
  readonly isRepeat: boolean;
}

type Index<K, T> = Map<K, T[]>;

function add<K, T>(index: Index<K, T>, key: K, item: T): void {
  const items = index.get(key);
  if (items) items.push(item);
  else index.set(key, [item]);
}

/** What the build did with the exceptions. It asks the engine, and repeats none of its logic. */
export class ExceptionUse {
  private readonly matches = new RefMap<Job[]>();
  private readonly lookedUp: ReadonlySet<string>;
  private readonly lookupsByJob: ReadonlyMap<Job, readonly JobLookup[]>;
  private readonly bots: Index<string, Bot> = new Map();
  /** A job is listed under its test's key, its name in the suite and its name in the output. */
  private readonly jobs = new Map<string, Index<Bot, Job>>();

  constructor(private readonly context: RuleContext) {
    const { lookups, tests, directory } = context;
    this.lookedUp = new Set(lookups.map(({ name }) => name));
    this.lookupsByJob = groupBy(lookups, ({ job }) => job);
    for (const bot of directory.bots)
      [bot.name, bot.fullName].forEach((name) => add(this.bots, name, bot));
    for (const { job, name, match } of lookups) {
      if (match) (this.matches.get(match) ?? this.matches.set(match, [])).push(job);
      if (match) this.note(job, [name, job.suiteTest.key, job.suiteTest.name]);
    }
    for (const { job, test } of tests)
      this.note(job, [job.suiteTest.key, job.suiteTest.name, testName(job.kind.list, test)]);
  }

  isLookedUp(test: string): boolean {
    return this.lookedUp.has(test);
  }

  isMatched(ref: EntryRef): boolean {
    return this.matches.get(ref) !== undefined;
  }

  botsNamed(name: string): readonly Bot[] {
    return this.bots.get(name) ?? [];
  }

  namesOfRuns(): string[] {
    return [...new Set(this.context.tests.map(({ job, test }) => testName(job.kind.list, test)))];
  }

  /** Tells whether an entry matters, by rebuilding each test that it reaches without it. */
  changesAnything({ container, key }: EntryRef): boolean {
    const onLookup = ({ match }: Lookup): boolean =>
      match?.container !== container || match.key !== key;
    return (this.matches.get({ container, key }) ?? []).some((job) => {
      const { draft } = buildTest(this.context.directory, job, { onLookup });
      const isBroken = draft.findings?.some(({ rule }) => rule !== 'clamped-percentage');
      return isBroken === true || !equal(draft.test, this.context.testOf(job));
    });
  }

  /** The removal that keeps a modification, key removal or replacement from its test. */
  removalHiding(entry: ExceptionEntry): EntryRef | undefined {
    if (entry.body === undefined) return undefined;
    return this.lookupsNear(entry).find(({ match }) => match && isList(match.container))?.match;
  }

  rivalOf(entry: ExceptionEntry): Rival | undefined {
    const { test, section, bot, ref } = entry;
    for (const { match, section: other, name } of this.lookupsNear(entry)) {
      if (!match) continue;
      const isRemoval = isList(match.container);
      if (!isRemoval && (other !== section || name !== test)) continue;
      const isRepeat =
        match.container === ref.container && child(match.container, match.key) === bot;
      const why = isRemoval
        ? `${other} takes the test off that bot`
        : 'the entry under its plain name comes first';
      return { ref: match, why, isRemoval, isRepeat };
    }
    return undefined;
  }

  runOn(bots: readonly Bot[], test: string): Job | undefined {
    return this.jobsOn(bots, test).find((job) => this.context.testOf(job));
  }

  runnersHint(test: string): string | undefined {
    const runners: string[] = [];
    for (const bot of this.jobs.get(test)?.keys() ?? []) {
      if (runners.length > 3) return `It runs on ${runners.slice(0, 3).join(', ')} and others.`;
      if (this.runOn([bot], test)) runners.push(quote(bot.name));
    }
    return runners.length ? `It runs on ${series(runners)}.` : undefined;
  }

  /** Gives the names that an exception must be filed under to reach the tests called `test`. */
  namesFor(test: string): string[] {
    const jobs = [...(this.jobs.get(test)?.values() ?? [])].flat();
    const oneOfEach = [...groupBy(jobs, ({ suiteTest }) => suiteTest).values()].map(([job]) => job);
    return [...new Set(oneOfEach.flatMap((job) => this.nameLookedUp(job, 'remove_from') ?? []))];
  }

  /** Gives the name that a job looks up in a section, or undefined if it never looks there. */
  nameLookedUp(job: Job, section: Section): string | undefined {
    let found: string | undefined;
    const onLookup = (lookup: Lookup): boolean => {
      if (lookup.section === section) found = lookup.name;
      return true;
    };
    buildTest(this.context.directory, job, { onLookup });
    return found;
  }

  private lookupsNear({ bot, test }: ExceptionEntry): JobLookup[] {
    return this.jobsOn(this.botsNamed(bot), test).flatMap(
      (job) => this.lookupsByJob.get(job) ?? [],
    );
  }

  private jobsOn(bots: readonly Bot[], test: string): Job[] {
    return bots.flatMap((bot) => this.jobs.get(test)?.get(bot) ?? []);
  }

  private note(job: Job, names: readonly string[]): void {
    for (const name of names) {
      if (!this.context.directory.exceptions.has(name)) continue;
      const byBot = this.jobs.get(name) ?? new Map<Bot, Job[]>();
      this.jobs.set(name, byBot);
      if (byBot.get(job.bot)?.at(-1) !== job) add(byBot, job.bot, job);
    }
  }
}
