import { quote } from '../../../generator/support/wording';
import { lackingDimensions } from '../../analysis/lacking-dimensions';
import { type StrayKey, strayKeys } from './stray-keys';
import { unknownSystems, unknownTargetTypes } from './unknown-choices';
import { unusedMixins, unusedSuites, unusedVariants } from '../../analysis/unused';
import type { RuleContext } from '../../context';
import type { Rule, RuleFinding } from '../../rule';

export const unknownKey: Rule = {
  id: 'unknown-key',
  severity: 'warning',
  summary: 'A key means nothing where it stands.',
  needs: ['sources'],
  affectedBy: 'sources',
  check: (context) => [
    ...keyFindings(context),
    ...unknownSystems(context),
    ...unknownTargetTypes(context),
  ],
};

function keyFindings(context: RuleContext): RuleFinding[] {
  const strays = context.shared(strayKeys);
  const errors = strays.length ? errorsByCause(context) : undefined;
  return strays.map((stray) => {
    const { at, message, hint, fixes } = stray;
    const error = errors?.get(stray);
    return error
      ? { at, message: `${message}, so ${error}`, hint, fixes, severity: 'error' }
      : { at, message, hint, fixes };
  });
}

/** Describes, for each stray key, the error that another rule has left for it to report. */
function errorsByCause(context: RuleContext): Map<StrayKey | undefined, string> {
  const unused = [unusedSuites, unusedMixins, unusedVariants].flatMap((find) =>
    context.shared(find),
  );
  const lacks = context.isBuilt ? context.shared(lackingDimensions) : [];
  return new Map([
    ...unused.map(
      ({ cause, noun, name }) => [cause, `the ${noun} ${quote(name)} is not used`] as const,
    ),
    ...lacks.map(
      ({ cause, os }) =>
        [cause, `tests are swarmed with no "${os ? 'cpu' : 'os'}" dimension`] as const,
    ),
  ]);
}
