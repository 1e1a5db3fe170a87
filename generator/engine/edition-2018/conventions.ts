import type { Conventions } from '../edition';

export const CONVENTIONS: Conventions = {
  sortedTables: {
    test_suites: [[], ['*']],
    test_suite_exceptions: [[], ['*', 'modifications'], ['*', 'key_removals']],
  },
  refusesRepeats: false,
  definitions: ['*', '*'],
};
