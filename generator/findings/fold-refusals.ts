import { groupBy } from '../support/order';
import { count } from '../support/wording';
import type { Finding } from './finding';

/**
 * A directory from between the editions has one outdated construct in many tests. It gets one
 * finding, at the first of them, with the other places as its details.
 */
export function foldRefusals(findings: readonly Finding[]): Finding[] {
  const groups = groupBy(findings, (each) =>
    each.rule === 'unsupported-edition' ? each.message : each,
  );
  return [...groups.values()].map(([first, ...rest]) => {
    if (!rest.length) return first;
    return {
      ...first,
      message: `${first.message} (and ${count(rest.length, 'more place')})`,
      details: rest.map(({ at }) => `Also at ${at.file}:${at.line}`),
    };
  });
}
