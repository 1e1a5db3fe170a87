import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ROOT } from '../support/command';
import { Editor } from './client';
import { FILTERS, VARIETIES, YAML } from './directories';

const some = (all) => all.length > 0;
const none = (all) => all.length === 0;
const codes = (all) => all.map(({ code }) => code);
const under = (folder: string, tree: object) =>
  Object.fromEntries(Object.entries(tree).map(([name, text]) => [`${folder}/${name}`, text]));

describe.each(VARIETIES)('$title', ({ tree, waterfalls, suites, exceptions, mixins }) => {
  test('follows an unsaved buffer into other files, and forgets it when it closes', async () => {
    const editor = await Editor.start(tree);
    editor.type(waterfalls);
    expect(await editor.diagnostics(waterfalls)).toEqual([]);

    editor.edit(waterfalls, 'Mäc 🍎', 'Mäc 🍏');
    const [finding] = await editor.diagnostics(exceptions, some);
    expect(finding).toMatchObject({ source: 'bbgen', code: 'unknown-bot', severity: 1 });
    expect(finding.message).toContain('Did you mean "Mäc 🍏"');
    expect(editor.covered(exceptions, finding.range)).toMatch(/^'?Mäc 🍎'?$/);
    const manual = new URL(finding.codeDescription!.href);
    expect(fileURLToPath(manual)).toBe(`${ROOT}/docs/checks.md`);
    const lines = fs.readFileSync(fileURLToPath(manual), 'utf8').split('\n');
    expect(manual.hash).toBe(`#L${lines.indexOf('### unknown-bot') + 1}`);

    editor.close(waterfalls);
    await editor.diagnostics(exceptions, none);
  });

  test('fades what is unused', async () => {
    const editor = await Editor.start(tree);
    editor.edit(waterfalls, 'jammy', 'sonoma');
    editor.edit(waterfalls, 'jammy', 'sonoma');
    expect(await editor.diagnostics(mixins, some)).toMatchObject([
      { code: 'unused-mixin', tags: [1] },
    ]);
  });

  test('keeps the other findings, in their new places, while a string is half typed', async () => {
    const editor = await Editor.start(tree);
    editor.edit(waterfalls, 'Mäc 🍎', 'Mäc 🍏');
    editor.edit(exceptions, 'Linux fyi', 'Linux fyy');
    const covered = async (name) =>
      (await editor.diagnostics(name)).map(
        ({ code, range }) => `${code} ${code === 'syntax' ? '' : editor.covered(name, range)}`,
      );
    const before = await covered(exceptions);
    expect(before).toHaveLength(2);

    for (const typed of ["  'a", "  'ab"]) {
      editor.type(exceptions, editor.text(exceptions).replace(/\n( *'a\r?\n)?/, `\n${typed}\n`));
      expect(await covered(exceptions)).toEqual(['syntax ', ...before]);
    }

    // Other files are still checked as they change.
    editor.edit(waterfalls, 'Mäc 🍏', 'Mäc 🍎');
    await editor.diagnostics(exceptions, (all) => all.length === 2);
    expect(await covered(exceptions)).toEqual(['syntax ', before[0]]);
  });

  test('drops the finding whose own text is half typed', async () => {
    const editor = await Editor.start(tree);
    editor.edit(waterfalls, 'jammy', 'jamy');
    expect(codes(await editor.diagnostics(waterfalls))).toEqual(['unknown-mixin']);
    editor.type(waterfalls, editor.text(waterfalls).replace(/'?jamy.*/, '"'));
    expect(codes(await editor.diagnostics(waterfalls))).toEqual(['syntax']);
  });

  test('checks the saved text of a buffer that opens half typed', async () => {
    const editor = await Editor.start(tree);
    editor.write({ [exceptions]: String(tree[exceptions]).replace('Linux fyi', 'Linux fyy') });
    editor.type(exceptions, `${editor.text(exceptions)}'a`);
    expect(codes(await editor.diagnostics(exceptions))).toEqual(['syntax', 'unknown-bot']);
    editor.close(exceptions);
    editor.write({ [exceptions]: "{'a" });
    await editor.diagnostics(exceptions, (all) => codes(all).join() === 'syntax');
  });

  test('a half-typed line gives one error, and the rest of its file still resolves', async () => {
    const editor = await Editor.start(tree);
    editor.type(suites, editor.text(suites).replace(/.*args.*/, "      'ar"));
    expect(codes(await editor.diagnostics(suites))).toEqual(['syntax']);
    const definition = await editor.askAt('definition', waterfalls, 'mat‸rix');
    expect(editor.show(definition)).toEqual([`${suites}:14 matrix`]);
    expect(editor.show(await editor.askAt('definition', suites, 'so‸noma'))).toEqual([
      `${mixins}:3 sonoma`,
    ]);
    await editor.diagnostics(waterfalls);
    const elsewhere = editor.published.filter(({ name }) => name !== suites);
    expect(elsewhere.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  });
});

const TREE = { ...YAML, ...FILTERS };

test('gives the related place', async () => {
  const editor = await Editor.start(TREE);
  editor.type('variants.yaml', `${YAML['variants.yaml']}GL: {identifier: Gl}\n`);
  const [{ relatedInformation }] = await editor.diagnostics('variants.yaml');
  expect(editor.show([relatedInformation![0].location])).toEqual(['variants.yaml:1 GL']);
});

test('sees sources and filter files change on disk, and the directory go and come back', async () => {
  const editor = await Editor.start(TREE);
  editor.type('test_suites.yaml');
  await editor.diagnostics('test_suites.yaml');
  fs.rmSync(editor.path('filters/b.filter'));
  expect(codes(await editor.diagnostics('test_suites.yaml', some))).toEqual([
    'missing-filter-file',
  ]);

  fs.rmSync(editor.path('waterfalls.yaml'));
  await editor.diagnostics('test_suites.yaml', none);
  expect(await editor.askAt('hover', 'test_suites.yaml', 'sh‸ards')).toBeNull();

  editor.write({ ...FILTERS, 'waterfalls.yaml': YAML['waterfalls.yaml'].replace('jammy', 'x') });
  expect(codes(await editor.diagnostics('waterfalls.yaml', some))).toEqual(['unknown-mixin']);
});

test('serves several directories, and sources outside them', async () => {
  const { 'mixins.yaml': mixins, ...rest } = TREE;
  const generated = 'a/infra/config/generated/testing/mixins.yaml';
  const editor = await Editor.start({
    ...under('a/testing/buildbot', rest),
    [generated]: mixins,
    ...under('b', TREE),
  });
  editor.edit(generated, 'jammy', 'focal');
  editor.edit('b/waterfalls.yaml', 'tests: unit', 'tests: none');
  const inFirst = await editor.diagnostics('a/testing/buildbot/waterfalls.yaml', some);
  expect(codes(inFirst)).toEqual(['unknown-mixin', 'unknown-mixin']);
  expect(codes(await editor.diagnostics('b/waterfalls.yaml'))).toEqual(['unknown-suite']);
});

test('knows a buffer that was opened through a link, or never saved', async () => {
  const { 'variants.yaml': variants, ...rest } = TREE;
  const editor = await Editor.start(under('real', rest));
  fs.symlinkSync('real', editor.path('link'));
  editor.type('real/test_suites.yaml');
  await editor.diagnostics('real/test_suites.yaml', some);
  editor.type('link/variants.yaml', variants);
  await editor.diagnostics('real/test_suites.yaml', none);
  const found = await editor.askAt('definition', 'real/test_suites.yaml', 'G‸L');
  expect(editor.show(found)).toEqual(['link/variants.yaml:1 GL']);
});

test('is silent on other files', async () => {
  const others = { 'other.yaml': 'a: [', 'notes.txt': 'x', '../far.pyl': '{' };
  const editor = await Editor.start({ ...TREE, ...others });
  for (const name of Object.keys(others))
    expect(await editor.ask('documentSymbol', name)).toBeNull();
  const textDocument = { uri: 'untitled:waterfalls.yaml' };
  expect(await editor.send('textDocument/documentSymbol', { textDocument })).toBeNull();
  editor.type('mixins.yaml');
  await editor.diagnostics('mixins.yaml');
  expect(editor.published.map(({ name }) => name)).toEqual(['mixins.yaml']);
});

test('drops the work for an outdated buffer', async () => {
  const editor = await Editor.start(TREE);
  for (let round = 0; round < 50; round++) editor.edit('waterfalls.yaml', 'jammy', 'jammyy');
  await editor.diagnostics('waterfalls.yaml');
  expect(editor.published.length).toBeLessThan(25);
});

test('logs a fault in a request, answers with an error, and lives on', async () => {
  const editor = await Editor.start(TREE);
  await expect(editor.ask('hover', 'mixins.yaml')).rejects.toMatchObject({ code: -32603 });
  expect(await editor.askAt('hover', 'mixins.yaml', 'ja‸mmy')).not.toBeNull();
  expect(editor.logged).toEqual([expect.stringContaining('TypeError')]);
});
