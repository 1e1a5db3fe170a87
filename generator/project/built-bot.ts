import type { Bot } from '../config/model';
import type { Fault } from '../engine/build';
import type { Lookup } from '../engine/draft';
import type { BuiltTest } from '../engine/edition';
import { matchIn } from '../engine/exceptions';
import { type Assignment, jobsOf } from '../engine/roster';
import type { Job } from '../engine/step';
import type { Mapping } from '../syntax/value';
import type { BotBuild } from './build-cache';
import type { Directory } from './directory';

export interface JobLookup extends Lookup {
  readonly job: Job;
}

/**
 * A bot with its finished tests. The build may come from another version of the directory, so the
 * jobs and look-ups, which point into the sources, are made from this version when first asked for.
 */
export class BuiltBot {
  /** What the JSON has under the bot's name. Versions that share a build share this object. */
  readonly spec: Mapping;
  private knownJobs?: readonly Job[];
  private knownTests?: readonly BuiltTest[];

  constructor(
    readonly bot: Bot,
    private readonly directory: Directory,
    private readonly assignments: readonly Assignment[],
    private readonly build: BotBuild,
  ) {
    this.spec = build.spec;
  }

  /** Every test that the bot's suites give, those that an exception removes included. */
  get jobs(): readonly Job[] {
    return (this.knownJobs ??= this.assignments.flatMap((each) => jobsOf(this.bot, each)));
  }

  /** The tests that run, in the order of the jobs. */
  get tests(): readonly BuiltTest[] {
    if (this.knownTests) return this.knownTests;
    const tests: BuiltTest[] = [];
    this.build.tests.forEach(
      (test, position) => test && tests.push({ job: this.jobAt(position), test }),
    );
    return (this.knownTests = tests);
  }

  /** Every time that the build searched the exceptions under a name that has some. */
  get lookups(): JobLookup[] {
    const { directory, bot } = this;
    return this.build.questions
      .filter(({ name }) => directory.exceptions.has(name))
      .map(({ position, name, section }) => ({
        job: this.jobAt(position),
        name,
        section,
        match: matchIn(directory, bot, name, section),
      }));
  }

  get mixins(): Set<string> {
    return new Set(this.build.read.mixins);
  }

  get faults(): readonly Fault[] {
    return this.build.faults;
  }

  private jobAt(position: number): Job {
    return this.jobs[position] as Job;
  }
}
