// Calls Swarming's ListTasks over pRPC.

import { setTimeout as sleep } from 'node:timers/promises';
import { reasonFor, systemCode, UsageError } from '../../generator/findings/errors';
import { quote, shorten } from '../../generator/support/wording';
import { CallError, QueryGate } from './query-gate';
import { JSON_PREFIX, jsonIn, type Page, parsePage, type Task } from './tasks';

interface ClientOptions {
  readonly token?: string;
  /** One request may take this many seconds. */
  readonly timeLimit: number;
  readonly retries: number;
}

interface ListRequest {
  readonly tags: readonly string[];
  readonly state: string;
  readonly limit: number;
  readonly cursor?: string;
}

const GRPC_CODES = [
  'OK',
  'CANCELLED',
  'UNKNOWN',
  'INVALID_ARGUMENT',
  'DEADLINE_EXCEEDED',
  'NOT_FOUND',
  'ALREADY_EXISTS',
  'PERMISSION_DENIED',
  'RESOURCE_EXHAUSTED',
  'FAILED_PRECONDITION',
  'ABORTED',
  'OUT_OF_RANGE',
  'UNIMPLEMENTED',
  'INTERNAL',
  'UNAVAILABLE',
  'DATA_LOSS',
  'UNAUTHENTICATED',
];
const TRANSIENT = ['UNKNOWN', 'INTERNAL', 'UNAVAILABLE', 'DEADLINE_EXCEEDED'];
/** A reply without a gRPC code, such as a proxy's, is judged by its HTTP status. */
const BY_STATUS: Readonly<Record<number, string>> = {
  200: 'OK',
  401: 'UNAUTHENTICATED',
  403: 'PERMISSION_DENIED',
  503: 'UNAVAILABLE',
};
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const LARGEST_PAGE = 1000;
const MOST_EMPTY_PAGES = 100;
/** Without this bound, a bot with no tasks would page through the whole history of its namesake. */
const MOST_SEEN_PER_TASK = 10;
const [FIRST_WAIT, LONGEST_WAIT] = [500, 60_000];

/** The same request may succeed if it is sent again. */
class TransientError extends CallError {}

export class SwarmingClient {
  private readonly url: URL;
  private readonly gate = new QueryGate();

