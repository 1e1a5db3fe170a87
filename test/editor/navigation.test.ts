import { Editor } from './client';
import { VARIETIES } from './directories';

describe.each(VARIETIES)('$title', (files) => {
  const { tree, waterfalls, suites, exceptions, mixins, variants, targets } = files;

  test('goes to the definition of every kind of name', async () => {
    const editor = await Editor.start(tree);
    const from = async (name, marked) =>
      editor.show(await editor.askAt('definition', name, marked));
    expect(await from(waterfalls, 'mat‸rix')).toEqual([`${suites}:14 matrix`]);
    expect(await from(waterfalls, '‸sonoma')).toEqual([`${mixins}:3 sonoma`]);
    expect(await from(suites, 'GL‸')).toEqual([`${variants}:1 GL`]);
    expect(await from(suites, 'net‸_tests')).toEqual([`${targets}:2 net_tests`]);
    expect(await from(exceptions, 'ui_‸tests Gl')).toEqual([`${suites}:3 ui_tests`]);
    expect(await from(exceptions, 'Mäc 🍎‸')).toEqual([`${waterfalls}:7 Mäc 🍎`]);
    expect(await from(exceptions, 'Li‸nux fyi')).toEqual([`${waterfalls}:13 Linux`]);
    expect(await from(exceptions, 'Linux f‸yi')).toEqual([`${waterfalls}:11 fyi`]);
    expect(await from(mixins, 'jam‸my')).toEqual([`${mixins}:1 jammy`]);
    expect(await from(suites, '--fil‸ter')).toEqual(['filters/a.filter:1 ']);
    expect(await from(suites, 'b.fil‸ter')).toEqual(['filters/b.filter:1 ']);
    expect(await from(suites, 'sha‸rds')).toEqual([]);
  });

  test('finds references, and keeps namesakes apart', async () => {
    const editor = await Editor.start(tree);
    const to = async (name, marked, includeDeclaration = false) =>
      editor.show(
        await editor.askAt('references', name, marked, { context: { includeDeclaration } }),
      );
    expect(await to(mixins, 'so‸noma')).toEqual([`${waterfalls}:8 sonoma`, `${suites}:10 sonoma`]);
    expect(await to(suites, 'net‸_tests')).toEqual([`${exceptions}:1 net_tests`]);
    expect(await to(targets, 'net‸_tests')).toEqual([`${suites}:9 net_tests`]);
    expect(await to(waterfalls, 'Li‸nux')).toEqual([]);
    expect(await to(exceptions, 'Li‸nux', true)).toEqual([
      `${waterfalls}:13 Linux`,
      `${exceptions}:3 Linux`,
    ]);
  });

  test('says on hover what a name stands for', async () => {
    const editor = await Editor.start(tree);
    const over = async (name, marked) =>
      (await editor.askAt('hover', name, marked))?.contents.value.replaceAll('\n\n', ' | ');
    expect(await over(suites, 'sha‸rds')).toBe(
      '**shards** | How many tasks the test is split into.',
    );
    expect(await over(waterfalls, 'Li‸nux')).toBe(
      '**Linux** · bot on ci | Runs 3 tests in 4 Swarming tasks: base_tests, net_tests and ui_tests. | - 4 tasks on `os:Ubuntu`',
    );
    expect(await over(waterfalls, 'f‸yi')).toBe('**fyi** · waterfall | Has 1 bot: Linux.');
    expect(await over(suites, suites.endsWith('pyl') ? "'u‸i'" : ' u‸i:')).toBe(
      '**ui** · suite of 1 test | Reaches 2 bots: Linux ci and Mäc 🍎. | Named in 2 suites: all and matrix.',
    );
    expect(await over(mixins, 'jam‸my')).toBe(
      '**jammy** · mixin | - `swarming.dimensions.os: Ubuntu` | Reaches 2 bots: Linux ci and Linux fyi.',
    );
    expect(await over(variants, 'G‸L')).toBe(
      '**GL** · variant | - `identifier: Gl` | Reaches 1 bot: Mäc 🍎. | Named in 1 suite: matrix.',
    );
    expect(await over(suites, 'net‸_tests')).toBe(
      '**net_tests** · test | Runs on 1 bot: Linux ci. | Removed from 1 bot: Linux fyi.',
    );
    expect(await over(targets, 'net‸_tests')).toBe('**net_tests** · target | `//net:net_tests`');
    expect(await over(exceptions, 'Li‸nux')).toBe('Removes **net_tests** from **Linux** (fyi).');
    expect(await over(exceptions, 'Mä‸c')).toBe(
      'Changes **ui_tests Gl** on **Mäc 🍎** (ci): | - `args: + --slow`\n- `swarming.shards: 2 → 4`',
    );
    expect(await over(mixins, 'Ubu‸ntu')).toBeUndefined();
  });

  test('outlines a file, and searches all names', async () => {
    const editor = await Editor.start(tree);
    const found = await editor.send('workspace/symbol', { query: 'NETt' });
    expect(editor.show(found.map(({ location }) => location))).toEqual([
      `${suites}:9 net_tests`,
      `${targets}:2 net_tests`,
    ]);

    const shape = (symbols) =>
      symbols
        .map(
          ({ detail, name, children }) =>
            `${detail} ${name}${children.length ? ` (${shape(children)})` : ''}`,
        )
        .join(', ');
    const outline = async (name) => shape(await editor.ask('documentSymbol', name));
    expect(await outline(waterfalls)).toBe(
      'waterfall ci (bot Linux, bot Mäc 🍎), waterfall fyi (bot Linux)',
    );
    expect(await outline(suites)).toBe(
      'suite ui (test ui_tests), suite unit (test base_tests, test net_tests), suite all, suite matrix (suite ui)',
    );
    expect(await outline(exceptions)).toBe('test net_tests, test ui_tests Gl (bot Mäc 🍎)');
  });

  test('counts the bots above suites, mixins and variants, as they are typed', async () => {
    const editor = await Editor.start(tree);
    const lenses = async (name) =>
      (await editor.ask('codeLens', name)).map(
        ({ range, command }) => `${editor.covered(name, range)}: ${command.title}`,
      );
    expect(await lenses(suites)).toEqual([
      'ui: 2 bots',
      'unit: 2 bots',
      'all: 1 bot',
      'matrix: 1 bot',
    ]);
    expect(await lenses(variants)).toEqual(['GL: 1 bot']);
    expect(await lenses(mixins)).toEqual(['jammy: 2 bots', 'sonoma: 1 bot']);
    editor.edit(waterfalls, 'sonoma', 'jammy');
    expect(await lenses(mixins)).toEqual(['jammy: 3 bots', 'sonoma: 0 bots']);
  });
});

