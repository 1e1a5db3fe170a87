import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createProtocolConnection, type Diagnostic, type Range } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BBGEN, ENV, Sandbox } from '../support/command';
import type { Tree } from '../support/memory';

/** This marks the cursor in the text of a test. */
const CURSOR = '‸';
const FOLDER = 'my project (ü)';

/** What VS Code and Neovim can do, of what the server asks about. */
export const MODERN = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    rename: { prepareSupport: true },
  },
  workspace: { applyEdit: true, codeLens: { refreshSupport: true } },
};

const running = new Set<Editor>();
afterEach(() => Promise.all([...running].map((editor) => editor.quit())));

/** An editor as the built server sees one. Its files are in a folder whose name needs escaping. */
export class Editor {
  readonly box = new Sandbox();
  readonly logged: string[] = [];
  readonly shown: string[] = [];
  readonly registrations: unknown[] = [];
  readonly published: { name: string; version?: number; diagnostics: Diagnostic[] }[] = [];
  capabilities;
  lensRefreshes = 0;
  readonly server = spawn(process.execPath, [BBGEN, 'lsp', '--stdio'], { env: ENV });
  readonly connection = createProtocolConnection(this.server.stdout, this.server.stdin);
  private readonly buffers = new Map<string, TextDocument>();
  private onPublish = () => {};

  static async start(tree: Tree, capabilities: object = MODERN) {
    return Editor.connect(tree).initialize({ capabilities });
  }

  static connect(tree: Tree) {
    const editor = new Editor().write(tree);
    const { connection } = editor;
    running.add(editor);
    connection.onNotification('textDocument/publishDiagnostics', ({ uri, ...rest }) => {
      editor.published.push({ name: editor.name(uri), ...rest });
      editor.onPublish();
    });
    connection.onNotification('window/logMessage', ({ message }) => {
      editor.logged.push(message);
    });
    connection.onNotification('window/showMessage', ({ message }) => {
      editor.shown.push(message);
    });
    connection.onRequest('client/registerCapability', ({ registrations }) => {
      editor.registrations.push(...registrations);
    });
    connection.onRequest('workspace/codeLens/refresh', () => void editor.lensRefreshes++);
    connection.onRequest('workspace/applyEdit', ({ edit }) => {
      editor.apply(edit);
      return { applied: true };
    });
    connection.listen();
    return editor;
  }

  async initialize(params: object) {
    const workspaceFolders = [{ uri: this.uri('.'), name: FOLDER }];
    const usual = { processId: null, rootUri: null, workspaceFolders, capabilities: MODERN };
    this.capabilities = (await this.send('initialize', { ...usual, ...params })).capabilities;
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  async quit() {
    await this.send('shutdown');
    expect(await this.exit()).toBe(0);
  }

  /** Gives the server's exit code. */
  async exit(leave = () => void this.connection.sendNotification('exit')) {
    running.delete(this);
    leave();
    const [code] = await once(this.server, 'exit');
    this.connection.dispose();
    return code;
  }

  path(name: string) {
    return this.box.path(path.join(FOLDER, name));
  }

  /** VS Code escapes more characters than Node does. */
  uri(name: string) {
    return pathToFileURL(this.path(name)).href.replaceAll('(', '%28');
  }

  name(uri: string) {
    return path.relative(this.path('.'), fileURLToPath(uri));
  }

  write(tree: Tree) {
    for (const [name, content] of Object.entries(tree))
      this.box.write({ [path.join(FOLDER, name)]: content });
    return this;
  }

  text(name: string) {
    return this.buffers.get(name)?.getText() ?? this.box.read(path.join(FOLDER, name));
  }

  /** Gives a buffer some text, opening it if need be. It returns the position of the cursor's mark. */
  type(name: string, marked = this.text(name)) {
    const [uri, text] = [this.uri(name), marked.replace(CURSOR, '')];
    const old = this.buffers.get(name);
    const version = (old?.version ?? 0) + 1;
    const buffer = TextDocument.create(uri, '', version, text);
    this.buffers.set(name, buffer);
    const range = old && { start: old.positionAt(0), end: old.positionAt(Infinity) };
    void this.connection.sendNotification(`textDocument/${old ? 'didChange' : 'didOpen'}`, {
      textDocument: { uri, version, ...(!old && { languageId: 'plaintext', text }) },
      contentChanges: old && [{ range, text }],
    });
    return buffer.positionAt(marked.indexOf(CURSOR));
  }

  /** Replaces the first `from`. With no `to`, `from` only says where the cursor is. */
  edit(name: string, from: string, to?: string) {
    const old = from.replace(CURSOR, '');
    expect(this.text(name)).toContain(old);
    return this.type(
      name,
      this.text(name).replace(old, () => to ?? from),
    );
  }

  close(name: string) {
    this.buffers.delete(name);
    const textDocument = { uri: this.uri(name) };
    void this.connection.sendNotification('textDocument/didClose', { textDocument });
  }

  send(method: string, ...params: unknown[]) {
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- answers are untyped JSON
    return this.connection.sendRequest<any>(method, ...params);
  }

  ask(method: string, name: string, params = {}) {
    if (!this.buffers.has(name)) this.type(name);
    return this.send(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      ...params,
    });
  }

  askAt(method: string, name: string, marked: string, params = {}) {
    return this.ask(method, name, { position: this.edit(name, marked), ...params });
  }

  /** Waits for diagnostics of the buffer's present version, or of a closed file, that pass a test. */
  async diagnostics(name: string, passes: (all: Diagnostic[]) => boolean = () => true) {
    for (;;) {
      const last = this.published.findLast((each) => each.name === name);
      if (last && last.version === this.buffers.get(name)?.version && passes(last.diagnostics))
        return last.diagnostics;
      await new Promise<void>((resolve) => (this.onPublish = resolve));
    }
  }

  covered(name: string, range: Range) {
    return TextDocument.create('', '', 0, this.text(name)).getText(range);
  }

  /** Writes each location as `file:line text`. */
  show(locations: { uri: string; range: Range }[]) {
    return locations.map(({ uri, range }) => {
      const name = this.name(uri);
      return `${name}:${range.start.line + 1} ${this.covered(name, range)}`;
    });
  }

  applied(name: string, edits) {
    return TextDocument.applyEdits(TextDocument.create('', '', 0, this.text(name)), edits);
  }

  apply({ changes }) {
    for (const [uri, edits] of Object.entries(changes))
      this.type(this.name(uri), this.applied(this.name(uri), edits));
  }
}
