import { createHash } from 'node:crypto';

// With the hash, three dots and a shard of six digits, these make 100.
const LONGEST_BOT = 32;
const LONGEST_NAMES = 83;
const HASH_DIGITS = 8;

export const TASK_ID = new RegExp(`^[\\w-]+\\.[\\w-]+\\.[0-9a-f]{${HASH_DIGITS}}\\.\\d+$`);

interface GroupKey {
  readonly waterfall: string;
  readonly bot: string;
  readonly kind: string;
  readonly name: string;
  /** Tells apart the groups that have all the rest in common, such as a test's dimension sets. */
  readonly ordinal: number;
}

/**
 * Names a test's shards. The readable part loses punctuation, and case too on some disks, so a hash
 * keeps ids apart. Every id has one: were it added only on a clash, a new bot could rename another's.
 */
export function groupId({ waterfall, bot, kind, name, ordinal }: GroupKey): string {
  const key = JSON.stringify([waterfall, bot, kind, name, ordinal]);
  const hash = createHash('sha1').update(key).digest('hex').slice(0, HASH_DIGITS);
  const botPart = slug(bot, LONGEST_BOT);
  return `${botPart}.${slug(name, LONGEST_NAMES - botPart.length)}.${hash}`;
}

function slug(text: string, longest: number): string {
  const words = text.replace(/[^\w-]+/g, '_').slice(0, longest);
  return words.replace(/^[_-]+|_$/g, '') || '_';
}
