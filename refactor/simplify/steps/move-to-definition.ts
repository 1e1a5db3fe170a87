import { count, dotted, quote, series } from '../../../generator/support/wording';
import { exceptedDefinitions, exceptionReach } from './exception-reach';
import {
  commonModifications,
  emptiedBy,
  hoistEdits,
  keepsTests,
  type HoistTarget,
  modificationsOf,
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
    if (!hoist) return [];
    // A bot that is off the test only until a bug is fixed would later get the modification too.
    const reach = context.shared(exceptionReach);
    const removals = jobs.flatMap((job) => reach.removals.get(job) ?? []);
    if (removals.some((entry) => reach.isTemporary(entry))) return [];

    const fields = series(
      hoist.taken.map(({ path }) => dotted(path)),
      3,
    );
    const source = count(hoist.donors.length, 'modification');
    return {
      kind: 'move-to-definition',
      message: `move ${fields} from ${source} to the definition of ${quote(test.key)} in ${quote(suite.name)}`,
      saved: emptiedBy(hoist),
      roles: ['test_suite_exceptions', 'test_suites'],
      edits: () => hoistEdits(context, layer, hoist),
    };
  });
