// When the heap is full, Node dies with a page of C++. A reader of a large file looks ahead instead.

import { figure } from '../support/wording';
import { ParseError, spanAt } from './parse-error';

/** Reading this many values or tokens takes a few megabytes at most. */
export const STEPS_BETWEEN_LOOKS = 1 << 15;

/**
 * Refuses a file once the heap is fuller than `share`, with `bytes` more to come. The share leaves
 * room for what the caller still has to build, and for garbage.
 */
export function requireHeap(share: number, bytes = 0): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only large files need it
  const v8 = require('node:v8') as typeof import('node:v8');
  const { heap_size_limit: limit, used_heap_size: used } = v8.getHeapStatistics();
  // The limit also counts the young generation, which keeps nothing for long.
  const room = Math.min(0.9 * limit, chosenSize());
  if (used + bytes <= share * room) return;
  const megabytes = Math.round(room / 2 ** 20);
  throw new ParseError(
    `this file needs more memory than Node's heap of about ${figure(megabytes)} MB`,
    spanAt(0),
    `Raise it, as with NODE_OPTIONS=--max-old-space-size=${2 ** Math.ceil(Math.log2(3 * megabytes))}`,
    'limit',
  );
}

function chosenSize(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Number(given) * 2 ** 20 || Infinity;
}
