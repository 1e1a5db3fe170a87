// Plays GitHub's part: evaluates the workflow's expressions, and runs its own steps job by job.

import fs from 'node:fs';
import { parse } from 'yaml';
import { BBGEN, ENV, Sandbox } from '../../support/command';
import { builtExample, describeWithGoogletest } from '../../support/googletest';
import { describeWith } from '../../support/programs';

const WORKFLOW = '.github/workflows/bbgen.yml';
const ODD_NAME = `It's "\${{ secrets.X }}" $(touch odd) \`touch odd\``;
const SUITES = 'testing/buildbot/test_suites.yaml';
jest.setTimeout(240_000);

/** The expressions that the workflow uses mean the same in JavaScript. */
function evaluate(expression: string, context: object) {
  const all = { ...context, always: () => true, fromJSON: JSON.parse };
  const code = `return ${expression.replace('job-index', 'index')}`;
  return new Function(...Object.keys(all), code)(...Object.values(all));
}

function filled(value: unknown, context: object): string {
  return String(value).replace(/\$\{\{((?:'[^']*'|[^'])*?)\}\}/g, (_, expression) =>
    evaluate(expression, context),
  );
}

function runJob(project: Sandbox, artifacts: Sandbox, name: string, given: object) {
  const workflow = parse(project.read(WORKFLOW));
  const machine = new Sandbox({
    'temp/.keep': '',
    summary: '',
    output: '',
    'bin/npm': '#!/bin/sh\n',
    'bin/npx': `#!/bin/sh\n[ "$1 $2" = '--no-install bbgen' ] && shift 2 && exec "$NODE" "$BBGEN" "$@"\n`,
  });
  for (const program of ['npm', 'npx']) fs.chmodSync(machine.path(`bin/${program}`), 0o755);
  fs.mkdirSync(machine.path('work'));
  const context = { ...given, runner: { temp: machine.path('temp') } };
  const copy = (from, to) => fs.cpSync(from, to, { recursive: true, preserveTimestamps: true });
  let [isOk, log] = [true, ''];

  for (const step of workflow.jobs[name].steps) {
    if (!(isOk || step.if === 'always()') || !evaluate(step.if ?? 'true', context)) continue;
    const fill = (fields = {}) =>
      Object.fromEntries(Object.entries(fields).map(([key, text]) => [key, filled(text, context)]));
    const inputs = fill(step.with);
    if (step.run) {
      expect(step.run).not.toContain('${{');
      const env = {
        ...ENV,
        ...fill({ ...workflow.env, ...step.env }),
        PATH: `${machine.path('bin')}:${process.env.PATH}`,
        NODE: process.execPath,
        BBGEN,
        RUNNER_TEMP: context.runner.temp,
        GITHUB_RUN_NUMBER: '7',
        GITHUB_OUTPUT: machine.path('output'),
        GITHUB_STEP_SUMMARY: machine.path('summary'),
      };
      const args = ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run];
      const ran = machine.exec('bash', args, { cwd: machine.path('work'), env });
      log += ran.stdout + ran.stderr;
      isOk &&= ran.status === 0;
    } else if (step.uses.includes('checkout')) {
      copy(project.dir, machine.path('work'));
    } else if (step.uses.includes('upload-artifact') && fs.existsSync(inputs.path!)) {
      expect(artifacts.list()).not.toContain(inputs.name);
      const file = fs.statSync(inputs.path!).isFile() ? inputs.path!.split('/').at(-1) : '';
      copy(inputs.path, artifacts.path(`${inputs.name}/${file}`));
    } else if (inputs.pattern) {
      for (const each of artifacts
        .list()
        .filter((one) => one.startsWith(inputs.pattern!.slice(0, -1))))
        copy(artifacts.path(each), `${inputs.path}/${each}`);
    } else if (step.uses.includes('download-artifact')) {
      copy(artifacts.path(inputs.name!), inputs.path);
    }
  }
  expect(machine.list('work')).not.toContain('odd');
  const matrix = /^matrix=(.*)\n$/.exec(machine.read('output'))?.[1];
  return { isOk, log, matrix, summary: machine.read('summary') };
}

