// What the Language Server Protocol, version 3.17, asks of a server.

import os from 'node:os';
import { Editor, MODERN } from './client';
import { FILTERS, YAML } from './directories';

const TREE = { ...YAML, ...FILTERS };
const symbols = (editor: Editor) => editor.send('workspace/symbol', { query: 'jammy' });

describe('the life cycle', () => {
  test('before initialize, requests fail and notifications are dropped', async () => {
    const editor = Editor.connect(TREE);
    editor.type('mixins.yaml', 'other: {}');
    for (const method of ['workspace/symbol', 'shutdown', 'unheard/of'])
      await expect(editor.send(method, { query: '' })).rejects.toMatchObject({ code: -32002 });
    await editor.initialize({});
    expect(await symbols(editor)).toHaveLength(1);
    await expect(editor.initialize({})).rejects.toMatchObject({ code: -32600 });
  });

  test('after shutdown, requests fail', async () => {
    const editor = await Editor.start(TREE);
    expect(await editor.send('shutdown')).toBeNull();
    for (const method of ['workspace/symbol', 'shutdown', 'initialize'])
      await expect(editor.send(method, { query: '' })).rejects.toMatchObject({ code: -32600 });
    expect(await editor.exit()).toBe(0);
  });

  test('leaving without shutdown gives the exit code 1', async () => {
    expect(await Editor.connect(TREE).exit()).toBe(1);
    const editor = await Editor.start(TREE);
    await symbols(editor);
    expect(await editor.exit(() => void editor.server.stdin.end())).toBe(1);
  });
});

describe('an editor that states no capabilities', () => {
  test('is offered nothing that needs one', async () => {
    const editor = await Editor.start(TREE, {});
    expect(editor.capabilities).toMatchObject({ codeActionProvider: false, renameProvider: true });
    editor.type('mixins.yaml');
    await editor.diagnostics('mixins.yaml');
    await symbols(editor);
    expect(editor.lensRefreshes).toBe(0);
    // The first version of the protocol had 18 kinds.
    const all = await editor.send('workspace/symbol', { query: '' });
    expect(all.filter(({ kind }) => kind > 18)).toEqual([]);
  });

  test('gets hovers as plain text', async () => {
    const editor = await Editor.start(TREE, {});
    editor.edit('mixins.yaml', 'jammy:', '"**_j\\\\": \n  args: ["`a` **b** \\\\*"]');
    expect((await editor.askAt('hover', 'mixins.yaml', '_‸j')).contents).toEqual({
      kind: 'plaintext',
      value: String.raw`**_j\ · mixin

- args: ["${'`a`'} **b** \\*"]
- swarming.dimensions.os: Ubuntu

Reaches 0 bots.`,
    });
  });

  test('gets a flat outline', async () => {
    const editor = await Editor.start(TREE, {});
    const found = await editor.ask('documentSymbol', 'waterfalls.yaml');
    expect(found.map(({ name, containerName }) => [containerName, name])).toEqual([
      [undefined, 'ci'],
      ['ci', 'Linux'],
      ['ci', 'Mäc 🍎'],
      [undefined, 'fyi'],
      ['fyi', 'Linux'],
    ]);
    expect(editor.show([found[1].location])[0]).toMatch(/^waterfalls.yaml:3 Linux:\n[^]* all$/);
  });
});

test('an editor without action literals gets its fixes as commands', async () => {
  const editor = await Editor.start(TREE, { workspace: { applyEdit: true } });
  expect(editor.capabilities).toMatchObject({
    codeActionProvider: true,
    executeCommandProvider: { commands: ['bbgen.applyEdit'] },
  });
  const start = editor.edit('waterfalls.yaml', 'jammy', 'ja‸my');
  const params = { range: { start, end: start }, context: { diagnostics: [] } };
  const [command] = await editor.ask('codeAction', 'waterfalls.yaml', params);
  expect(Object.keys(command)).toEqual(['title', 'command', 'arguments']);
  await editor.send('workspace/executeCommand', command);
  expect(editor.text('waterfalls.yaml')).toBe(YAML['waterfalls.yaml']);

  editor.connection.onRequest('workspace/applyEdit', () => ({ applied: false }));
  const run = (params) => expect(editor.send('workspace/executeCommand', params)).rejects;
  await run(command).toMatchObject({ code: -32803 });
  await run({ command: command.command }).toMatchObject({ code: -32602 });
});

test.each(['rootUri', 'rootPath'])('%s stands in for workspace folders', async (key) => {
  const editor = Editor.connect(TREE);
  const root = key === 'rootUri' ? editor.uri('.') : editor.path('.');
  await editor.initialize({ workspaceFolders: undefined, [key]: root });
  expect(await symbols(editor)).toHaveLength(1);
});

test('a search covers every workspace folder, whichever file is open', async () => {
  const nested = Object.entries(TREE).map(([name, text]) => [`../other/${name}`, text]);
  const editor = Editor.connect({ ...TREE, ...Object.fromEntries(nested) });
  const workspaceFolders = ['.', '../other'].map((name) => ({ name, uri: editor.uri(name) }));
  await editor.initialize({ workspaceFolders });
  editor.type('mixins.yaml');
  expect(await symbols(editor)).toHaveLength(2);
});

test('a file on another host is not a source, and one on this host is', async () => {
  const editor = await Editor.start(TREE);
  const outlineAt = async (uri: string) => {
    const textDocument = { uri, version: 1, languageId: 'yaml', text: YAML['mixins.yaml'] };
    await editor.connection.sendNotification('textDocument/didOpen', { textDocument });
    return editor.send('textDocument/documentSymbol', { textDocument });
  };
  const on = (host: string) => editor.uri('mixins.yaml').replace('//', `//${host}`);
  for (const uri of [on('elsewhere.invalid'), 'file:///a%2Fb.yaml', 'file:///%00.yaml', 'no uri'])
    expect(await outlineAt(uri)).toBeNull();
  for (const host of ['localhost', os.hostname()])
    expect(await outlineAt(on(host))).toHaveLength(2);
  expect(editor.logged).toEqual([]);
});

test('asks for a refresh of the lenses when a count changes, and only then', async () => {
  const editor = await Editor.start(TREE, MODERN);
  const refreshesAfter = async (from: string, to: string) => {
    editor.edit('waterfalls.yaml', from, to);
    await editor.diagnostics('waterfalls.yaml');
    await editor.ask('codeLens', 'waterfalls.yaml');
    return editor.lensRefreshes;
  };
  const first = await refreshesAfter('ci', 'ci');
  expect(await refreshesAfter('ci', 'ci # why')).toBe(first);
  expect(await refreshesAfter('sonoma', 'jammy')).toBe(first + 1);
});
