import type { Edition } from './edition';
import { edition2018 } from './edition-2018/edition';
import { edition2026 } from './edition-2026/edition';

/** The newest comes first, since a directory belongs to the first edition that recognises it. */
export const EDITIONS: readonly [Edition, ...Edition[]] = [edition2026, edition2018];
