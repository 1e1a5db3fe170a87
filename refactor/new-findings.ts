import type { Finding } from '../generator/findings/finding';
import { groupBy } from '../generator/support/order';
import { checkProject } from '../presubmit/check';
import { RULES } from '../presubmit/rules';
import type { Change } from './change';

/** No edit of the sources gives one of these. The JSON is regenerated with it, and the rest are about other files. */
const UNAFFECTED = [
  'stale-output',
  'orphan-output',
  'not-canonical',
  'filter-syntax',
  'analyze-config',
  'simplify',
];

/** What `check` says after a change that it did not say before. */
export function newFindings({ before, after, renaming }: Change): Finding[] {
  if (before === after) return [];
  const found = checkProject(after, { skip: UNAFFECTED });
  const silent = RULES.map(({ id }) => id).filter((id) => !found.some(({ rule }) => rule === id));
  // Lines move and names change, so a finding is known by what it says.
  const identity = ({ rule, at, message }: Finding): string =>
    [
      rule,
      at.path,
      renaming ? message.replaceAll(renaming.to, '').replaceAll(renaming.from, '') : message,
    ].join('\n');
  const old = groupBy(found.length ? checkProject(before, { skip: silent }) : [], identity);
  return found.filter((finding) => !old.get(identity(finding))?.pop());
}
