import { quote } from '../../generator/support/wording';
import {
  at,
  containersIn,
  isList,
  isMapping,
  isString,
  type List,
} from '../../generator/syntax/value';
import type { Rule, RuleFinding } from '../rule';

const CUT_SHORT = /^--[^=]+=.*[:,;]$/s;
/** `-Suite.Test` is the negative half of a test filter, not a flag. */
const FLAG = /^--|^-[\w-]+(=|$)|^\$\$MAGIC_/;

export const strayComma: Rule = {
  id: 'stray-comma',
  severity: 'warning',
  summary: 'No comma cuts one wrapped argument in two.',
  manual: 'checks.md#stray-comma',
  *check({ inputs }) {
    for (const { document } of inputs) {
      for (const container of containersIn(document.value)) {
        if (!isMapping(container)) continue;
        for (const [key, list] of container)
          if (key.endsWith('args') && isList(list)) yield* cutArguments(list);
      }
    }
  },
};

function cutArguments(args: List): RuleFinding[] {
  return args.flatMap((first, index) => {
    const next = args[index + 1];
    if (!isString(first) || !isString(next) || !CUT_SHORT.test(first) || FLAG.test(next)) return [];
    return {
      at: at(args, index),
      message: `${quote(first)} stops in mid-value, and ${quote(next)} becomes an argument of its own`,
      hint: 'If they are one value, join them: in .pyl, by deleting the comma between them.',
    };
  });
}
