import { botRunning, withoutTimes } from '../runner/run-support';
import { BBGEN, ENV, Sandbox } from '../support/command';
import { describeWith } from '../support/programs';

/** Runs bbgen in a pseudo-terminal. Each step is some text to wait for, and the keys to type then. */
const DRIVER = `zmodload zsh/zpty
zpty program "$1; echo status=\\$?"; shift
for wanted keys in "$@" 'status=[0-9]*'$'\\n' ''; do
  zpty -r program shown "*$wanted*"
  print -rn -- "$shown"
  [[ $keys == touch ]] && touch go || zpty -w -n program "$keys"
done`;

function onTerminal(box: Sandbox, args: string, ...steps: string[]): string {
  const env = {
    ...ENV,
    NODE: process.execPath,
    BBGEN,
    TERM: 'vt100',
    NO_COLOR: '1',
    COLUMNS: '80',
  };
  const { stdout } = box.exec(
    'zsh',
    ['-f', '-c', DRIVER, 'driver', `"$NODE" "$BBGEN" ${args}`, ...steps],
    { env, timeout: 55_000 },
  );
  return withoutTimes(stdout.replaceAll('\r\n', '\n'));
}

const WAIT = 'until [ -e go ]; do sleep 0.05; done';

describeWith('zsh', 'on a terminal', () => {
  test("run shows a single task's output as it comes", () => {
    const box = botRunning(`echo early; ${WAIT}; printf late`);
    expect(onTerminal(box, 'run B', 'early', 'touch')).toContain(
      'early\nlate\n     PASS [time] t\n',
    );
  });

  test('run keeps a count of several tasks on one line, and erases it', () => {
    const box = botRunning(`test $GTEST_SHARD_INDEX = 0 && exit 1; ${WAIT}`, {
      swarming: { shards: 2 },
    });
    const screen = onTerminal(box, 'run B', '1 failed: t 1', 'touch');
    expect(screen).toContain('[========        ] 1/2, 1 failed: t 1');
    const left = screen.split('\n').map((line) => line.split('\r\x1b[K').at(-1));
    expect(left.join('\n')).not.toContain('Running');
  });

  test.each([
    [['\n'], 2026],
    [['2019\n', '2018\n'], 2018],
  ])('init, answered with %j, starts the edition of %d', (answers, year) => {
    const box = new Sandbox();
    const screen = onTerminal(box, 'init', ...answers.flatMap((keys) => ['Which edition', keys]));
    expect(screen).toContain('Which edition? [2026]');
    expect(screen).not.toContain('delete what was written');
    expect(box.read('bbgen.yaml')).toContain(`edition: ${year}`);
  });

  test('init writes nothing without an answer, and does not ask if it is told', () => {
    const box = new Sandbox();
    expect(onTerminal(box, 'init', 'Which edition', '\x04')).toContain('status=2');
    expect(box.list()).toEqual([]);
    expect(onTerminal(box, 'init --edition 2018')).toMatch(/^Wrote /);
  });
});