const [{ tree }] = VARIETIES;

test('a mixin does not reach a bot whose tests all skip it', async () => {
  const editor = await Editor.start(tree);
  editor.edit(
    'test_suites.yaml',
    '    ui_tests:\n',
    '    ui_tests:\n      remove_mixins: [sonoma]\n',
  );
  const { contents } = await editor.askAt('hover', 'mixins.yaml', 'so‸noma');
  expect(contents.value).toContain('Reaches 0 bots.');
});

test('a hover says when an exception does nothing, and nothing about an unknown name', async () => {
  const editor = await Editor.start(tree);
  const over = async (text) => {
    const position = editor.type('test_suite_exceptions.yaml', text);
    return (await editor.ask('hover', 'test_suite_exceptions.yaml', { position }))?.contents.value;
  };
  expect(await over('ui_tests Gl: {modifications: {Mä‸c 🍎: {swarming: {shards: 2}}}}')).toBe(
    'Changes nothing in **ui_tests Gl** on **Mäc 🍎** (ci).',
  );
  expect(await over('net_tests: {remove_from: [Mä‸c 🍎]}')).toBe(
    'This does not apply to any test on **Mäc 🍎** (ci).',
  );
  expect(await over('net_tests: {remove_from: [No‸ne]}')).toBeUndefined();
});

test("a hover stays short, and users' text in it stays text", async () => {
  const editor = await Editor.start(tree);
  const args = Array.from({ length: 20 }, (_, index) => `'--\`${index}'`).join(', ');
  editor.edit('test_suite_exceptions.yaml', '--slow', args);
  const { contents } = await editor.askAt('hover', 'test_suite_exceptions.yaml', 'Mä‸c');
  expect(contents.value).toMatch(/- `` args: \+ --`7 ``\n- and 13 more$/);

  editor.edit('mixins.yaml', 'jammy', '"![_x](y) <b>"');
  expect((await editor.askAt('hover', 'mixins.yaml', 'x‸]')).contents.value).toContain(
    String.raw`**!\[\_x\](y) \<b\>**`,
  );
});
