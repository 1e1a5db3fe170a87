import { readAnalyzeConfig } from '../../integrations/gn/analyze-config';
import type { Rule } from '../rule';

export const analyzeConfig: Rule = {
  id: 'analyze-config',
  severity: 'error',
  summary: 'trybot_analyze_config.json has the wrong shape, or a bad pattern.',
  needs: ['sources'],
  affectedBy: 'other-files',
  check: ({ directory }) =>
    readAnalyzeConfig(directory).findings.filter(({ rule }) => rule === 'analyze-config'),
};