/** Runs the plan and the matrix. `judge` then runs the last job, without what `lost` uploaded. */
function runWorkflow(project: Sandbox, event = 'push') {
  const artifacts = new Sandbox();
  const github = { event_name: event };
  const plan = runJob(project, artifacts, 'plan', { github });
  const needs = { plan: { result: plan.isOk ? 'success' : 'failure', outputs: plan } };
  const { test, results } = parse(project.read(WORKFLOW)).jobs;
  const entries =
    plan.isOk && evaluate(test.if, { needs }) ? JSON.parse(plan.matrix!).include : undefined;
  const jobs = entries?.map((matrix, index) => ({
    name: filled(test.name, { matrix }),
    ...runJob(project, artifacts, 'test', { github, matrix, strategy: { index } }),
  }));
  expect(results.if).toBe('always()');
  const judge = (lost?: number) => {
    if (lost !== undefined) fs.rmSync(artifacts.path(`results-${lost}`), { recursive: true });
    return runJob(project, artifacts, 'results', { github, needs });
  };
  return { plan, jobs, judge };
}

function withWorkflow(project: Sandbox, ...flags: string[]): Sandbox {
  expect(project.run('generate', ...flags).status).toBe(0);
  expect(project.run('ci', 'github', ...flags).status).toBe(0);
  return project.edit(WORKFLOW, '\n          true\n', '\n          make\n');
}

describeWithGoogletest("the workflow's own steps", () => {
  test('run each shard in a job, and are red only if a job is lost', () => {
    const project = builtExample().edit(
      'testing/buildbot/waterfalls.yaml',
      'Linux Tests',
      JSON.stringify(ODD_NAME),
    );
    const { jobs, judge } = runWorkflow(withWorkflow(project));
    expect(jobs.map(({ name, isOk }) => [name.replace(`${ODD_NAME}: `, ''), isOk])).toEqual([
      ['calendar_tests 1/3', true],
      ['calendar_tests 2/3', true],
      ['calendar_tests 3/3', true],
      ['leap_second_tests', true],
      ['parser_tests', true],
    ]);
    expect(judge()).toMatchObject({ isOk: true, summary: expect.stringContaining('EndOf2016') });
    expect(judge(4)).toMatchObject({ isOk: false, summary: expect.stringMatching(/missing/i) });
  });

  test('take a pull request for a try job, and cope with an empty matrix', () => {
    const project = builtExample().edit(
      'testing/buildbot/mixins.yaml',
      'linux:',
      'linux:\n  ci_only: true',
    );
    const { plan, jobs, judge } = runWorkflow(withWorkflow(project), 'pull_request');
    expect([plan.matrix, jobs]).toEqual(['{"include":[]}', undefined]);
    expect(judge()).toMatchObject({ isOk: true, summary: expect.stringContaining('ci') });
  });

  test.each([
    ['stale JSON', SUITES, 'shards: 3', 'shards: 4', 'stale-output'],
    ['no runner', 'testing/buildbot/bbgen.yaml', '[Ubuntu]', '[Mac]', 'no runner in run.runners'],
  ])('are red for %s', (_, file, from, to, said) => {
    const { plan, jobs, judge } = runWorkflow(withWorkflow(builtExample()).edit(file, from, to));
    expect(plan).toMatchObject({ isOk: false, log: expect.stringContaining(said) });
    expect([jobs, judge().isOk]).toEqual([undefined, false]);
  });

  test('find a directory in an unusual place, and are red for a failed case', () => {
    const project = builtExample().write({
      [SUITES]: 'basic_suites: {almanac_tests: {leap_second_tests: {}}}',
    });
    fs.renameSync(project.path('testing/buildbot'), project.path(ODD_NAME));
    const { jobs, judge } = runWorkflow(withWorkflow(project, '--dir', ODD_NAME));
    expect(jobs).toMatchObject([{ isOk: false }]);
    expect(judge()).toMatchObject({ isOk: false, log: expect.stringContaining('EndOf2016') });
  });
});

describeWith('actionlint', 'actionlint', () => {
  test.each(['testing/buildbot', ODD_NAME])('passes the workflow for %s', (dir) => {
    const project = new Sandbox({ [`${dir}/waterfalls.yaml`]: '[]' }).commit();
    expect(project.run('ci', 'github', '--dir', dir).status).toBe(0);
    expect(project.exec('actionlint', [])).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});
