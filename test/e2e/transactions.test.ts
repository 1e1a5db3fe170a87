import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { recover } from '../../generator/files/transaction/transaction';
import { check, generate, load } from '../../index';
import { generated } from '../support/check';
import { BBGEN, ENV, Sandbox } from '../support/command';
import type { Tree } from '../support/memory';

const BOT = "{'test_suites': {'gtest_tests': 's'}}";
const PYL: Tree = generated({
  'waterfalls.pyl': `[
  {'name': 'v', 'machines': {'Alder': ${BOT}}},
  {'name': 'w', 'machines': {'Birch': ${BOT}}},
]
`,
  'test_suites.pyl': "{\n  's': {\n    'net': {},\n    'sail': {},\n  },\n}\n",
  'test_suite_exceptions.pyl': `{
  'net': {
    'modifications': {
      'Alder': {'args': ['--x']},
      'Birch': {'args': ['--x']},
    },
  },
}
`,
});
const UNTIDY: Tree = {
  'waterfalls.yaml': `[{name: v, machines: {Birch: ${BOT}, Alder: ${BOT}}}]`,
  'test_suites.yaml': '{s: {sail: {}, net: {}}}',
  'test_suite_exceptions.yaml': 'net: {remove_from: [Alder, Alder]}\n',
};
const RENAME = ['rename', 'test', 'net', 'web'];

// Measuring coverage writes files of its own, which are not steps of the command.
const PRELOAD = new Sandbox({
  'preload.js': `const fs = require('node:fs'), path = require('node:path');
    const { FAULT, STEP, AT } = process.env;
    let steps = 0;
    const open = fs.openSync;
    fs.openSync = (...args) => {
      const descriptor = open(...args);
      if (AT === '.lock' && String(args[0]).endsWith(AT)) process.kill(process.pid, FAULT);
      return descriptor;
    };
    for (const name of ['renameSync', 'unlinkSync']) {
      const real = fs[name];
      fs[name] = (...args) => {
        const file = path.resolve(String(args.at(-1)));
        const isStep = file.startsWith(process.cwd()) && !file.includes('.schemas');
        const isHit = isStep && (AT ? file.endsWith(AT) : ++steps === Number(STEP));
        if (isHit && FAULT.startsWith('SIG')) process.kill(process.pid, FAULT);
        else if (isHit || (FAULT === 'EROFS' && steps < 0)) {
          steps = -Infinity;
          throw Object.assign(new Error('the disk failed'), { code: FAULT });
        }
        return real(...args);
      };
    }`,
}).path('preload.js');

/** Runs a command with a signal or an error at a step, or on reaching a file. EROFS lasts. */
function withFault(box: Sandbox, args: string[], FAULT: string, when: number | string) {
  const env = { ...ENV, FAULT, [typeof when === 'number' ? 'STEP' : 'AT']: String(when) };
  return box.exec(process.execPath, ['--require', PRELOAD, BBGEN, ...args], { env });
}

function contents(box: Sandbox): Record<string, string> {
  const names = fs.readdirSync(box.dir, { recursive: true, encoding: 'utf8' });
  const isFile = (name: string) => fs.statSync(box.path(name)).isFile();
  // Buildbot's starting file names the folder, and has a new password each time.
  const text = (name: string) =>
    box
      .read(name)
      .replaceAll(box.dir, '')
      .replace(/"[\da-f]{24}"/g, '');
  return Object.fromEntries(names.map((name) => [name, isFile(name) ? text(name) : '/']));
}

function sides(tree: Tree, args: string[]) {
  const box = new Sandbox(tree);
  const before = contents(box);
  expect(box.run(...args)).toMatchObject({ status: 0 });
  return { before, after: contents(box) };
}

/** Killed when test_suites.pyl and the exceptions disagree on the test's name. */
function halfRenamed(tree = PYL) {
  for (let step = 1; ; step++) {
    const box = new Sandbox(tree);
    expect(withFault(box, RENAME, 'SIGKILL', step).status).toBeNull();
    const sources = ['test_suites.pyl', 'test_suite_exceptions.pyl'];
    const [reached] = sources.filter((name) => box.read(name).includes('web'));
    if (reached) return { box, reached, unreached: sources.find((name) => name !== reached)! };
  }
}

