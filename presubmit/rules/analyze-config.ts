import { readAnalyzeConfig } from '../../tools/gn/analyze-config';
import type { Rule } from '../rule';

export const analyzeConfig: Rule = {
  id: 'analyze-config',
  severity: 'error',
  summary: 'trybot_analyze_config.json has the right shape, and patterns that compile.',
  check: ({ directory }) =>
    readAnalyzeConfig(directory)
      .findings.filter(({ rule }) => rule === 'analyze-config')
      .map(({ file, line, column, excerpt, message, hint }) => ({
        at: { file, line, column, excerpt },
        message,
        hint,
      })),
};
