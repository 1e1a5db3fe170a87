import type { Rule } from '../rule';

export const clampedPercentage: Rule = {
  id: 'clamped-percentage',
  severity: 'warning',
  summary: 'experiment_percentage is between 0 and 100.',
  manual: 'checks.md#clamped-percentage',
  // The engine finds these as it clamps, since generate warns of them too.
  check: ({ generation }) =>
    generation.findings.filter(({ rule }) => rule === 'clamped-percentage'),
};
