// The `--comment` of `add` and `set`.

import { commentSpans, commentsOf } from '../generator/edit/comment-owners';
import { asComment } from '../generator/edit/comment-text';
import type { Address, Edit } from '../generator/findings/edit';
import type { Document } from '../generator/syntax/document';
import { equal, type Value, valueAt } from '../generator/syntax/value';
import { waterfallHeadedBy } from './by-waterfall';
import type { Workbench } from './change';

/** Writes a comment in place of the one above each entry. An empty one deletes those beside it too. */
export function writeComment(
  bench: Workbench,
  entries: readonly Address[],
  comment: string | undefined,
): void {
  if (comment === undefined) return;
  const lines = asComment(comment);
  const documentAt = ({ file }: Address): Document | undefined =>
    bench.project.directory.sources.documentAt(file);

  for (const at of entries) {
    const document = documentAt(at);
    const value = valueAt(document?.written, at.path);
    if (!document || value === undefined) continue;
    const { own, heading } = commentsOf(document, at.path);
    if (lines.length && [own, heading].some((each) => equal(each, lines))) continue;
    const shared = [...heading, ...own.filter((line) => waterfallHeadedBy(bench.project, line))];
    const { above, beside } = commentSpans(document, at.path);
    const spans = [
      ...(shared.length ? [] : above),
      ...(lines.length && !shared.length ? [] : beside),
    ];
    bench.edit(spans.map((span): Edit => ({ op: 'splice', file: at.file, ...span, text: '' })));
    // Above one entry of a run, it would cut the others off from their heading.
    const edit: Edit<Value> = { op: 'set', at, value, comment, isAbove: !heading.length };
    if (lines.length) bench.edit([edit]);
    else if (heading.length)
      bench.note(`The comment "${heading.join(' ')}" is about several entries, so it stays.`);
  }
}
