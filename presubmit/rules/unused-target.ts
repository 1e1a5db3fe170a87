import { InputError } from '../../generator/findings/errors';
import { quote } from '../../generator/support/wording';
import { atKey, child, isMapping } from '../../generator/syntax/value';
import { starlarkBotSet } from '../../checkout/open-bots';
import { targetMentions, targetsInJson } from '../analysis/mentions';
import type { RuleContext } from '../context';
import type { Rule } from '../rule';

export const unusedTarget: Rule = {
  id: 'unused-target',
  severity: 'note',
  summary: 'Nothing uses an entry of the isolate map.',
  needs: ['sources', 'tests'],
  affectedBy: 'output',
  findsUnused: true,
  *check(context) {
    const used = new Set(context.directory.settings.get('isolate_map_exempt'));
    for (const { text } of targetMentions(context, () => true)) used.add(text);
    const others = targetsOfStarlark(context);
    if (!others) return;
    for (const target of others) used.add(target);
    for (const {
      role,
      document: { value: map },
    } of context.inputs) {
      if (role !== 'gn_isolate_map' || !isMapping(map)) continue;
      for (const [target, entry] of map) {
        if (used.has(target) || child(entry, 'skip_usage_check') === true) continue;
        const hint = 'Delete it, or set its "skip_usage_check" to true.';
        yield {
          at: atKey(map, target),
          message: `no bot builds the target ${quote(target)}`,
          hint,
        };
      }
    }
  },
};

/** Starlark's bots share the isolate map. While one of their files is broken, what they use is unknown. */
function targetsOfStarlark({ directory }: RuleContext): string[] | undefined {
  if (!directory.isolateMap.size) return [];
  try {
    return targetsInJson(starlarkBotSet(directory.infraDir, directory.files).bots);
  } catch (thrown) {
    if (thrown instanceof InputError) return undefined;
    throw thrown;
  }
}
