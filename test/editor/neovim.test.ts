import fs from 'node:fs';
import path from 'node:path';
import { BBGEN, ENV, ROOT, Sandbox } from '../support/command';
import { describeWith } from '../support/programs';

describeWith('nvim', 'Neovim, set up as the manual says', () => {
  test('shows a misspelt bot, mends it, and goes to a suite', () => {
    const manual = fs.readFileSync(path.join(ROOT, 'docs/editors.md'), 'utf8');
    const box = Sandbox.example().write({ 'init.lua': /```lua\n([^]*?)```/.exec(manual)![1] });
    fs.mkdirSync(box.path('bin'));
    fs.symlinkSync(BBGEN, box.path('bin/bbgen'));
    const homes = ['CACHE', 'CONFIG', 'DATA', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, box.dir]);
    const env = {
      ...ENV,
      ...Object.fromEntries(homes),
      PATH: [box.path('bin'), process.env.PATH].join(path.delimiter),
    };
    const [file, script] = [
      'testing/buildbot/test_suite_exceptions.yaml',
      `${__dirname}/neovim.lua`,
    ];
    const { stdout } = box.exec(
      'nvim',
      ['--headless', '-n', '-u', 'init.lua', file, '-S', script],
      {
        env,
        timeout: 100_000,
      },
    );

    expect(JSON.parse(stdout)).toEqual({
      finding: {
        code: 'unknown-bot',
        line: 26,
        message: expect.stringContaining('there is no bot "Android Tabelt Tests (dbg)"'),
      },
      mended: '    - Android Tablet Tests (dbg)',
      definition: { file: 'test_suites.yaml', text: 'linux_gtests:' },
    });
  });
});
