import { COMMANDS } from '../../cli/commands';
import { MODERN } from '../support/check';
import { Sandbox } from '../support/command';
import { describeWith } from '../support/programs';
import { typeInto } from '../support/terminal';

const runs = (suite: string) => ({ test_suites: { gtest_tests: suite } });
const AWKWARD = [
  'Linux Tests (dbg) [32]',
  'Bob\'s "best" bot',
  'ci:mac=arm@home',
  'Pay $HOME `touch ran` $(touch ran); !! *',
  'Über\\bot',
  'Quoted "end"',
  "Feet 6'",
];
const TREE = {
  'waterfalls.yaml': [
    {
      name: 'main',
      machines: {
        ...Object.fromEntries(AWKWARD.map((name) => [name, runs('unit')])),
        Twin: runs('unit'),
        'New\nline': {},
      },
    },
    { name: 'fyi', machines: { Twin: runs('gpu') } },
  ],
  'test_suites.yaml': {
    unit: { base_tests: {}, net_tests: {} },
    gpu: { gl_key: { name: 'gl_named' } },
    all: ['gpu', 'unit'],
  },
  'test_suite_exceptions.yaml': { net_tests: { remove_from: ['Twin main'] } },
  'gn_isolate_map.yaml': { base_tests: { label: '//base:base_tests', type: 'raw' } },
  'bbgen.yaml': { mirrors: { 'try-gpu': 'Twin fyi' } },
  'perf.json': { Handmade: { gtest_tests: [{ test: 'perf_tests' }] } },
  'other dir/waterfalls.yaml': [{ name: 'far', machines: { 'Far Bot': {} } }],
  'other dir/test_suites.yaml': {},
  'broken/waterfalls.yaml': '- name: [',
  'some file.filter': '',
};

/** What bash would list with the cursor at the `|`, or else at the end. The kind comes first. */
function offered(box: Sandbox, line: string): string[] {
  const [before, after = ''] = `bbgen ${line}`.split('|');
  const { status, stdout, stderr } = box.run('__complete', 'bash', before, after, '', '63');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.split('\n').slice(0, -1);
}

