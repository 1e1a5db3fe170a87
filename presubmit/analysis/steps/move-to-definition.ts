import { count, dotted, quote, series } from '../../../generator/support/wording';
import {
  commonModifications,
  emptiedBy,
  hoistEdits,
  keepsTests,
  type Layer,
  modificationsOf,
} from './hoist';
import { exceptedDefinitions, reachOf } from './reach';
import { below, type StepFinder, suiteAddress } from './step';

/** A modification that every bot has belongs in the test's definition. */
export const moveToDefinition: StepFinder = (context) =>
  context.shared(exceptedDefinitions).flatMap(({ test, suite, jobs }) => {
    const layer: Layer = {
      value: test.definition,
      jobs,
      address: () => below(suiteAddress(context, suite), test.key),
      withValue: (job, definition) => ({ ...job, suiteTest: { ...job.suiteTest, definition } }),
    };
    const hoist = commonModifications(modificationsOf(context, layer)).find(
      // A test's name is what its exceptions are filed under.
      (each) =>
        !each.taken.some(({ path }) => path[0] === 'name') && keepsTests(context, layer, each),
    );
    if (!hoist) return [];
    // A bot that gets the test back, once a bug is fixed, was never meant to have the modification.
    const reach = context.shared(reachOf);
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
