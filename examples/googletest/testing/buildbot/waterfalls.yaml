- name: almanac
  machines:
    Linux Tests:
      mixins: [linux]
      os_type: linux
      test_suites:
        gtest_tests: almanac_tests
