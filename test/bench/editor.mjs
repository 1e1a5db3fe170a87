// Times the language server beside a cold check, as an editor would drive it. It changes no file.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { fileURLToPath, pathToFileURL, URL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

const BBGEN = fileURLToPath(new URL('../../dist/bbgen.js', import.meta.url));
const ROUNDS = 15;
// Node reads the file that this names at every start, which would flatter the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Each of these finds a place to type at in one source: in a number, a suite and a bot. */
const PLACES = {
  test_suites: /shards['"]?: \d/,
  waterfalls: /gtest_tests['"]?: ['"]?\w/,
  test_suite_exceptions: /^\s*['"]?remove_from['"]?:[\s[-]*['"]?\w/m,
};

/** In a .pyl file, a lone quote is a syntax error. */
const TYPED = { whole: '1', broken: "'" };

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

class Editor {
  #waiting = new Map();

  constructor() {
    this.server = spawn(process.execPath, [BBGEN, 'lsp', '--stdio'], { env });
    this.connection = createProtocolConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, version }) =>
      this.#waiting.get(`${uri} ${version}`)?.(),
    );
    this.connection.listen();
  }

  findings({ uri, version }) {
    return new Promise((resolve) => this.#waiting.set(`${uri} ${version}`, resolve));
  }

  /** Gives nothing if the source is missing, or has no place to type at. */
  async open(dir, role) {
    const name = fs.readdirSync(dir).find((each) => path.parse(each).name === role);
    if (!name) return undefined;
    const text = fs.readFileSync(path.join(dir, name), 'utf8');
    const uri = pathToFileURL(path.join(dir, name)).href;
    const match = PLACES[role].exec(text);
    if (!match) return undefined;
    const position = TextDocument.create(uri, '', 0, text).positionAt(
      match.index + match[0].length,
    );
    const buffer = { uri, version: 1, position };
    void this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, version: 1, languageId: '', text },
    });
    await this.findings(buffer);
    return buffer;
  }

  /** Types a character, or on every other call deletes it again. Resolves when the findings come. */
  keystroke(buffer, character = '1') {
    const { uri, position: start } = buffer;
    const isTyping = ++buffer.version % 2 === 0;
    const end = { ...start, character: start.character + (isTyping ? 0 : 1) };
    void this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: buffer.version },
      contentChanges: [{ range: { start, end }, text: isTyping ? character : '' }],
    });
    return this.findings(buffer);
  }

  ask(method, { uri, position }) {
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri },
      position,
    });
  }

  get megabytes() {
    return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(this.server.pid)])) / 1024;
  }

  async close() {
    await this.connection.sendRequest('shutdown');
    void this.connection.sendNotification('exit');
    await once(this.server, 'exit');
  }
}

/** Everything takes turns with the cold check, so that a slow spell of the machine falls on all. */
async function latencies(editor, buffers, dir) {
  const times = {};
  const measure = async (name, action) => (times[name] ??= []).push(await timed(action));
  for (let round = 0; round < ROUNDS; round++) {
    await measure('cold check', () =>
      spawnSync(process.execPath, [BBGEN, 'check', '--dir', dir], { env, stdio: 'ignore' }),
    );
    for (const [role, buffer] of Object.entries(buffers)) {
      // An editor asks for completions straight after a keystroke.
      for (const [state, character] of Object.entries(TYPED)) {
        const findings = editor.keystroke(buffer, character);
        await measure(`completion, ${role}, ${state}`, () => editor.ask('completion', buffer));
        await findings;
        // This one takes the first back, so that no error keeps a rule from running.
        await measure(`findings, ${role}`, () => editor.keystroke(buffer));
      }
      if (role === 'test_suites') continue;
      for (const method of ['hover', 'definition'])
        await measure(`${method}, ${role}`, () => editor.ask(method, buffer));
    }
  }
  return Object.fromEntries(
    Object.entries(times)
      .map(([name, all]) => [name, median(all)])
      .sort(),
  );
}

/** Gives the most resident memory that was seen in each quarter of the edits. */
async function memory(editor, buffers, edits) {
  const peaks = [0, 0, 0, 0];
  for (let edit = 0; edit < edits; edit++) {
    await editor.keystroke(buffers[(edit >> 1) % buffers.length]);
    const quarter = Math.floor((4 * edit) / edits);
    if (edit % 5 === 0) peaks[quarter] = Math.max(peaks[quarter], editor.megabytes);
  }
  return peaks;
}

/** Prints the figures for a directory, whose JSON should be up to date, and also returns them. */
export async function benchEditor(dir, { edits = 1000 } = {}) {
  const editor = new Editor();
  try {
    await editor.connection.sendRequest('initialize', { processId: process.pid, capabilities: {} });
    const buffers = {};
    for (const role of Object.keys(PLACES)) {
      const buffer = await editor.open(dir, role);
      if (buffer) buffers[role] = buffer;
      else console.log(`Skipped ${role}, which has no place to type at.`);
    }
    if (!Object.keys(buffers).length) throw new Error('no source has a place to type at');
    const times = await latencies(editor, buffers, dir);
    console.log(`${'In the editor'.padEnd(44)}    median  of a cold check`);
    for (const [name, ms] of Object.entries(times)) {
      const share = (ms / times['cold check']).toFixed(2);
      console.log(`${name.padEnd(44)}${ms.toFixed(0).padStart(7)} ms${share.padStart(17)}`);
    }
    const megabytes = await memory(editor, Object.values(buffers), edits);
    console.log(`Memory by quarter of ${edits} edits: ${megabytes.map(Math.round).join(', ')} MB`);
    return { times, megabytes };
  } finally {
    await editor.close();
  }
}
