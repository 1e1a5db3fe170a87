import fs from 'node:fs';
import path from 'node:path';
import { BBGEN, ENV, ROOT, Sandbox } from '../support/command';
import { describeWith } from '../support/programs';
import { PYL } from './directories';

describeWith('nvim', 'Neovim, set up as the manual says', () => {
  test('shows a misspelt bot, mends it, goes to a suite, and knows .pyl', () => {
    const manual = fs.readFileSync(path.join(ROOT, 'docs/editors.md'), 'utf8');
    const box = Sandbox.example().write({
      // Neovim calls this for each function that a later release will remove.
      'init.lua': `vim.deprecate = function(name) error('deprecated: ' .. name) end
${/```lua\n([^]*?)```/.exec(manual)![1]}`,
      ...Object.fromEntries(Object.entries(PYL).map(([name, text]) => [`pyl/${name}`, text])),
      'pyl/waterfalls.pyl': PYL['waterfalls.pyl'].replace('jammy', 'jamy'),
    });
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
      pylFinding: 'unknown-mixin',
      pyl: { indented: '  x', comment: '# %s' },
      servers: 1,
    });
  });
});
