import { botKey } from '../../../checkout/bot-set';
import type { Path } from '../../../generator/syntax/value';
import {
  type FinishedTest,
  finishedTests,
  whereDefined,
  whereNamed,
  whereSet,
} from '../../analysis/finished-tests';
import type { BotsContext } from '../../context';
import type { Rule, RuleFinding } from '../../rule';
import { gpuIdOfZero, simulatorVersion, triggerWithoutChoice } from './arguments';
import { gtestKeyOnScript, scriptAsGtest } from './kind';
import { cpuAgainstName, tryPoolOnCiBot } from './machine';

/** A value of a finished test that something else about the test or its bot speaks against. */
export interface Contradiction {
  readonly path: Path;
  readonly message: string;
  readonly hint: string;
  /** The value may be right for other bots that share its line, so the finding stands at the bot. */
  readonly blamesBot?: boolean;
}

export type Probe = (test: FinishedTest, context: BotsContext) => Contradiction | undefined;

const PROBES: readonly Probe[] = [
  cpuAgainstName,
  tryPoolOnCiBot,
  simulatorVersion,
  gpuIdOfZero,
  triggerWithoutChoice,
  scriptAsGtest,
  gtestKeyOnScript,
];

export const contradictoryTest: Rule<BotsContext> = {
  id: 'contradictory-test',
  severity: 'warning',
  summary: 'A test has a value that its bot or its other fields speak against.',
  needs: ['tests'],
  affectedBy: 'output',
  *check(context) {
    const reported = new Set<string>();
    for (const test of context.shared(finishedTests)) {
      for (const probe of PROBES) {
        const found = probe(test, context);
        if (!found) continue;
        // One line of the sources serves many bots, but JSON has a copy for each.
        const key = `${test.job && !found.blamesBot ? '' : botKey(test.bot)} ${found.message}`;
        if (reported.has(key)) continue;
        reported.add(key);
        yield findingFor(context, test, found);
      }
    }
  },
};

function findingFor(
  { botSet }: BotsContext,
  test: FinishedTest,
  { path, message, hint, blamesBot }: Contradiction,
): RuleFinding {
  const at = whereSet(botSet, test, path);
  return blamesBot && test.job
    ? { at: whereNamed(test.bot), message, hint, related: at && { at, message: 'set here' } }
    : { at: at ?? whereDefined(test), message, hint };
}
