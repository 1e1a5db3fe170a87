// A comment is often the only record of a bug or a reason, so none may go without a word.

import { allComments, type Comment } from '../edit/all-comments';
import { textEdits } from '../edit/text-edits';
import type { Place } from '../findings/place';
import { groupBy } from '../support/order';
import type { Document } from '../syntax/document';
import type { Project } from './project';

export interface DeletedComment {
  /** One line, from its `#`. */
  readonly text: string;
  /** Where it stood before the change. */
  readonly at: Place;
}

/**
 * The comment lines that `before` has and `after` lacks, in file order. One that has moved, even to
 * another file, is not among them. `after` must come from `before` through `with`.
 */
export function deletedComments(before: Project, after: Project): DeletedComment[] {
  const files = [...after.changes.keys()].map((file) => ({
    old: before.directory.sources.documentAt(file),
    now: after.directory.sources.documentAt(file),
  }));
  const byWording = (side: 'old' | 'now'): Map<string, Comment[]> =>
    groupBy(
      files.flatMap((file) => commentsIn(file[side])),
      wording,
    );
  const [had, left] = [byWording('old'), byWording('now')];
  // Comparing the texts is slow after a large change, and needless if every comment is still there.
  if ([...had].every(([text, { length }]) => length <= (left.get(text)?.length ?? 0))) return [];
  const written = files.flatMap(({ old, now }) => (old ? withChanges(old, now) : []));
  // Of several comments that read alike, those on untouched lines are the ones that stayed.
  const gone = new Set(
    written
      .toSorted((a, b) => Number(a.isTouched) - Number(b.isTouched))
      .filter((comment) => !left.get(wording(comment))?.pop()),
  );
  return written
    .filter((comment) => gone.has(comment))
    .map((comment) => ({ text: comment.text, at: comment.document.file.place(comment) }));
}

function commentsIn(document: Document | undefined): Comment[] {
  return document?.file.text.includes('#') ? allComments(document) : [];
}

function withChanges(
  document: Document,
  after: Document | undefined,
): (Comment & { document: Document; isTouched: boolean })[] {
  const comments = commentsIn(document);
  const changes = comments.length ? textEdits(document.file.text, after?.file.text ?? '') : [];
  return comments.map((comment) => ({
    ...comment,
    document,
    isTouched: changes.some(({ start, end }) => start < comment.end && comment.start < end),
  }));
}

/** A comment that is carried to another entry is written anew, with one `#` and one space. */
function wording({ text }: Comment): string {
  return text.replace(/^[#\s]+/, '');
}
