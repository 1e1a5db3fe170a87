// .ci/editors runs this, with code-server and the packed extension.

import fs from 'node:fs';
import { ROOT, Sandbox } from '../support/command';
import { VsCode } from './code-server';
import { FILTERS, PYL } from './directories';

jest.setTimeout(300_000);

let code: VsCode;
afterEach(() => code.quit());

/** Installs a bbgen in a project. It leaves a mark when it starts as a server. */
function withOwnBbgen(box: Sandbox): Sandbox {
  return box.write({
    'node_modules/bbgen/package.json': { name: 'bbgen' },
    'node_modules/bbgen/dist/bbgen.js': `
      if (process.argv.includes('--stdio')) require('fs').writeFileSync(__dirname + '/served', '');
      require(${JSON.stringify(`${ROOT}/dist/bbgen.js`)});`,
  });
}

const hasServed = (box: Sandbox) => fs.existsSync(box.path('node_modules/bbgen/dist/served'));

test('shows a misspelt bot, mends it, goes to a suite, diffs and regenerates', async () => {
  const box = Sandbox.example().commit();
  code = new VsCode();
  await code.openFolder(box.dir);
  const { keyboard } = code.page;

  await code.open('test_suite_exceptions.yaml', 26, 18);
  await keyboard.type('b');
  await code.page.locator('.squiggly-error').waitFor();
  await code.command('Show or Focus Hover');
  expect(await code.shows('.monaco-hover', 'unknown-bot')).toContain(
    'there is no bot "Android Tabblet Tests (dbg)"',
  );
  await keyboard.press('Escape');

  await keyboard.press('Control+.');
  await code.shows('.action-widget .focused', 'Android Tablet Tests (dbg)');
  await keyboard.press('Enter');
  await code.page.locator('.squiggly-error').waitFor({ state: 'detached' });
  expect(await code.shows('.view-line', /-\sAndroid/)).toBe('    - Android Tablet Tests (dbg)');

  await code.open('waterfalls.yaml', 54, 25);
  await keyboard.press('F12');
  const line = box.read('testing/buildbot/test_suites.yaml').split('\n').indexOf('linux_gtests:');
  await code.isAt('test_suites.yaml', line + 1);
  await code.shows('.codelens-decoration', /2\sbots/);

  await code.open('test_suites.yaml', 15, 16);
  await keyboard.type('2');
  await code.command('bbgen: Show Effective Diff');
  await code.shows('.view-line', /shards:\s4\s→\s42/);
  await code.command('bbgen: Regenerate');
  await code.shows('.statusbar', 'up to date');
  expect(box.read('testing/buildbot/lantern.android.json')).toContain('"shards": 42');
});

test("colours .pyl under a language of its own, and prefers the project's bbgen", async () => {
  const box = withOwnBbgen(new Sandbox({ ...PYL, ...FILTERS }));
  code = new VsCode();
  await code.openFolder(box.dir);
  await code.open('mixins.pyl', 1, 1);
  await code.shows('.codelens-decoration', /2\sbots/);
  await code.shows('.statusbar', 'Python Literal');
  await code.shows('.view-line span span:not(.mtk1)', /^'jammy'$/);
  expect(hasServed(box)).toBe(true);
});

test("does not run the project's bbgen in a workspace that is not trusted", async () => {
  const box = withOwnBbgen(new Sandbox({ ...PYL, ...FILTERS }));
  code = new VsCode({
    isTrusted: false,
    settings: { 'security.workspace.trust.startupPrompt': 'never' },
  });
  await code.openFolder(box.dir);
  await code.shows('.statusbar', 'Restricted Mode');
  await code.open('mixins.pyl', 1, 1);
  await code.shows('.codelens-decoration', /2\sbots/);
  expect(hasServed(box)).toBe(false);
});
