import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { TaskResult } from '../../runner/results/task-result';
import { Sandbox } from '../support/command';

/** A directory, outside git, whose one bot `B` has these tests. */
export function botWith(tests: object, run: object = {}, kind = 'gtest_tests'): Sandbox {
  const bot = { swarming: { dimensions: { pool: 'p' } }, test_suites: { [kind]: 'all' } };
  return new Sandbox({
    'bbgen.yaml': { edition: 2026, run },
    'waterfalls.yaml': [{ name: 'w', machines: { B: bot } }],
    'test_suites.yaml': { basic_suites: { all: tests } },
    'test_suite_exceptions.yaml': {},
    'mixins.yaml': {},
  });
}

/** The same, with one test `t` that runs a shell script. */
export function botRunning(script: string, test: object = {}): Sandbox {
  return botWith({ t: test }, { commands: { t: ['sh', 't.sh'] } }).write({ 't.sh': script });
}

export function withProgram(box: Sandbox, file: string, script: string): Sandbox {
  fs.chmodSync(box.write({ [file]: `#!/bin/sh\n${script}\n` }).path(file), 0o755);
  return box;
}

export function withoutTimes(text: string): string {
  return text.replace(/\[ *\d+\.\d+s\]/g, '[time]');
}

export async function until(holds: () => boolean): Promise<void> {
  for (let tries = 0; !holds(); tries++) {
    if (tries > 1000) throw new Error(`still not so: ${holds.toString()}`);
    await sleep(30);
  }
}

/** A process that nobody has waited for is dead, although it still has its number. */
export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return !(
      fs.existsSync('/proc/self') && /\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'))
    );
  } catch {
    return false;
  }
}

export function resultOf(fields: Partial<TaskResult> = {}): TaskResult {
  const { name = 't', shard = 0 } = fields;
  return {
    ...{ id: `${name}.${shard}`, group: name, waterfall: 'w', bot: 'B', name, shard, shards: 1 },
    ...{
      experimental: false,
      status: 'passed',
      exit_code: 0,
      attempts: 1,
      duration: 1.5,
      log: null,
    },
    ...fields,
  };
}
