# "bbgen ci github" wrote this file once. It is yours to edit.
# Fill in the Build step, and require the job "results" in the rules for your branch.
name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  TRY: ${{ github.event_name == 'pull_request' && 'yes' || '' }}

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      matrix: ${{ steps.plan.outputs.matrix }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci
      - name: Check
        run: npx --no-install bbgen check --format github
      - name: Plan
        id: plan
        run: |
          flags=(--build "$GITHUB_RUN_NUMBER" ${TRY:+--try})
          npx --no-install bbgen plan "${flags[@]}" --format json > "$RUNNER_TEMP/plan.json"
          matrix=$(npx --no-install bbgen plan "${flags[@]}" --format github)
          echo "matrix=$matrix" >> "$GITHUB_OUTPUT"
      - uses: actions/upload-artifact@v6
        with:
          name: plan
          path: ${{ runner.temp }}/plan.json
          overwrite: true

  test:
    needs: plan
    # GitHub takes an empty matrix for an error.
    if: needs.plan.outputs.matrix != '{"include":[]}'
    strategy:
      fail-fast: false
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci
      - name: Build
        run: |
          # FILL IN: the commands that compile the tests, such as: make -C out/Default
          true
      - name: Run
        timeout-minutes: ${{ matrix.minutes }}
        env:
          TASKS: ${{ matrix.tasks }}
        run: |
          flags=(--build "$GITHUB_RUN_NUMBER" ${TRY:+--try})
          for id in $TASKS; do flags+=(--task "$id"); done
          npx --no-install bbgen run "${flags[@]}" --results "$RUNNER_TEMP/results"
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: results-${{ strategy.job-index }}
          path: ${{ runner.temp }}/results
          overwrite: true

  results:
    needs: [plan, test]
    # A required job that is skipped counts as passed, so this one runs whatever became of the others.
    if: always()
    runs-on: ubuntu-latest
    steps:
      - name: Require a plan
        if: needs.plan.result != 'success'
        run: exit 1
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci
      - uses: actions/download-artifact@v7
        with:
          name: plan
          path: ${{ runner.temp }}/results
      - uses: actions/download-artifact@v7
        with:
          pattern: results-*
          path: ${{ runner.temp }}/results
      - name: Judge
        run: |
          flags=("$RUNNER_TEMP/results" --plan "$RUNNER_TEMP/results/plan.json")
          npx --no-install bbgen results "${flags[@]}" --format markdown >> "$GITHUB_STEP_SUMMARY" || true
          npx --no-install bbgen results "${flags[@]}"
