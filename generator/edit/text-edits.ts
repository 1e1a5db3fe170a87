// The difference between two texts, as replacements in the first.

import { diffArrays } from 'diff';
import type { Span, TextFile } from '../files/text-file';
import { encode } from '../files/encoding';

export interface TextEdit extends Span {
  readonly text: string;
}

/** Comparing takes quadratic time in the changed lines, so past this many they count as one change. */
const MOST_CHANGED_LINES = 3000;

/** The smallest replacements that turn `before` into `after`, in order. Spans are in `before`. */
export function textEdits(before: string, after: string): TextEdit[] {
  return changedLines(before, after).map((edit) => trimmed(before, edit));
}

/** The edits must be in order, and must not overlap. */
export function applyTextEdits(text: string, edits: readonly TextEdit[]): string {
  let [result, done] = ['', 0];
  for (const edit of edits) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** A file's new text as bytes. Where line ends are mixed, each line that stays keeps its own. */
export function encodeEdited({ text: before, encoding }: TextFile, text: string): Buffer {
  const { mixedLineEnds: old, lineEnd } = encoding;
  if (!old) return encode(text, encoding);
  const count = (lines: string): number => lines.split('\n').length - 1;
  const ends: string[][] = [];
  let [line, done] = [0, 0];
  for (const edit of changedLines(before, text)) {
    ends.push(old.slice(line, (line += count(before.slice(done, edit.start)))));
    const replaced = old.slice(line, (line += count(before.slice(edit.start, edit.end))));
    ends.push(Array.from({ length: count(edit.text) }, (_, index) => replaced[index] ?? lineEnd));
    done = edit.end;
  }
  return encode(text, encoding, [...ends, old.slice(line)].flat());
}

function changedLines(before: string, after: string): TextEdit[] {
  const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const changes = diffArrays(linesOf(before), linesOf(after), {
    maxEditLength: MOST_CHANGED_LINES,
  });
  if (!changes) return [{ start: 0, end: before.length, text: after }];
  const edits: TextEdit[] = [];
  let offset = 0;
  for (const { added, removed, value } of changes) {
    const lines = value.join('');
    const start = offset;
    if (!added) offset += lines.length;
    if (!added && !removed) continue;
    const open = edits.at(-1)?.end === start ? edits.pop() : undefined;
    edits.push({
      start: open?.start ?? start,
      end: offset,
      text: (open?.text ?? '') + (added ? lines : ''),
    });
  }
  return edits;
}

/** Leaves out what the old and the new text share at either end, but splits no surrogate pair. */
function trimmed(before: string, { start, end, text }: TextEdit): TextEdit {
  const isSecondHalf = (offset: number): boolean => /[\udc00-\udfff]/.test(before.charAt(offset));
  const most = Math.min(end - start, text.length);
  let [head, tail] = [0, 0];
  while (head < most && before[start + head] === text[head]) head++;
  if (head && isSecondHalf(start + head)) head--;
  while (head + tail < most && before[end - tail - 1] === text[text.length - tail - 1]) tail++;
  if (tail && isSecondHalf(end - tail)) tail--;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}
