import { readAnalyzeConfig } from '../../integrations/gn/analyze-config';
import type { Rule } from '../rule';

export const analyzeConfig: Rule = {
  id: 'analyze-config',
  severity: 'error',
  summary: 'trybot_analyze_config.json has the right shape, and patterns that compile.',
  manual: 'checks.md#analyze-config',
  check: ({ directory }) =>
    readAnalyzeConfig(directory).findings.filter(({ rule }) => rule === 'analyze-config'),
};
