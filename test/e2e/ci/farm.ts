// A real Buildbot master and its workers, on loopback, started from what `bbgen ci buildbot` writes.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { BBGEN, ENV, Sandbox } from '../../support/command';

const PATIENCE_MS = 240_000;

async function freePort(): Promise<number> {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as net.AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export class Farm {
  readonly box = new Sandbox();
  private readonly processes = new Map<string, ChildProcess>();
  private output = '';
  private port = 0;

  constructor(private readonly project: Sandbox) {}

  async startMaster(workers: Record<string, object>): Promise<void> {
    this.port = await freePort();
    expect(this.project.run('ci', 'buildbot', this.box.path('master')).status).toBe(0);
    const list = Object.entries(workers).map(
      ([name, dimensions]) => `Worker("${name}", "secret", ${JSON.stringify(dimensions)})`,
    );
    const file = 'master/master.cfg';
    this.box
      .edit(file, /Worker\(".*\)/.exec(this.box.read(file))![0], list.join(', '))
      .edit(file, 'build=[]', 'build=[["make"]], poll_seconds=1')
      .edit(file, '["bbgen"]', JSON.stringify([process.execPath, BBGEN]))
      .edit(file, 'tcp:9989:interface=127.0.0.1', `tcp:${this.port}:interface=127.0.0.1`);
    expect(this.box.read(file)).toContain('"buildbotNetUsageData": None');
    this.start('master', 'buildbot', ['create-master', 'master']);
    await this.until('the master', () => this.log.includes('BuildMaster is running'));
    // The first poll only notes where the branch stands.
    await this.until('two polls', () => this.log.split('gitpoller: processing').length > 2);
  }

  async startWorker(name: string): Promise<void> {
    const start = this.log.length;
    const address = `127.0.0.1:${this.port}`;
    this.start(name, 'buildbot-worker', ['create-worker', name, address, name, 'secret']);
    await this.until(name, () => this.log.includes(`Worker ${name} attached to bbgen task`, start));
  }

  private start(name: string, program: string, create: string[]): void {
    expect(this.box.exec(program, create)).toMatchObject({ status: 0 });
    const env = { ...ENV, FARM_WORKER: name, FARM_DIR: this.box.dir };
    const child = spawn(program, ['start', '--nodaemon', name], { cwd: this.box.dir, env });
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (data) => name === 'master' && (this.output += data));
    this.processes.set(name, child);
  }

  async kill(name: string, signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
    const child = this.processes.get(name)!;
    if (child.exitCode !== null || child.signalCode !== null) return;
    const exited = once(child, 'exit');
    child.kill(signal);
    const last = setTimeout(() => child.kill('SIGKILL'), 15_000);
    await exited;
    clearTimeout(last);
  }

  async reconfigure(): Promise<void> {
    const start = this.log.length;
    this.processes.get('master')!.kill('SIGHUP');
    await this.until('the reconfig', () =>
      this.log.includes('configuration update complete', start),
    );
  }

  async stop(): Promise<void> {
    for (const name of [...this.processes.keys()].reverse()) await this.kill(name, 'SIGTERM');
  }

  get log(): string {
    const file = this.box.path('master/twistd.log');
    return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : this.output;
  }

  async until(what: string, holds: () => boolean): Promise<void> {
    for (const end = Date.now() + PATIENCE_MS; !holds(); await sleep(100)) {
      if (Date.now() > end || this.processes.get('master')?.exitCode != null)
        throw new Error(
          `gave up waiting for ${what}:\n${this.log.replace(/.*gitpoller: processing.*\n/g, '').slice(-5000)}`,
        );
    }
  }

  /** Commits the project, and gives the summaries of the builds of its bot and of the commit. */
  async build(): Promise<{ bot: string[]; commit: string }> {
    const start = this.log.length;
    const ended = () => [...this.log.slice(start).matchAll(/\] bbgen: (.*?) #\d+: (.*)/g)];
    const commit = () =>
      ended().find(
        ([, name, text]) => name === 'bbgen commit' && !/^retry|^worker not/.test(text!),
      );
    this.project.commit();
    await this.until('the build', () => commit() !== undefined);
    return {
      bot: ended().flatMap(([, name, text]) => (name === 'bbgen commit' ? [] : text!)),
      commit: commit()![2]!,
    };
  }
}
