// Parses task listings, in the three shapes that Swarming's API and client give.

import { InputError } from '../../generator/findings/errors';
import {
  type Fields,
  isFields,
  isListOf,
  jsonOrUndefined,
} from '../../generator/support/unknown-json';

export interface Task {
  readonly state: string;
  /** In seconds. */
  readonly duration?: number;
  /** It repeats an earlier task's result, without having run. */
  readonly isDeduplicated: boolean;
  readonly isInternalFailure: boolean;
  readonly tags: readonly string[];
}

export interface Page {
  readonly tasks: readonly Task[];
  readonly cursor?: string;
}

/** pRPC puts this before a reply, so that no page can load it as a script. */
export const JSON_PREFIX = ")]}'";
const PAGE_FIELDS = ['items', 'cursor', 'now'];

export function jsonIn(text: string): unknown {
  return jsonOrUndefined(text.startsWith(JSON_PREFIX) ? text.slice(JSON_PREFIX.length) : text);
}

/** `what` names the text in errors. Zero, false and empty fields may be missing. */
export function parsePage(text: string, what: string): Page {
  const listing = jsonIn(text);
  if (listing === undefined) throw new InputError(`${what} is not JSON`);
  const keys = isFields(listing) ? Object.keys(listing) : [];
  const page: Fields | undefined =
    isFields(listing) && (!keys.length || keys.some((key) => PAGE_FIELDS.includes(key)))
      ? listing
      : undefined;
  const items: unknown = page ? (page.items ?? []) : listing;
  if (!isListOf(items, isFields)) {
    throw new InputError(
      `${what} is not a task listing: a list of tasks, or an object with "items"`,
    );
  }
  const cursor = page?.cursor;
  return {
    tasks: items.map(taskOf),
    cursor: typeof cursor === 'string' && cursor ? cursor : undefined,
  };
}

function taskOf(item: Fields): Task {
  const { state, duration, tags } = item;
  return {
    state: typeof state === 'string' ? state : '',
    duration: typeof duration === 'number' && duration >= 0 ? duration : undefined,
    isDeduplicated: Boolean(item.dedupedFrom ?? item.deduped_from),
    isInternalFailure: Boolean(item.internalFailure ?? item.internal_failure),
    tags: Array.isArray(tags) ? tags.filter((tag) => typeof tag === 'string') : [],
  };
}

export function tagOf({ tags }: Task, key: string): string | undefined {
  return tags.find((tag) => tag.startsWith(`${key}:`))?.slice(key.length + 1);
}
