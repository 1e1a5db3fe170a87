// Reads the comments that explain an exception.

import { commentsOf } from '../../generator/edit/ownership';
import { lineStart } from '../../generator/files/text-file';
import type { Directory } from '../../generator/project/directory';
import type { Document } from '../../generator/syntax/document';
import type { EntryRef, Path } from '../../generator/syntax/value';
import { nodeAt } from './tables';

const BUG_LINK =
  /\b(?:[a-z\d]+bug(?:\.com)?[/:]|b\/\d|bugs?\.[a-z]|issue(?:s|tracker)\.[a-z]|(?:bug|issue)s?[\s:=#/]*\d)|\/(?:issues|browse)\/|\bTODO\([a-z]*[:/#]?\d/i;

/** The length of the path to a bot: the test, the section and the bot. */
const BOT_DEPTH = 3;

/**
 * The comments on what a path in the exceptions leads to. A heading is about every bot in its run.
 * Tests and fields follow each other without a break, so there it is only about the one below it.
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

/** Whether a comment on an entry, its section or its test links a bug, which makes it temporary. */
export function linksBug({ sources }: Directory, ref: EntryRef): boolean {
  const document = sources.documentOf(ref.container);
  const path = sources.addressOf(ref)?.path;
  if (!document || !path) return false;
  return path.some((_, depth) =>
    commentsAbout(document, path.slice(0, depth + 1)).some((comment) => BUG_LINK.test(comment)),
  );
}
