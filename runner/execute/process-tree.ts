// A task's first process leads a session and a process group, so that all it starts can be ended.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

export const HAS_GROUPS = process.platform !== 'win32';

export class ProcessTree {
  private readonly groups: Set<number>;

  constructor(
    private readonly leader: number,
    /** The descriptor of the file that the leader prints to. */
    private readonly log: number,
    /** An entry of the leader's environment, as `NAME=value`, that no other task has. */
    private readonly mark: string,
  ) {
    this.groups = new Set([leader]);
  }

  /** Reaches also the groups that the task made itself, as Chromium's launcher does for each batch. */
  signalAll(signal: NodeJS.Signals): void {
    if (!HAS_GROUPS) return void spawnSync('taskkill', ['/T', '/F', '/PID', String(this.leader)]);
    for (const group of this.strayGroups()) this.groups.add(group);
    this.signalKnown(signal);
  }

  /**
   * Searches for nothing, and so is cheap enough for every task that ends by itself. Says whether
   * any process was left to take the signal.
   */
  signalKnown(signal: NodeJS.Signals | 0): boolean {
    for (const group of this.groups) {
      try {
        process.kill(-group, signal);
      } catch {
        // It is empty, and its number may soon be someone else's.
        this.groups.delete(group);
      }
    }
    return this.groups.size > 0;
  }

  private strayGroups(): number[] {
    const all = processes();
    const found = new Set(
      all.filter(
        ({ pid, group, session }) =>
          this.groups.has(group) || session === this.leader || this.hasInherited(pid),
      ),
    );
    // The loop also visits what it adds.
    for (const { pid } of found) for (const each of all) if (each.parent === pid) found.add(each);
    return [...found].map(({ group }) => group).filter((group) => group > 1);
  }

  /** A daemon has left its session and lost its parent, but keeps its stderr or its environment. */
  private hasInherited(pid: number): boolean {
    try {
      return (
        fs.readFileSync(`/proc/${pid}/environ`, 'utf8').split('\0').includes(this.mark) ||
        fs.readlinkSync(`/proc/${pid}/fd/2`) === fs.readlinkSync(`/proc/self/fd/${this.log}`)
      );
    } catch {
      return false;
    }
  }
}

interface Process {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
  readonly start: number;
}

/** Those younger than this one. Only Linux lists them; elsewhere a task's own group is all we know. */
function processes(): Process[] {
  const pids = fs.existsSync('/proc/self/stat') ? fs.readdirSync('/proc').filter(Number) : [];
  const all = pids.flatMap((pid) => {
    try {
      const stat = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
      // The program's name, in brackets, may hold spaces and brackets.
      const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      const [, parent = 0, group = 0, session = 0] = fields.map(Number);
      return { pid: Number(pid), parent, group, session, start: Number(fields[19]) };
    } catch {
      return [];
    }
  });
  const since = all.find(({ pid }) => pid === process.pid)?.start ?? Infinity;
  return all.filter(({ pid, start }) => start >= since && pid !== process.pid);
}
