// A task's first process leads a session and a process group, so that all it starts can be ended.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

export const HAS_GROUPS = process.platform !== 'win32';

export class ProcessTree {
  private readonly groups: Set<number>;

  constructor(private readonly leader: number) {
    this.groups = new Set([leader]);
  }

  /** Reaches also the groups that the task made itself, as Chromium's launcher does for each batch. */
  signalAll(signal: NodeJS.Signals): void {
    if (!HAS_GROUPS) return void spawnSync('taskkill', ['/T', '/F', '/PID', String(this.leader)]);
    for (const group of groupsBelow(this.groups)) this.groups.add(group);
    this.signalKnown(signal);
  }

  /** Searches for nothing, and so is cheap enough for every task that ends by itself. */
  signalKnown(signal: NodeJS.Signals): void {
    for (const group of HAS_GROUPS ? this.groups : []) {
      try {
        process.kill(-group, signal);
      } catch {
        // The group is empty already.
      }
    }
  }
}

interface Process {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
}

function groupsBelow(known: ReadonlySet<number>): Set<number> {
  const all = processes();
  const found = new Set(all.filter(({ group, session }) => known.has(group) || known.has(session)));
  // The loop also visits what it adds.
  for (const { pid } of found) for (const each of all) if (each.parent === pid) found.add(each);
  return new Set([...found].map(({ group }) => group).filter((group) => group > 1));
}

/** Only Linux lists its processes in files. Elsewhere the task's own group is all that is known. */
function processes(): Process[] {
  const pids = fs.existsSync('/proc/self/stat') ? fs.readdirSync('/proc').filter(Number) : [];
  return pids.flatMap((pid) => {
    try {
      const stat = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
      // The program's name, in brackets, may hold spaces and brackets.
      const [, parent, group, session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      return {
        pid: Number(pid),
        parent: Number(parent),
        group: Number(group),
        session: Number(session),
      };
    } catch {
      return [];
    }
  });
}
