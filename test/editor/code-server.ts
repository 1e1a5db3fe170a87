import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { type Browser, chromium, type Page } from 'playwright-core';
import { ENV, Sandbox } from '../support/command';

const SETTINGS = {
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'git.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'workbench.startupEditor': 'none',
  'extensions.autoCheckUpdates': false,
};

function required(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set. Run .ci/editors.`);
  return value;
}

/** A real VS Code with the packed extension, in a browser that can reach nothing else. */
export class VsCode {
  page!: Page;
  private browser?: Browser;
  private readonly home = new Sandbox();
  private readonly server;
  private readonly address: Promise<string>;

  constructor({ isTrusted = true, settings = {} } = {}) {
    const { home } = this;
    home.write({ 'data/User/settings.json': { ...SETTINGS, ...settings } });
    const env = { ...ENV, HOME: home.dir, XDG_CONFIG_HOME: home.dir, EXTENSIONS_GALLERY: '{}' };
    const command = [
      required('BBGEN_CODE_SERVER'),
      ...['--user-data-dir', home.path('data'), '--extensions-dir', home.path('extensions')],
    ];
    const install = [...command, '--install-extension', required('BBGEN_VSIX')];
    execFileSync(process.execPath, install, { env, stdio: 'pipe' });
    const flags = [
      ...['--auth', 'none', '--bind-addr', '127.0.0.1:0'],
      ...['--disable-telemetry', '--disable-update-check', '--disable-proxy'],
      ...(isTrusted ? ['--disable-workspace-trust'] : []),
    ];
    // In a process group of its own, it can be ended together with all that it starts.
    this.server = spawn(process.execPath, [...command, ...flags], { env, detached: true });
    this.server.stderr.resume();
    this.address = new Promise((resolve, reject) => {
      this.server.on('exit', () => reject(new Error('code-server ended before it listened')));
      createInterface(this.server.stdout).on('line', (line) => {
        const [, address] = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line) ?? [];
        if (address) resolve(address);
      });
    });
  }

  async openFolder(dir: string, viewport = { width: 1280, height: 800 }) {
    this.browser ??= await chromium.launch({
      executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
      args: [
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
        ...['--disable-background-networking', '--disable-component-update', '--disable-sync'],
        ...['--disable-quic', '--no-first-run', '--no-proxy-server'],
      ],
    });
    await this.page?.close();
    this.page = await this.browser.newPage({ viewport });
    this.page.setDefaultTimeout(90_000);
    await this.page.goto(`${await this.address}/?folder=${encodeURIComponent(dir)}`);
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  async quit() {
    await this.browser?.close();
    const ended = once(this.server, 'exit');
    process.kill(-this.server.pid!, 'SIGKILL');
    await ended;
  }

  /** Types into the box at the top, and takes the first row that has some text. */
  async quickOpen(text: string, expected: string) {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-box input').fill(text);
    await this.page
      .locator('.quick-input-list .monaco-list-row', { hasText: expected })
      .first()
      .click();
    await this.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
  }

  command(title: string) {
    return this.quickOpen(`>${title}`, title);
  }

  async open(name: string, line: number, column: number) {
    await this.quickOpen(`${name}:${line}:${column}`, name);
    await this.isAt(name, line);
  }

  async isAt(name: string, line: number) {
    await this.page.locator('.tab.active', { hasText: name }).waitFor();
    await this.page.locator('.statusbar', { hasText: `Ln ${line},` }).waitFor();
  }

  /** Waits until the first element that matches shows some text, and gives all of its text. */
  async shows(selector: string, text: string | RegExp = '') {
    const element = this.page.locator(`${selector}:visible`, { hasText: text }).first();
    return (await element.innerText()).replaceAll('\xa0', ' ');
  }
}
