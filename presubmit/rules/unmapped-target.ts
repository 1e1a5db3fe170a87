import { didYouMean, Names } from '../../generator/support/nearest';
import { quote } from '../../generator/support/wording';
import { isFused } from '../analysis/exception-entries';
import { blamer, targetMentions } from '../analysis/mentions';
import type { Rule } from '../rule';

export const unmappedTarget: Rule = {
  id: 'unmapped-target',
  severity: 'warning',
  summary: 'Every target that a bot builds is in the isolate map.',
  manual: 'checks.md#unmapped-target',
  needsOutput: true,
  *check(context) {
    const { isolateMap, settings } = context.directory;
    if (!isolateMap.size) return;
    const known = new Names([
      'all',
      ...isolateMap.keys(),
      ...(settings.get('isolate_map_exempt') ?? []),
    ]);
    const blame = blamer(context);
    for (const mention of targetMentions(context, (target) => !known.has(target))) {
      const at = blame(mention, mention.text);
      // `missing-comma` has the better words for two targets that are run together.
      if (
        !at ||
        (known.partsOf(mention.text) && 'container' in at && isFused(context.directory, at))
      )
        continue;
      const slip = known.slipFor(mention.text);
      const hint = slip
        ? didYouMean([slip])
        : 'Add it there, or to "isolate_map_exempt" in bbgen.yaml.';
      yield { at, message: `the target ${quote(mention.text)} is not in the isolate map`, hint };
    }
  },
};
