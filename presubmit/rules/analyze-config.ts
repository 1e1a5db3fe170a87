import { readAnalyzeConfig } from '../../tools/gn/analyze-config';
import { reportOf, type Rule } from '../rule';

export const analyzeConfig: Rule = {
  id: 'analyze-config',
  severity: 'error',
  summary: 'trybot_analyze_config.json has the right shape, and patterns that compile.',
  check: ({ directory }) =>
    readAnalyzeConfig(directory)
      .findings.filter(({ rule }) => rule === 'analyze-config')
      .map(reportOf),
};
