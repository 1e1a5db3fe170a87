import type { Bot, Config, Test } from '../config/model';
import { type Finding, isError } from '../findings/finding';
import { quote } from '../support/wording';
import { RefSet } from '../syntax/ref-map';
import { at, EMPTY, type EntryRef, type Mapping, type Value } from '../syntax/value';
import { buildTest } from './build-test';
import type { Probe } from './draft';
import type { Edition, Job } from './edition';
import { jobsOf, plan, type Plan } from './plan';
import { Recorder } from './recorder';
import { SharedChanges } from './shared-changes';
import { listAt } from './test-writer';
import { findTwins } from './twins';

export interface BuiltTest {
  readonly job: Job;
  readonly test: Test;
}

export interface BuiltBot {
  readonly bot: Bot;
  /** What the JSON has under the bot's name. */
  readonly spec: Mapping;
  readonly tests: readonly BuiltTest[];
}

/** Tests that wait for a twin stay in memory, so only this many of their fields may. */
const MOST_KEPT_FIELDS = 200_000;

/** Builds a directory's bots one at a time, and gathers what goes wrong. */
export class Builder {
  readonly plan: Plan;
  private readonly found: Finding[];
  private readonly shared = new SharedChanges();
  private readonly twins: ReadonlyMap<Bot, Bot>;
  /** By the first of some twins. */
  private readonly builtTwins = new Map<Bot | undefined, BuiltBot>();
  private keptFields = 0;
  private readonly reported = new RefSet();

  constructor(
    readonly config: Config<Edition>,
    private readonly probe: Probe = {},
  ) {
    // A directory from between the editions is never half-read.
    const refusals = config.findings.filter(({ rule }) => rule === 'unsupported-edition');
    this.plan = plan(
      refusals.length
        ? { ...config, bots: [], waterfalls: [], suites: EMPTY, variants: EMPTY }
        : config,
    );
    this.found = refusals.length ? refusals : [...config.findings, ...this.plan.findings];
    this.twins = probe.onLookup ? new Map() : findTwins(config);
  }

  /** From reading, planning, and the bots built so far. */
  get findings(): readonly Finding[] {
    return this.found;
  }

  get failed(): boolean {
    return this.found.some(isError);
  }

  bot(bot: Bot): BuiltBot {
    const twin = this.builtTwins.get(this.twins.get(bot));
    if (!twin) return this.build(bot);
    const tests = twin.tests.map(({ job, test }) => ({ job: { ...job, bot }, test }));
    return { bot, spec: twin.spec, tests };
  }

  private build(bot: Bot): BuiltBot {
    let fitsTwins = this.twins.has(bot);
    const lists = new Map<string, Test[]>();
    const tests: BuiltTest[] = [];
    for (const assignment of this.plan.assignments.get(bot) ?? []) {
      const list = lists.get(assignment.kind.list) ?? [];
      lists.set(assignment.kind.list, list);
      for (const job of jobsOf(bot, assignment)) {
        const { draft, runs } = buildTest(this.config, job, this.probe, this.shared);
        if (draft.problems) this.diagnose(job);
        if (draft.problems || draft.goesByBotName) fitsTwins = false;
        if (!runs) continue;
        list.push(draft.test);
        tests.push({ job, test: draft.test });
      }
    }

    const spec = new Map<string, Value>();
    const targets = bot.machine.get('additional_compile_targets');
    if (targets) spec.set('additional_compile_targets', targets);
    lists.forEach((list, name) => spec.set(name, list.sort(this.config.edition.order(name))));
    const built = { bot, spec, tests };
    if (fitsTwins) this.keepForTwins(built);
    return built;
  }

  private keepForTwins(built: BuiltBot): void {
    for (const { test } of built.tests) this.keptFields += test.size + listAt(test, 'args').length;
    if (this.keptFields <= MOST_KEPT_FIELDS) this.builtTwins.set(this.twins.get(built.bot), built);
  }

  /** Builds the test again with a recorder, which traces each problem to the line to edit. */
  private diagnose(job: Job): void {
    const { config } = this;
    if (config.unreadable.size) return;
    const recorder = new Recorder();
    const { draft } = buildTest(config, job, { recorder });
    if (recorder.applied.some((layer) => config.damaged.has(layer))) return;
    for (const problem of draft.problems ?? []) {
      if (this.reported.add(problem.at, problem.message))
        this.found.push(this.findingFor(problem, job));
    }
  }

  private findingFor(problem: Finding<EntryRef>, { bot, kindName, suiteTest }: Job): Finding {
    const { sources } = this.config;
    if (!isError(problem)) return sources.locate(problem);
    const related = {
      at: at(bot.machine.get('test_suites') ?? EMPTY, kindName),
      message: `while building ${quote(suiteTest.name)} for ${quote(bot.name)}`,
    };
    return sources.locate({ related, ...problem });
  }
}
