import { groupBy } from '../../generator/support/order';
import type { TraceEvent } from './events';

/** Times are in milliseconds. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

export interface Slice {
  readonly wall: Interval;
  /** On the thread's own clock, which not every trace has. */
  readonly cpu?: Interval;
}

export interface Thread {
  readonly pid: TraceEvent['pid'];
  readonly tid: TraceEvent['tid'];
  readonly name: string | null;
  /** Only top-level slices are kept, so that no time counts twice. */
  readonly slices: readonly Slice[];
}

type Moment = Pick<TraceEvent, 'ts' | 'tts'>;

export function threadKey({ pid, tid }: Pick<TraceEvent, 'pid' | 'tid'>): string {
  return `${pid}:${tid}`;
}

export function sliceBetween(begin: Moment, end: Moment): Slice {
  const range = (from: number, to: number): Interval => ({ start: from / 1000, end: to / 1000 });
  const hasClock = begin.tts !== undefined && end.tts !== undefined && end.tts >= begin.tts;
  return { wall: range(begin.ts, end.ts), cpu: hasClock ? range(begin.tts, end.tts) : undefined };
}

export function threadsOf(events: readonly TraceEvent[]): Thread[] {
  const last = events.reduce((most, { ts, dur = 0 }) => (ts + dur > most ? ts + dur : most), 0);
  return [...groupBy(events, threadKey).values()].map((own) => ({
    pid: own[0].pid,
    tid: own[0].tid,
    name: own.findLast(({ phase, name }) => phase === 'M' && name === 'thread_name')?.label ?? null,
    slices: outermost(slicesOf(own, last)),
  }));
}

/** A slice that never finished is closed at the end of the trace. */
function slicesOf(events: readonly TraceEvent[], traceEnd: number): Slice[] {
  const slices: Slice[] = [];
  const open: TraceEvent[] = [];
  for (const event of events.filter(({ ts }) => !Number.isNaN(ts))) {
    const { phase, ts, dur, tts, tdur } = event;
    const begin = open.at(-1);
    if (phase === 'B') open.push(event);
    else if (phase === 'E' && begin && begin.ts <= ts) {
      slices.push(sliceBetween(begin, event));
      open.pop();
    } else if (phase === 'X') {
      const cpuEnd = tts === undefined || tdur === undefined ? undefined : tts + tdur;
      slices.push(
        sliceBetween(event, { ts: dur === undefined ? traceEnd : ts + dur, tts: cpuEnd }),
      );
    }
  }
  return slices.concat(open.map((begin) => sliceBetween(begin, { ts: traceEnd })));
}

function outermost(slices: Slice[]): Slice[] {
  let reach = -Infinity;
  return slices
    .sort((a, b) => a.wall.start - b.wall.start || b.wall.end - a.wall.end)
    .filter(({ wall }) => {
      const isInside = wall.end <= reach;
      reach = Math.max(reach, wall.end);
      return !isInside;
    });
}
