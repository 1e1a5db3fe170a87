import { execFileSync, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { bytesOf, type Tree } from './memory';

export const ROOT = path.resolve(__dirname, '../..');
export const BBGEN = path.join(ROOT, 'dist/bbgen.js');
const EXAMPLE = path.join(ROOT, 'testing/buildbot');

/** Free of the settings of whoever runs the tests, and of a git hook that may be running them. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(GIT_|COLUMNS|NO_COLOR|SWARMING_|NODE_EXTRA)/.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
};

const made: string[] = [];
afterAll(() => made.forEach((dir) => fs.rmSync(dir, { recursive: true, force: true })));

/** A temporary folder, and the built command run inside it. */
export class Sandbox {
  readonly dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'bbgen-')));

  constructor(tree: Tree = {}) {
    made.push(this.dir);
    this.write(tree);
  }

  static example(): Sandbox {
    const box = new Sandbox();
    fs.cpSync(EXAMPLE, box.path('testing/buildbot'), { recursive: true });
    return box;
  }

  path(name: string): string {
    return path.join(this.dir, name);
  }

  write(tree: Tree): this {
    for (const [name, content] of Object.entries(tree)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), bytesOf(content));
    }
    return this;
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  edit(name: string, from: string, to: string): this {
    expect(this.read(name)).toContain(from);
    return this.write({ [name]: this.read(name).replace(from, () => to) });
  }

  list(dir = '.'): string[] {
    return fs.readdirSync(this.path(dir)).sort();
  }

  exec(program: string, args: string[], options: SpawnSyncOptions = {}) {
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: this.dir,
      env: ENV,
      maxBuffer: 1 << 28,
      ...options,
      encoding: 'utf8',
    });
    return { status, stdout, stderr };
  }

  run(...args: string[]) {
    return this.exec(process.execPath, [BBGEN, ...args]);
  }

  json(...args: string[]) {
    const { stdout, stderr } = this.run(...args, '--format', 'json');
    if (!stdout) throw new Error(stderr);
    return JSON.parse(stdout);
  }

  git(...args: string[]): string {
    return execFileSync('git', args, { cwd: this.dir, env: ENV, encoding: 'utf8', stdio: 'pipe' });
  }

  /** Commits everything, in a new repository if there is none. */
  commit(): this {
    if (!fs.existsSync(this.path('.git'))) {
      this.git('init', '--quiet', '--initial-branch=main');
      this.git('config', 'user.name', 'test');
      this.git('config', 'user.email', 'test@example.invalid');
    }
    this.git('add', '--all');
    this.git('commit', '--quiet', '--allow-empty', '--message=change');
    return this;
  }
}