  constructor(
    server: string,
    private readonly options: ClientOptions,
  ) {
    const address = server.includes('://') ? server : `https://${server}`;
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
      throw new UsageError(
        '--server takes a host name, or an http or https address without a password',
      );
    }
    if (options.token && url.protocol !== 'https:' && !LOOPBACK.test(url.hostname)) {
      throw new UsageError(
        `SWARMING_TOKEN is not sent to ${quote(url.host)} over plain HTTP`,
        'Use https://.',
      );
    }
    if (/[^!-~]/.test(options.token ?? ''))
      throw new UsageError('SWARMING_TOKEN has spaces or characters that no token has');
    this.url = new URL(
      `${url.origin}${url.pathname.replace(/\/$/, '')}/prpc/swarming.v2.Tasks/ListTasks`,
    );
  }

  /** Lists the newest tasks, in any state, that have all the tags and that `belongs` accepts. */
  list(tags: readonly string[], most: number, belongs: (task: Task) => boolean): Promise<Task[]> {
    return this.gate.pass(poolIn(tags), () => this.readPages(tags, most, belongs));
  }

  private async readPages(
    tags: readonly string[],
    most: number,
    belongs: (task: Task) => boolean,
  ): Promise<Task[]> {
    let tasks: Task[] = [];
    let seen = 0;
    const cursors = new Set<string>();
    for (let cursor: string | undefined; ; cursors.add(cursor)) {
      // A page grows by the tasks rejected so far, so that the last few need few requests.
      const rejected = seen - tasks.length;
      const limit = Math.min(most - tasks.length + rejected, LARGEST_PAGE);
      const page = await this.callPatiently({ tags, state: 'QUERY_ALL', limit, cursor });
      tasks = tasks.concat(page.tasks.filter(belongs));
      seen += page.tasks.length;
      cursor = page.cursor;
      const isEnough = tasks.length >= most || seen >= most * MOST_SEEN_PER_TASK;
      if (cursor === undefined || isEnough) return tasks.slice(0, most);
      if (cursors.has(cursor) || cursors.size > seen + MOST_EMPTY_PAGES)
        throw new CallError("the server's pages never end");
    }
  }

  private async callPatiently(request: ListRequest): Promise<Page> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.call(request);
      } catch (thrown) {
        const failure = thrown instanceof CallError ? thrown : this.failureOf(thrown);
        if (!(failure instanceof TransientError) || attempt >= this.options.retries) throw failure;
        await sleep(Math.min(FIRST_WAIT * 2 ** attempt, LONGEST_WAIT));
      }
    }
  }

  private async call(request: ListRequest): Promise<Page> {
    const { token, timeLimit } = this.options;
    const milliseconds = Math.ceil(timeLimit * 1000);
    const response = await fetch(this.url, {
      method: 'POST',
      headers: {
        'Content-Type': 'application/json',
        Accept: 'application/json',
        'X-Prpc-Grpc-Timeout': `${milliseconds}m`,
        ...(token && { Authorization: `Bearer ${token}` }),
      },
      body: JSON.stringify(request),
      // Following a redirect would reach a host that the user did not name.
      redirect: 'manual',
      signal: AbortSignal.timeout(milliseconds),
    });
    const body = await response.text();
    const header = response.headers.get('X-Prpc-Grpc-Code');
    const code =
      header === null
        ? (BY_STATUS[response.status] ?? 'INTERNAL')
        : (GRPC_CODES[Number(header)] ?? 'UNKNOWN');
    if (code === 'OK' && isCutOff(body)) throw new TransientError("the server's reply is cut off");
    if (code === 'OK') return parsePage(body, "the server's reply");

    const said = shorten(this.redact(body).trim().split('\n', 1)[0] ?? '');
    const advice = adviceOn(code, request);
    const isTooLarge = code === 'UNAVAILABLE' && /too (large|big)|exceeds/i.test(body);
    const message = `${code} (HTTP ${response.status})${said && `: ${said}`}${advice}`;
    throw TRANSIENT.includes(code) && !isTooLarge
      ? new TransientError(message)
      : new CallError(message, code);
  }

  private failureOf(thrown: unknown): CallError {
    const { name, cause } = thrown as Partial<Error>;
    if (name === 'TimeoutError')
      return new TransientError(`no reply within ${this.options.timeLimit} s`);
    // `fetch` gives a cause for each failure to send the request or to read the body.
    if (!cause) return new CallError(this.redact(reasonFor(thrown)));
    const reason = reasonFor(cause) || (systemCode(cause) ?? '');
    return new TransientError(this.redact(`the connection to ${this.url.host} failed: ${reason}`));
  }

  /** A server may echo the request's headers. */
  private redact(text: string): string {
    return this.options.token ? text.replaceAll(this.options.token, '[token]') : text;
  }
}

function poolIn(tags: readonly string[]): string {
  return tags.find((tag) => tag.startsWith('pool:')) ?? '';
}

/** A reply that states no length can be cut off without a network error. */
function isCutOff(body: string): boolean {
  if (JSON_PREFIX.startsWith(body)) return true;
  return body.startsWith(JSON_PREFIX) && jsonIn(body) === undefined;
}

function adviceOn(code: string, { tags }: ListRequest): string {
  if (code === 'UNAUTHENTICATED') return '. Set SWARMING_TOKEN to the output of "luci-auth token"';
  if (code !== 'PERMISSION_DENIED' || poolIn(tags)) return '';
  return '. A query without a pool needs rights to the whole server: give one, as in --pool chromium.tests';
}
