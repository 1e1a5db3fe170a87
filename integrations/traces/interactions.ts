// Finds the `Interaction.<label>` records that a page marks with console.time.

import { InputError } from '../../generator/findings/errors';
import { groupBy } from '../../generator/support/order';
import { count, quote } from '../../generator/support/wording';
import type { TraceEvent } from './events';
import {
  type Interval,
  type Slice,
  sliceBetween,
  type Thread,
  threadKey,
  threadsOf,
} from './threads';

/** Times are in milliseconds. */
export interface Interaction extends Interval {
  readonly label: string;
  readonly repeatable: boolean;
  /** Null if the record has no thread clock. */
  readonly thread_time: readonly (Omit<Thread, 'slices'> & { readonly overlap: number })[] | null;
}

interface Marked extends Slice {
  readonly label: string;
  readonly repeatable: boolean;
  readonly thread: string;
}

const PREFIX = 'Interaction.';

/** Lists the records in the order of their start. */
export function interactionsIn(events: readonly TraceEvent[]): Interaction[] {
  const records = markedRecords(events).sort((a, b) => a.wall.start - b.wall.start);
  for (const group of groupBy(records, ({ label }) => label).values()) refuseBadRepeat(group);
  const threads = threadsOf(events).filter(({ slices }) => slices.some(({ cpu }) => cpu));
  return records.map((record) => {
    const { label, repeatable, wall, cpu } = record;
    const times =
      cpu &&
      threads.map(({ slices, ...thread }) => ({
        ...thread,
        overlap: slices.reduce(
          (sum, slice) => sum + threadTime(record, slice, threadKey(thread) === record.thread),
          0,
        ),
      }));
    return { label, repeatable, ...wall, thread_time: times ?? null };
  });
}

/** An end with no begin, a second begin, and a begin that never ends are passed over. */
function markedRecords(events: readonly TraceEvent[]): Marked[] {
  const markers = events.filter(
    ({ name, id, ts }) => name.startsWith(PREFIX) && id !== undefined && !Number.isNaN(ts),
  );
  const open = new Map<string, TraceEvent>();
  return markers
    .sort((a, b) => a.ts - b.ts)
    .flatMap((event) => {
      const key = `${event.id ?? ''} ${event.name}`;
      const begin = open.get(key);
      if (!begin && ['b', 'S'].includes(event.phase)) open.set(key, event);
      if (!begin || !['e', 'F'].includes(event.phase)) return [];
      open.delete(key);
      const [thread, other] = [threadKey(begin), threadKey(event)];
      if (thread !== other)
        throw new InputError(
          `the marker ${quote(event.name)} begins on thread ${thread} and ends on thread ${other}`,
        );
      return { ...parseMarker(event.name), ...sliceBetween(begin, event), thread };
    });
}

function parseMarker(name: string): Pick<Marked, 'label' | 'repeatable'> {
  const rest = name.slice(PREFIX.length);
  if (!rest) throw new InputError(`the marker ${quote(name)} has no label`);
  const slash = rest.lastIndexOf('/');
  if (slash < 1 || slash === rest.length - 1) return { label: rest, repeatable: false };
  const unknown = rest
    .slice(slash + 1)
    .split(',')
    .find((flag) => flag !== 'repeatable');
  if (unknown === undefined) return { label: rest.slice(0, slash), repeatable: true };
  throw new InputError(
    `the marker ${quote(name)} has the unknown flag ${quote(unknown)}; the only flag is "repeatable"`,
  );
}

function refuseBadRepeat([first, ...repeats]: readonly [Marked, ...Marked[]]): void {
  const elsewhere = repeats.find(({ thread }) => thread !== first.thread);
  const subject = `the label ${quote(first.label)} is used`;
  if (elsewhere)
    throw new InputError(`${subject} on two threads, ${first.thread} and ${elsewhere.thread}`);
  if (!repeats.length || [first, ...repeats].every(({ repeatable }) => repeatable)) return;
  throw new InputError(
    `${subject} ${count(repeats.length + 1, 'time')}, so each use must be ${quote(`${PREFIX}${first.label}/repeatable`)}`,
  );
}

function overlap(a: Interval, b: Interval): number {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));
}

/** Two threads' clocks cannot be compared, so wall time is scaled by how busy each one was. */
function threadTime(record: Slice, slice: Slice, isSameThread: boolean): number {
  if (!record.cpu || !slice.cpu) return 0;
  if (isSameThread) return overlap(record.cpu, slice.cpu);
  const shared = overlap(record.wall, slice.wall);
  const busy = (cpu: Interval, wall: Interval): number =>
    (cpu.end - cpu.start) / (wall.end - wall.start);
  return shared && shared * busy(slice.cpu, slice.wall) * busy(record.cpu, record.wall);
}
