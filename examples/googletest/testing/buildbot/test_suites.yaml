basic_suites:
  almanac_tests:
    calendar_tests:
      swarming:
        shards: 3
    leap_second_tests:
      experiment_percentage: 100
    parser_tests:
      args:
        - --test-launcher-filter-file=../../testing/buildbot/filters/parser_tests.filter
