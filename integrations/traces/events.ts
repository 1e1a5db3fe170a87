// Reads Chrome's trace files.

import { constants } from 'node:buffer';
import { gunzipSync } from 'node:zlib';
import { decode } from '../../generator/files/encoding';
import { InputError, reasonFor, systemCode } from '../../generator/findings/errors';

/** Times are in microseconds. */
export interface TraceEvent {
  readonly name: string;
  readonly phase: string;
  readonly pid: number | string;
  readonly tid: number | string;
  readonly ts: number;
  readonly dur?: number;
  /** `tts` and `tdur` are on the thread's own clock. */
  readonly tts?: number;
  readonly tdur?: number;
  /** The two ends of an async slice share this id and their name. */
  readonly id?: string;
  /** A metadata event carries its value here, such as a thread's name. */
  readonly label?: string;
}

type JsonObject = Readonly<Record<string, unknown>>;

const fieldsOf = (value: unknown): JsonObject =>
  typeof value === 'object' && value !== null ? (value as JsonObject) : {};
const numberOf = (value: unknown): number | undefined =>
  typeof value === 'number' ? value : undefined;
const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

/** Takes a list of events or an object with `traceEvents`, gzipped or not. `what` names it in errors. */
export function parseTrace(bytes: Buffer, what: string): TraceEvent[] {
  const trace = parseLeniently(decode(unpack(bytes, what)).text.trim(), what);
  const events = Array.isArray(trace) ? trace : fieldsOf(trace).traceEvents;
  if (!Array.isArray(events))
    throw new InputError(
      `${what} is not a trace: a list of events, or an object with "traceEvents"`,
    );
  return events.map((event) => eventOf(fieldsOf(event)));
}

function unpack(bytes: Buffer, what: string): Buffer {
  const most = constants.MAX_STRING_LENGTH;
  const tooLarge = new InputError(`${what} is larger than the 512 MB that can be read`);
  if (bytes.length > most) throw tooLarge;
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: most });
  } catch (thrown) {
    throw systemCode(thrown) === 'ERR_BUFFER_TOO_LARGE'
      ? tooLarge
      : new InputError(`${what} is a damaged gzip file: ${reasonFor(thrown)}`);
  }
}

/** A list may lack its closing bracket, as when the recording process was stopped. */
function parseLeniently(text: string, what: string): unknown {
  const isOpen = text.startsWith('[') && !text.endsWith(']');
  try {
    return JSON.parse(isOpen ? `${text.endsWith(',') ? text.slice(0, -1) : text}]` : text);
  } catch {
    throw new InputError(`${what} is not JSON. A Perfetto trace must be converted to JSON first`);
  }
}

function eventOf(event: JsonObject): TraceEvent {
  const [pid = 0, tid = 0] = [event.pid, event.tid].map((id) => numberOf(id) ?? textOf(id));
  const phase = textOf(event.ph) ?? '';
  return {
    name: textOf(event.name) ?? '',
    phase,
    pid,
    tid,
    ts: numberOf(event.ts) ?? NaN,
    dur: numberOf(event.dur),
    tts: numberOf(event.tts),
    tdur: numberOf(event.tdur),
    id: asyncId(event, pid),
    label: phase === 'M' ? textOf(fieldsOf(event.args).name) : undefined,
  };
}

/** Only a local id is scoped to its process. */
function asyncId({ id, id2 }: JsonObject, pid: number | string): string | undefined {
  const { local, global = id } = fieldsOf(id2);
  if (local !== undefined) return JSON.stringify([pid, local]);
  return global === undefined ? undefined : JSON.stringify(global);
}