test.each<[string, Tree]>([
  [RENAME.join(' '), PYL],
  ['add bot Cedar --in v --like Alder', PYL],
  ['remove test net', PYL],
  ['rename waterfall w x', PYL],
  ['disable sail --on Alder', PYL],
  ['enable net --on Alder', generated(UNTIDY)],
  ['set test sail swarming.shards=2', PYL],
  ['simplify --apply', PYL],
  ['convert --to yaml', PYL],
  ['check --fix', UNTIDY],
  ['format', UNTIDY],
  ['init', {}],
  ['ci buildbot', PYL],
])(
  'killed at any step, "%s" is wholly undone or wholly finished',
  (line, tree) => {
    const args = line.split(' ');
    const { before, after } = sides(tree, args);
    const outcomes: string[] = [];
    for (let step = 1; ; step++) {
      const box = new Sandbox(tree);
      if (withFault(box, args, 'SIGKILL', step).status !== null) break;
      const isTouched = Object.entries(contents(box)).some(
        ([name, text]) => !name.startsWith('.') && text !== before[name],
      );
      const said = recover(box.dir, { leavesSignals: true });
      const isUndone = said ? said.includes('is now undone') : !isTouched;
      expect({ step, ...contents(box) }).toEqual({ step, ...(isUndone ? before : after) });
      if (isTouched && said) outcomes.push(isUndone ? 'undone' : 'finished');
    }
    expect(outcomes.join()).toMatch(/^(undone,)*finished(,finished)*$/);
  },
  120_000,
);

test('a kill while a change is being undone is recovered from too', () => {
  const { before } = sides(PYL, RENAME);
  for (let step = 1; ; step++) {
    const { box } = halfRenamed();
    const { status } = withFault(box, ['generate'], 'SIGKILL', step);
    recover(box.dir, { leavesSignals: true });
    expect(contents(box)).toEqual(before);
    if (status !== null) break;
  }
}, 120_000);

test('a change that had reached every source is finished', () => {
  const box = new Sandbox(PYL);
  withFault(box, RENAME, 'SIGKILL', 'v.json');
  expect(box.run().stderr).toContain('is now finished');
  expect(contents(box)).toEqual(sides(PYL, RENAME).after);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s waits, and then ends the command', (signal) => {
  const box = new Sandbox(PYL);
  expect(withFault(box, RENAME, signal, 3)).toMatchObject({
    status: null,
    stdout: expect.stringContaining('Edited '),
  });
  expect(contents(box)).toEqual(sides(PYL, RENAME).after);
});

test('a signal that comes as the lock is taken leaves no lock behind', () => {
  const box = new Sandbox(PYL);
  expect(withFault(box, RENAME, 'SIGINT', '.lock').status).toBeNull();
  expect(contents(box)).toEqual(sides(PYL, RENAME).after);
});

test.each([
  [RENAME, 'w.json'],
  [['convert', '--to', 'yaml'], 'test_suite_exceptions.pyl'],
])('%j undoes itself if it cannot write %s', (args, name) => {
  const box = new Sandbox(PYL);
  fs.chmodSync(box.path('test_suites.pyl'), 0o600);
  const before = contents(box);
  expect(withFault(box, args, 'EIO', name)).toMatchObject({
    status: 2,
    stderr: `bbgen: cannot write ${name}: the disk failed; nothing was changed\n`,
  });
  expect(contents(box)).toEqual(before);
  expect(fs.statSync(box.path('test_suites.pyl')).mode & 0o777).toBe(0o600);
});

test('what cannot even be undone is left to the next command', () => {
  const box = new Sandbox(PYL);
  const before = contents(box);
  expect(withFault(box, RENAME, 'EROFS', 3).stderr).toContain('the change is half made');
  expect(box.run('generate', '-q').stderr).toContain('is now undone');
  expect(contents(box)).toEqual(before);
});

