import type { Rule } from '../rule';

export const clampedPercentage: Rule = {
  id: 'clamped-percentage',
  severity: 'warning',
  summary: 'An experiment_percentage is not between 0 and 100.',
  needs: ['sources'],
  affectedBy: 'sources',
  // The engine finds these as it clamps, since generate warns of them too.
  check: ({ generation }) =>
    generation.findings.filter(({ rule }) => rule === 'clamped-percentage'),
};
