// Gathers the comments of exceptions that a step deletes, so that it can write them elsewhere.

import { commentsOf } from '../../../generator/edit/comment-owners';
import type { Path } from '../../../generator/syntax/value';
import type { RuleContext } from '../../../presubmit/context';
import { commentsAbout } from '../../../presubmit/analysis/exception-comments';
import type { ExceptionEntry } from '../../../presubmit/analysis/exception-entries';
import { documentFor, entriesOf, entryAddress } from './simplify-step';

/** A comment that only names a waterfall groups the bots of a list, and describes nothing. */
function isLabel({ directory }: RuleContext, comment: string): boolean {
  const text = comment.replace(/^#\s*|[.:]$/g, '');
  return directory.waterfalls.some((waterfall) => waterfall.get('name') === text);
}

/** Gives the comments on one part of an entry's body. */
export function commentsInBody(
  context: RuleContext,
  entry: ExceptionEntry,
  path: Path,
  withNested = false,
): string[] {
  return commentsAt(context, [...entryAddress(context, entry).path, ...path], withNested);
}

/**
 * Gives the blocks of comments on an entry. Those on its section and its exception are included if
 * all of their entries are `going` too.
 */
export function commentsOnEntry(
  context: RuleContext,
  entry: ExceptionEntry,
  going: readonly ExceptionEntry[],
): string[][] {
  const { test, section } = entry;
  const staying = entriesOf(context, test).filter((other) => !going.includes(other));
  return [
    staying.length ? [] : commentsAt(context, [test]),
    staying.some((other) => other.section === section) ? [] : commentsAt(context, [test, section]),
    commentsInBody(context, entry, []),
  ].filter((block) => block.length);
}

/** The comments on an entry, inside it, and on its section and its exception. */
export function allCommentsAbout(context: RuleContext, entry: ExceptionEntry): string[] {
  return [
    ...commentsAt(context, [entry.test]),
    ...commentsAt(context, [entry.test, entry.section]),
    ...commentsInBody(context, entry, [], true),
  ];
}

function commentsAt(context: RuleContext, path: Path, withNested = false): string[] {
  const document = documentFor(context, 'test_suite_exceptions');
  if (!document) return [];
  const nested = withNested ? commentsOf(document, path).nested : [];
  return [...commentsAbout(document, path), ...nested].filter(
    (comment) => !isLabel(context, comment),
  );
}

/** Joins blocks of comment lines into the text of an edit's `comment`, each block once. */
export function joinComments(blocks: readonly (readonly string[])[]): string | undefined {
  const distinct = new Set(blocks.map((lines) => lines.join('\n')).filter(Boolean));
  return [...distinct].join('\n') || undefined;
}
