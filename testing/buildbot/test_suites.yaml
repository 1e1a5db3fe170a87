# yaml-language-server: $schema=../../schemas/2018/test_suites.json

# Basic suites: test key, to its definition.

android_junit_tests:
  lantern_junit_tests:

android_o_cts:
  arch: arm64
  platform: O

android_only_gtests:
  lantern_apk_tests:
    swarming:
      shards: 4

build_checks:
  check_gn_headers:
    script: check_gn_headers.py
  check_licenses:
    script: check_licenses.py

common_gtests:
  base_unittests:
  media_unittests:
    android_args: [--use-fake-audio]
    linux_args: [--disable-pulseaudio]
  net_unittests:
    android_swarming:
      hard_timeout: 1800
      shards: 3

desktop_only_gtests:
  browser_tests:
    desktop_args: [--disable-gpu]
    swarming:
      shards: 5
  # The same binary again, under another name.
  site_isolation_browser_tests:
    test: browser_tests
    args:
      - --enable-features=SiteIsolation
      - --test-launcher-filter-file=../../testing/buildbot/filters/site_isolation.browser_tests.filter
    swarming:
      shards: 2

gpu_tests:
  pixel:
    name: pixel_test
    args: [--os-type, '${os_type}', '--gpu=${gpu_vendor_id}:${gpu_device_id}']
    precommit_args: [--download-reference-images]
    non_precommit_args: [--upload-reference-images]
  webgl2_conformance:
    telemetry_test_name: webgl_conformance
    args: [--webgl-conformance-version=2.0.1, --extra-browser-args=--use-angle=gl]
    swarming:
      shards: 4

linux_only_gtests:
  sandbox_linux_unittests:
    # It needs privileges that Swarming tasks lack.
    swarming:
      can_use_on_swarming_builders: false

web_tests:
  layout_tests:
    isolate_name: layout_tests_exparchive
    results_handler: layout tests
    merge:
      script: //tools/merge_layout_results.py
      args: [--verbose]
    swarming:
      shards: 6

webview_instrumentation_tests:
  webview_ui_tests:
    override_compile_targets: [lantern_apk, webview_ui_tests]

# Composition suites: lists of basic suites.

android_gtests: [android_only_gtests, common_gtests]

desktop_gtests: [common_gtests, desktop_only_gtests]

linux_gtests: [common_gtests, desktop_only_gtests, linux_only_gtests]
