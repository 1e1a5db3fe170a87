// Names a process so that another can tell whether it still runs. A pid is not enough: it is used
// again, and means something else on each machine and in each container.

import fs from 'node:fs';
import os from 'node:os';
import { systemCode } from '../../findings/errors';

export function thisProcess(): string {
  return [process.pid, statusOf(process.pid)?.started ?? '', pidSpace()].join('_');
}

/** Gives undefined where this machine cannot tell. */
export function isRunning(owner: string): boolean | undefined {
  const [, pid, started, space] = /^([1-9]\d*)_(\d*)_(.*)$/.exec(owner) ?? [];
  if (space !== pidSpace()) return undefined;
  try {
    process.kill(Number(pid), 0);
  } catch (thrown) {
    if (systemCode(thrown) === 'ESRCH') return false;
  }
  const status = statusOf(Number(pid));
  return status && started ? !status.isZombie && status.started === started : undefined;
}

/** The same for all processes that agree on what a pid means. */
function pidSpace(): string {
  try {
    const boot = fs.readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').slice(0, 8);
    return boot + fs.readlinkSync('/proc/self/ns/pid').replace(/\D/g, '');
  } catch {
    return os.hostname().replace(/\W/g, '').slice(0, 64);
  }
}

/** Only Linux tells this. */
function statusOf(pid: number): { isZombie: boolean; started?: string } | undefined {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
    // The program's name stands in brackets before these fields, and may itself hold spaces.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { isZombie: fields[0] === 'Z', started: fields[19] };
  } catch {
    return undefined;
  }
}
