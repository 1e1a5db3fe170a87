import fc from 'fast-check';
import { RUNS } from '../support/arbitrary';
import { Editor } from './client';
import { VARIETIES } from './directories';

const AT_CURSOR = ['completion', 'hover', 'definition', 'references', 'prepareRename', 'rename'];
const OF_FILE = ['codeAction', 'codeLens', 'documentSymbol', 'formatting'];
const REFUSED = -32803;

const isBefore = (a, b) => (a.line - b.line || a.character - b.character) <= 0;

/** VS Code throws away an outline in which a name lies outside its symbol. */
function expectSound(symbols) {
  for (const { range, selectionRange, children } of symbols ?? []) {
    expect(isBefore(range.start, selectionRange.start)).toBe(true);
    expect(isBefore(selectionRange.end, range.end)).toBe(true);
    expectSound(children);
  }
}

test.each(VARIETIES)(
  'every request answers wherever a source is cut: $title',
  async (files) => {
    const { tree, waterfalls, suites, exceptions, mixins } = files;
    const editor = await Editor.start(tree);
    const cuts = fc.constantFrom(waterfalls, suites, exceptions, mixins).chain((name) => {
      const { length } = String(tree[name]);
      // What is cut out is the rest of the file, or just a few characters.
      const gap = fc.oneof(fc.constant(length), fc.nat(12));
      return fc.record({ name: fc.constant(name), at: fc.noBias(fc.nat(length)), gap });
    });

    const answers = fc.asyncProperty(cuts, async ({ name, at, gap }) => {
      const text = String(tree[name]);
      const position = editor.type(name, `${text.slice(0, at)}‸${text.slice(at + gap)}`);
      const range = { start: { line: 0, character: 0 }, end: position };
      const context = { diagnostics: [], includeDeclaration: true };
      for (const method of [...AT_CURSOR, ...OF_FILE]) {
        const answer = await editor
          .ask(method, name, { position, range, context, newName: 'new' })
          .catch(({ code, message }) => {
            if (code !== REFUSED || !/rename/i.test(method))
              throw new Error(`${method}: ${message}`);
          });
        if (method === 'documentSymbol') expectSound(answer);
      }
      expect(await editor.send('workspace/symbol', { query: '' })).not.toEqual([]);
      await editor.diagnostics(name);
      editor.type(name, text);
    });
    await fc.assert(answers, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 2) });
    expect(editor.logged.filter((line) => line.includes('    at '))).toEqual([]);
  },
  600_000,
);