describe('the candidates', () => {
  const box = new Sandbox(TREE);

  test.each([
    ['', ['syntax', ...COMMANDS.map(({ name }) => name)]],
    ['-q --dir . conv', ['syntax', 'convert']],
    ['help expl', ['syntax', 'explain']],
    ['--output-d', ['syntax', '--output-dir']],
    ['show --fo', ['syntax', '--format']],
    ['show --he', ['syntax', '--help']],
    ['show --format ', ['names', 'text', 'json']],
    ['show --format=j', ['names', 'json']],
    ['completion ', ['names', 'bash', 'zsh']],
    ['generate main ', ['names', 'main', 'fyi']],
    ['--output-dir out f', ['names', 'fyi']],
    ['show ', ['names', ...AWKWARD, 'Twin main', 'Twin fyi', 'Handmade', 'try-gpu']],
    ['diff x --base HEAD Tw', ['names', 'Twin main', 'Twin fyi']],
    ['show -- --', ['names']],
    ['bots ', ['names', 'base_tests', 'net_tests', 'gl_key']],
    ["explain 'Twin main' ", ['names', 'base_tests', 'net_tests']],
    ['explain --format json Twin\\ fyi ', ['names', 'gl_named']],
    ['explain try-gpu ', ['names', 'gl_named']],
    ['timeouts Handmade ', ['names', 'perf_tests']],
    ['explain Nobody ', ['names']],
    ['log Twin\\ fyi ', ['names', 'gl_named']],
    ['set v', ['syntax', 'variant']],
    ['disable ', ['names', 'base_tests', 'net_tests', 'gl_named']],
    ['disable x --on ', ['names', ...AWKWARD, 'Twin main', 'Twin fyi']],
    ["disable --on 'Twin fyi' ", ['names', 'gl_named']],
    ["enable base_tests n| --on='Twin main'", ['names', 'net_tests']],
    ['set test --in gpu ', ['names', 'gl_key']],
    ['add test ', ['names']],
    ['add test x --in ', ['names', 'unit', 'gpu', 'all']],
    ['add bot x --in ', ['names', 'main', 'fyi']],
    ['remove suite gpu --in ', ['names', 'all']],
    ['remove test x --keep', ['syntax', '--keep-unused']],
    ['rename test g', ['names', 'gl_key']],
    ['rename test gl_key ', ['names']],
    ['rename target ', ['names', 'base_tests']],
    ['remove waterfall ', ['names', 'main', 'fyi']],
    ['replace suite unit g', ['names', 'gpu']],
    ['move bot x --to ', ['names', 'main', 'fyi']],
    ['edit ', ['files']],
    ['plan try-gpu ', ['names', 'gl_named']],
    ['run Hand', ['names', 'Handmade']],
    ['run Handmade --results ', ['folders']],
    ['results --plan ', ['files']],
    ['ci g', ['names', 'github']],
    ['--dir "other dir" show ', ['names', 'Far Bot']],
    ['show --dir=other\\ dir ', ['names', 'Far Bot']],
    ['show | --dir "other dir"', ['names', 'Far Bot']],
    ['show F|ar --dir "other dir"', ['names', 'Far Bot']],
    ["show 'Far| --dir other\\ dir", ['names', 'Far Bot']],
    ['show --specs . ', ['names', 'Handmade']],
    ['--dir ', ['folders']],
    ['init ', ['folders']],
    ['report -o ', ['files']],
    ['interactions ', ['files']],
    ['show Twin > ', ['files']],
    ['analyze --section a b ', ['names']],
    ['--dir broken show ', []],
    ['--dir nowhere show ', []],
  ])('for "bbgen %s"', (line, expected) => expect(offered(box, line)).toEqual(expected));

  test.each([
    ['set mixin ', 'linux'],
    ['remove variant ', 'v'],
  ])('for "bbgen %s" in the 2026 edition', (line, name) => {
    expect(offered(new Sandbox(MODERN), line)).toEqual(['names', name]);
  });

  test('hold a test under the name of its variant', () => {
    expect(offered(new Sandbox(MODERN), 'explain a ')).toEqual(['names', 't New GPU']);
  });
});

test('the helper is in no help page', () => {
  const box = new Sandbox();
  expect(box.run('--help').stdout + box.run('completion', '--help').stdout).not.toContain('__');
  expect(box.run('completion', 'fish').status).toBe(2);
});

