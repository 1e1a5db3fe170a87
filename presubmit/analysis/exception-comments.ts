// Reads the comments that explain an exception.

import { commentsOf } from '../../generator/edit/comment-owners';
import { lineStart } from '../../generator/files/text-file';
import type { Directory } from '../../generator/project/directory';
import type { Document } from '../../generator/syntax/document';
import type { EntryRef, Path } from '../../generator/syntax/value';
import { nodeAt } from './tables';

export const BUG_LINK =
  /\b(?:[a-z\d]+bug(?:\.com)?[/:]|b\/\d|bugs?\.[a-z]|issue(?:s|tracker)\.[a-z]|(?:bug|issue)s?[\s:=#/]*\d)|\/(?:issues|browse)\/|\bTODO\([a-z]*[:/#]?\d/i;

/** A path to a bot has three keys: the test, the section and the bot. */
const BOT_DEPTH = 3;

/**
 * Gives the comments about an entry of the exceptions. A comment that heads a run of bots is about
 * them all, but one above a test or a field is only about the entry right below it.
 */
export function commentsAbout(document: Document, path: Path): string[] {
  const { heading, own } = commentsOf(document, path);
  const isHeaded =
    heading.length > 0 && (path.length === BOT_DEPTH || followsComment(document, path));
  return [...(isHeaded ? heading : []), ...own];
}

function followsComment({ tree, file: { text } }: Document, path: Path): boolean {
  const entry = nodeAt(tree, path.slice(0, -1))?.entries?.findLast(
    ({ key }) => key === path.at(-1),
  );
  const start = lineStart(text, (entry?.keySpan ?? entry?.value)?.start ?? 0);
  return (
    start > 0 &&
    text
      .slice(lineStart(text, start - 1), start)
      .trimStart()
      .startsWith('#')
  );
}

/**
 * Tells whether a comment on an entry, its section or its test links a bug. Such an entry is taken
 * to be temporary.
 */
export function linksBug({ sources }: Directory, ref: EntryRef): boolean {
  const document = sources.documentOf(ref.container);
  const path = sources.addressOf(ref)?.path;
  if (!document || !path) return false;
  return path.some((_, depth) =>
    commentsAbout(document, path.slice(0, depth + 1)).some((comment) => BUG_LINK.test(comment)),
  );
}
