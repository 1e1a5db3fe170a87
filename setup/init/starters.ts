// `init` writes these sources, which are keyed by edition and by name.

const STARTER_2018 = {
  waterfalls: `# The bots. Each waterfall becomes one JSON file.
- name: example
  machines:
    Linux Tests:
      os_type: linux
      swarming:
        dimension_sets:
          - os: Ubuntu
      test_suites:
        gtest_tests: unit_tests
    Windows Tests:
      os_type: win
      swarming:
        dimension_sets:
          - os: Windows
      test_suites:
        gtest_tests: unit_tests
`,
  test_suites: `# Groups of tests that bots name.
unit_tests:
  base_unittests:
  net_unittests:
    swarming:
      shards: 2
`,
  test_suite_exceptions: `# How some bots differ from their suites.
net_unittests:
  modifications:
    Windows Tests:
      swarming:
        shards: 4
`,
};

const STARTER_2026 = {
  waterfalls: `# The bots. Each waterfall becomes one JSON file.
- name: example
  machines:
    Linux Tests:
      mixins: [linux]
      os_type: linux
      test_suites:
        gtest_tests: unit_tests
    Windows Tests:
      mixins: [windows]
      os_type: win
      test_suites:
        gtest_tests: unit_tests
`,
  test_suites: `# Groups of tests that bots name.
basic_suites:
  unit_tests:
    base_unittests:
    net_unittests:
      swarming:
        shards: 2
`,
  test_suite_exceptions: STARTER_2018.test_suite_exceptions,
  mixins: `# Named settings that a waterfall, a bot or a test can take on.
linux:
  swarming:
    dimensions:
      os: Ubuntu
windows:
  swarming:
    dimensions:
      os: Windows
`,
};

export const STARTERS = { '2018': STARTER_2018, '2026': STARTER_2026 };

export type StarterEdition = keyof typeof STARTERS;
