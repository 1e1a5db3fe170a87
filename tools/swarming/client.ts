// Swarming's ListTasks call, over pRPC.

import { setTimeout as sleep } from 'node:timers/promises';
import { reasonFor, systemCode, UsageError } from '../../generator/findings/errors';
import { quote, shorten } from '../../generator/support/wording';
import { type Page, parsePage, type Task } from './tasks';

export interface ClientOptions {
  readonly token?: string;
  /** For one request, in seconds. */
  readonly timeLimit: number;
  readonly retries: number;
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
/** For a reply without a code, such as a proxy's. */
const BY_STATUS: Readonly<Record<number, string>> = {
  200: 'OK',
  401: 'UNAUTHENTICATED',
  403: 'PERMISSION_DENIED',
  503: 'UNAVAILABLE',
};
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const LARGEST_PAGE = 1000;
const MOST_EMPTY_PAGES = 100;
const [FIRST_WAIT, LONGEST_WAIT] = [500, 60_000];

class CallError extends Error {
  constructor(
    message: string,
    readonly isTransient = false,
  ) {
    super(message);
  }
}

export class SwarmingClient {
  private readonly url: URL;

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

  /** The newest tasks that have all the tags, in any state. */
  async list(tags: readonly string[], most: number): Promise<Task[]> {
    let tasks: Task[] = [];
    const cursors = new Set<string>();
    for (let cursor: string | undefined; ; cursors.add(cursor)) {
      const limit = Math.min(most - tasks.length, LARGEST_PAGE);
      const page = await this.callPatiently({ tags, state: 'QUERY_ALL', limit, cursor });
      tasks = tasks.concat(page.tasks);
      cursor = page.cursor;
      if (cursor === undefined || tasks.length >= most) return tasks.slice(0, most);
      if (cursors.has(cursor) || cursors.size > tasks.length + MOST_EMPTY_PAGES)
        throw new CallError("the server's pages never end");
    }
  }

  private async callPatiently(request: object): Promise<Page> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.call(request);
      } catch (thrown) {
        const failure = thrown instanceof CallError ? thrown : this.failureOf(thrown);
        if (!failure.isTransient || attempt >= this.options.retries) throw failure;
        await sleep(Math.min(FIRST_WAIT * 2 ** attempt, LONGEST_WAIT));
      }
    }
  }

  private async call(request: object): Promise<Page> {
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
      // Following one would reach a host that the user did not name.
      redirect: 'manual',
      signal: AbortSignal.timeout(milliseconds),
    });
    const body = await response.text();
    const header = response.headers.get('X-Prpc-Grpc-Code');
    const code =
      header === null
        ? (BY_STATUS[response.status] ?? 'INTERNAL')
        : (GRPC_CODES[Number(header)] ?? 'UNKNOWN');
    if (code === 'OK') return parsePage(body, "the server's reply");

    const said = shorten(this.redact(body).trim().split('\n', 1)[0] ?? '');
    const advice =
      code === 'UNAUTHENTICATED' ? '. Set SWARMING_TOKEN to the output of "luci-auth token"' : '';
    const isTooLarge = code === 'UNAVAILABLE' && /too (large|big)|exceeds/i.test(body);
    throw new CallError(
      `${code} (HTTP ${response.status})${said && `: ${said}`}${advice}`,
      TRANSIENT.includes(code) && !isTooLarge,
    );
  }

  private failureOf(thrown: unknown): CallError {
    const { name, cause } = thrown as Partial<Error>;
    if (name === 'TimeoutError')
      return new CallError(`no reply within ${this.options.timeLimit} s`, true);
    const reason = cause
      ? `cannot reach ${this.url.host}: ${reasonFor(cause) || (systemCode(cause) ?? '')}`
      : reasonFor(thrown);
    return new CallError(this.redact(reason));
  }

  /** A server may echo the request's headers. */
  private redact(text: string): string {
    return this.options.token ? text.replaceAll(this.options.token, '[token]') : text;
  }
}
