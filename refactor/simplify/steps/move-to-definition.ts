import { quote } from '../../../generator/support/wording';
import { exceptedDefinitions } from './exception-reach';
import {
  awaitsChange,
  commonModifications,
  emptiedBy,
  hoistEdits,
  keepsTests,
  type HoistTarget,
  modificationsOf,
  whatMoves,
} from './hoist';
import { below, type StepFinder, suiteAddress } from './simplify-step';

/** A modification that every bot has belongs in the test's definition. */
export const moveToDefinition: StepFinder = (context) =>
  context.shared(exceptedDefinitions).flatMap(({ test, suite, jobs }) => {
    const layer: HoistTarget = {
      value: test.definition,
      jobs,
      address: () => below(suiteAddress(context, suite), test.key),
      withValue: (job, definition) => ({ ...job, suiteTest: { ...job.suiteTest, definition } }),
    };
    const hoist = commonModifications(modificationsOf(context, layer)).find(
      // `name` must not move, since exceptions are filed under a test's name.
      (each) =>
        !each.taken.some(({ path }) => path[0] === 'name') && keepsTests(context, layer, each),
    );
    if (!hoist || awaitsChange(context, layer)) return [];

    return {
      kind: 'move-to-definition',
      message: `${whatMoves(hoist)} to the definition of ${quote(test.key)} in ${quote(suite.name)}`,
      later: `a bot that is given ${quote(suite.name)} gets this too, as a part of the test`,
      saved: emptiedBy(hoist),
      roles: ['test_suite_exceptions', 'test_suites'],
      edits: () => hoistEdits(context, layer, hoist),
    };
  });