// zsh provides the pseudo-terminal for both shells.
describeWith('zsh', 'pressing Tab', () => {
  for (const shell of ['bash', 'zsh'] as const) {
    describeWith(shell, `in ${shell}`, () => {
      const box = new Sandbox(TREE);

      function expectCalls(cases: [keys: string, ...args: string[]][]): string {
        const lines = cases.map(([keys]) => `bbgen ${keys}`);
        const { calls, screen } = typeInto(shell, box, lines);
        expect(calls).toEqual(cases.map(([, ...args]) => args));
        return screen;
      }

      test.each(['', "'", '"'])('gives any name literally after the opening [%s]', (quote) => {
        expectCalls(
          AWKWARD.map((name) => [`show ${quote}${name.slice(0, 2)}\tx`, 'show', name, 'x']),
        );
        expect(box.list()).not.toContain('ran');
      });

      test('goes on from the middle of a name', () => {
        const [linux, bob, colon, pay] = AWKWARD;
        expectCalls([
          ['show Linux\\ Tests\\ \\(d\t', 'show', linux],
          ["show 'Linux Tests (dbg) [\t", 'show', linux],
          ["show Linux' Te\t", 'show', linux],
          ["show Bob\\'s\t", 'show', bob],
          ["show 'Bob\t", 'show', bob],
          ['show "Bob\'s \\"b\t', 'show', bob],
          ['show ci:m\t', 'show', colon],
          ['show ci:mac=arm@\t', 'show', colon],
          ['show Pay\\ \\$H\t', 'show', pay],
          ["show 'Pay $HOME `touch ran` $(touch ran)\t", 'show', pay],
          ['explain Tw\tf\tg\t', 'explain', 'Twin fyi', 'gl_named'],
          ["explain 'Tw\tm\tn\t", 'explain', 'Twin main', 'net_tests'],
        ]);
        expect(box.list()).not.toContain('ran');
      });

      test('completes commands, flags, choices and files', () => {
        expectCalls([
          ['conv\t--t\t\t', 'convert', '--to', 'yaml'],
          ['check --format=j\t', 'check', '--format=json'],
          ['filter som\t', 'filter', 'some file.filter'],
          ['timeouts --tasks=som\t', 'timeouts', '--tasks=some file.filter'],
          ['--dir oth\t. show F\t', '--dir', 'other dir/.', 'show', 'Far Bot'],
          ['--dir ~/other\\ dir show F\t', '--dir', box.path('other dir'), 'show', 'Far Bot'],
          ['--dir "$HOME/other dir" show F\t', '--dir', box.path('other dir'), 'show', 'Far Bot'],
        ]);
      });

      test('completes the editing commands', () => {
        expectCalls([
          ['disa\t--on Tw\tf\t\t', 'disable', '--on', 'Twin fyi', 'gl_named'],
          ["enable ne\t--on='Li\t", 'enable', 'net_tests', `--on=${AWKWARD[0]}`],
          ['disable ba\t--on=Li\t', 'disable', 'base_tests', `--on=${AWKWARD[0]}`],
          ['ren\tb\tci\tnew', 'rename', 'bot', AWKWARD[2], 'new'],
          ['add su\tx --in \t', 'add', 'suite', 'x', '--in', 'all'],
          // Ctrl-B moves the cursor left, to where the test belongs.
          [
            `disable  --on 'Twin fyi'${'\x02'.repeat(16)}\t`,
            'disable',
            'gl_named',
            '--on',
            'Twin fyi',
          ],
        ]);
      });

      test('finds its own command on a longer line', () => {
        const { calls } = typeInto(shell, box, ['cd . && X=1 bbgen show Li\t']);
        expect(calls).toEqual([['show', AWKWARD[0]]]);
      });

      test('runs nothing that is on the line, and is silent without good sources', () => {
        const screen = expectCalls([
          ['--dir "$(touch ran)" show `touch ran` L\t\x15bbgen cleared', 'cleared'],
          ['--dir broken show som\t', '--dir', 'broken', 'show', 'som'],
          ['--dir / show som\t', '--dir', '/', 'show', 'som'],
        ]);
        expect(screen).not.toMatch(/error|bbgen:/);
        expect(box.list()).not.toContain('ran');
      });
    });
  }

  describeWith('bash', 'where names part at an escaped character', () => {
    test('bash goes on from the backslash that they share', () => {
      const machines = { 'Mac (dbg)': {}, 'Mac [rel]': {} };
      const box = new Sandbox({
        'waterfalls.yaml': [{ name: 'w', machines }],
        'test_suites.yaml': {},
      });
      const { calls } = typeInto('bash', box, ['bbgen show M\t\t[\t']);
      expect(calls).toEqual([['show', 'Mac [rel]']]);
    });
  });

  test('zsh also loads the script from its fpath', () => {
    const box = new Sandbox(TREE);
    box.write({ 'functions/_bbgen': box.run('completion', 'zsh').stdout });
    const setUp = `fpath+=(~/functions); autoload -Uz compinit; compinit -u -D; precmd() { print '<<'done'>>' }`;
    expect(typeInto('zsh', box, ['bbgen show Li\t'], setUp).calls).toEqual([['show', AWKWARD[0]]]);
  });
});
