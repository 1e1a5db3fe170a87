import type { Bot, Config } from '../config/model';
import { error, type Finding } from '../findings/finding';
import { LIMITS } from '../support/limits';
import { Names } from '../support/nearest';
import { figure } from '../support/wording';
import { at, atKey, EMPTY, type EntryRef } from '../syntax/value';
import type { Catalog, Suite, SuiteTest } from './catalog';
import type { Edition } from './edition';
import type { Job, Kind, Step } from './step';
import { unknownKinds } from './unknown-kinds';
import { type UnknownName, unknownSuite, withFix } from './unknown-names';

/** A suite that a bot runs as some kind of test. */
export interface Assignment {
  readonly kindName: string;
  readonly kind: Kind;
  readonly steps: readonly Step[];
  readonly suite: Suite;
}

/** Says which bot runs which suites. Making it checks the names of the kinds and the suites. */
export interface Roster {
  readonly catalog: Catalog;
  readonly assignments: ReadonlyMap<Bot, readonly Assignment[]>;
  readonly findings: readonly Finding<EntryRef>[];
}

export function roster(config: Config<Edition>): Roster {
  const catalog = config.edition.catalog(config);
  const findings: UnknownName[] = [...catalog.findings, ...unknownKinds(config)];
  const assign = assigner(config, catalog, findings);
  const assignments = new Map(config.bots.map((bot) => [bot, assign(bot)]));

  const excess = tooManyTests(assignments);
  if (excess) findings.push(excess);
  if (findings.some(({ rule }) => rule === 'limit')) assignments.clear();

  return { catalog, assignments, findings: findings.map((each) => withFix(config.sources, each)) };
}

function testsAs({ kind, suite }: Assignment): readonly SuiteTest[] {
  return kind.testsIn?.(suite) ?? suite.tests;
}

export function jobsOf(bot: Bot, assignment: Assignment): Job[] {
  const { kindName, kind, steps, suite } = assignment;
  return testsAs(assignment).map((suiteTest) => ({ bot, kindName, kind, steps, suite, suiteTest }));
}

export function jobsOfBot({ assignments }: Roster, bot: Bot): Job[] {
  return (assignments.get(bot) ?? []).flatMap((assignment) => jobsOf(bot, assignment));
}

function assigner(
  config: Config<Edition>,
  { suites }: Catalog,
  findings: UnknownName[],
): (bot: Bot) => Assignment[] {
  const { kinds } = config.edition;
  const suiteNames = new Names(suites.keys());
  return (bot) => {
    const named = bot.machine.get('test_suites') ?? EMPTY;
    const assignments: Assignment[] = [];
    named.forEach((suiteName, kindName) => {
      const [kind, suite] = [kinds.get(kindName), suites.get(suiteName)];
      const steps = kind?.steps.filter((each) => each.when(bot, config)) ?? [];
      if (kind && suite) assignments.push({ kindName, kind, steps, suite });
      if (!suite && !config.unreadable.has('test_suites')) {
        findings.push(unknownSuite(suiteName, at(named, kindName), suiteNames));
      }
    });
    return assignments;
  };
}

function tooManyTests(assignments: Roster['assignments']): Finding<EntryRef> | undefined {
  let total = 0;
  for (const [bot, suites] of assignments) {
    for (const assignment of suites) total += testsAs(assignment).length;
    if (total <= LIMITS.tests) continue;
    const message = `with this bot, the directory has more than ${figure(LIMITS.tests)} tests`;
    return error('limit', atKey(bot.machines, bot.name), message);
  }
  return undefined;
}