describe('half a change', () => {
  test('is left by commands that write nothing, and undone by one that does', () => {
    const { box } = halfRenamed();
    const half = contents(box);
    expect(box.run('check', '--strict')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('warning interrupted-change'),
    });
    for (const args of [['simplify'], ['format', '--check'], [...RENAME, '--dry-run']])
      expect(box.run(...args).stderr).toContain('warning: an earlier change was interrupted');
    expect(contents(box)).toEqual(half);
    expect(box.run(...RENAME)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^A change to \S+ and \S+ was interrupted, and is now undone/),
    });
    expect(contents(box)).toEqual(sides(PYL, RENAME).after);
  });

  test('is undone by the library, which then generates from the whole sources', () => {
    const { box } = halfRenamed();
    const directory = load(box.dir);
    expect(generate(directory)).toMatchObject({
      written: [],
      findings: [{ rule: 'interrupted-change', severity: 'note' }],
    });
    expect(check(directory, { strict: true }).ok).toBe(true);
  });

  test.each([
    ['reached', 'after', 'finished'],
    ['unreached', 'before', 'undone'],
  ] as const)('goes to the side of a %s file that someone has edited', (which, side, outcome) => {
    const { box, [which]: name } = halfRenamed();
    fs.appendFileSync(box.path(name), '# Mine.\n');
    expect(box.run().stderr).toContain(`is now ${outcome}. Later edits to ${name} were kept.`);
    const whole = sides(PYL, RENAME)[side];
    expect(contents(box)).toEqual({ ...whole, [name]: `${whole[name]}# Mine.\n` });
  });

  test('is undone if someone restored a file and then edited it', () => {
    const { box, reached } = halfRenamed();
    const mine = { [reached]: `# Mine.\n${String(PYL[reached])}` };
    expect(box.write(mine).run().stderr).toContain('is now undone');
    expect(contents(box)).toEqual({ ...sides(PYL, RENAME).before, ...mine });
  });

  test('is left to a person who has edited files on both sides', () => {
    const { box, reached, unreached } = halfRenamed();
    for (const name of [reached, unreached]) fs.appendFileSync(box.path(name), '# Mine.\n');
    const edited = [box.read(reached), box.read(unreached)];
    const { status, stderr } = box.run();
    expect(status).toBe(2);
    expect(stderr).toMatch(/without losing later edits[^]*delete \.bbgen-journal/);
    expect(stderr).toContain(`It had reached: ${reached}.\n  It had not reached: ${unreached}.`);
    expect([box.read(reached), box.read(unreached)]).toEqual(edited);
    fs.rmSync(box.path('.bbgen-journal'));
    expect(box.run().status).toBe(0);
    expect(box.list()).toEqual(Object.keys(PYL).sort());
  });
});

test('of two edits at once, each is made whole or refused', async () => {
  const edits = [
    { args: ['set', 'test', 'sail', 'swarming.shards=7'], file: 'test_suites.pyl', text: '7' },
    { args: ['disable', 'sail', '--on', 'Alder'], file: 'test_suite_exceptions.pyl', text: 'sail' },
  ];
  for (let round = 0; round < 4; round++) {
    const box = new Sandbox(PYL);
    const errors = await Promise.all(
      edits.map(
        ({ args }) =>
          new Promise<string>((resolve) =>
            execFile(
              process.execPath,
              [BBGEN, ...args],
              { cwd: box.dir, env: ENV },
              (_, __, text) => resolve(text),
            ),
          ),
      ),
    );
    expect(errors.sort()[0] === '' && errors[1]).toMatch(/^$|changed on disk after it was read/);
    const made = edits.filter(({ file, text }) => box.read(file).includes(text));
    expect(made).toHaveLength(errors.filter((text) => !text).length);
    expect(check(load(box.dir)).findings.map(({ rule }) => rule)).not.toContain('stale-output');
    expect(box.list()).toEqual(Object.keys(PYL).sort());
  }
}, 120_000);
