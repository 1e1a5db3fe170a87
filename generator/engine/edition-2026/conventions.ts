import type { Conventions } from '../edition';

export const CONVENTIONS: Conventions = {
  sortedTables: {
    mixins: [[]],
    test_suites: [[], ['*'], ['basic_suites', '*']],
    test_suite_exceptions: [[], ['*', 'modifications'], ['*', 'replacements']],
  },
  refusesRepeats: true,
  definitions: ['basic_suites', '*', '*'],
};
