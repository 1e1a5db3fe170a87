import type { Conventions } from '../edition';

export const CONVENTIONS: Conventions = {
  sortedTables: {
    mixins: [[]],
    test_suites: [[], ['*'], ['basic_suites', '*']],
    test_suite_exceptions: [[], ['*', 'modifications'], ['*', 'replacements']],
  },
  refusesRepeats: true,
  consoles: ['generated/luci', /^luci-milo.*\.cfg$/],
  definitions: ['basic_suites', '*', '*'],
};
