// Tells a comment that heads several entries from one that is about the entry below it alone.

import { mayHaveComments, nestedComments } from './comment-text';
import { containerOf, valueText, type WrittenEntry } from './written';

/** Two or more entries that the comment above the first of them is about. */
interface Run {
  readonly members: readonly WrittenEntry[];
  /** The index after its last entry. An entry on the way that has its own reason is no member. */
  readonly end: number;
}

const SPEAKS_OF_SEVERAL = /\b(?:these|those|both|following|below)\b|^\s*#.?([#=*-])\1{3}/im;
/** A name such as `chromium.linux`, or a short title such as `GPU tests`. */
const TITLE =
  /^\s*#\s*(?:[\w-]+(?:\.[\w-]+)+|(?:[\w-]+ ){1,2}(?:tests|bots|builders|suites|mixins)[.:]?)\s*$/im;
/** Above a waterfall, "these bots" are its own. */
const SPEAKS_OF_WATERFALLS = /\b(?:groups|waterfalls|masters)\b/i;
const ONE_WORD = /^\s*#\s*[\w-]+\s*$/;

/** A run reaches to the next blank line, or to the next entry with a comment above it or inside it. */
export function runsIn(entries: readonly WrittenEntry[]): Run[] {
  // One word may be a reason, such as "flaky". Several different ones divide a table into groups.
  const words = new Set(entries.flatMap(({ above: [top = ''] }) => ONE_WORD.exec(top) ?? []));
  return entries.flatMap((first, index) => {
    if (!first.above.length) return [];
    const comment = first.above.join('\n');
    const isTitle = TITLE.test(comment) || (words.size > 1 && words.has(first.above[0] ?? ''));
    const isWaterfall = first.syntax.value.entries?.some(({ key }) => key === 'machines');
    const isForAll = isWaterfall
      ? SPEAKS_OF_WATERFALLS.test(comment)
      : isTitle || (SPEAKS_OF_SEVERAL.test(comment) && !names(comment, first));
    const members = [first];
    let end = index + 1;
    for (let next; (next = entries[end]) && !next.above.length && !next.lead.gap; end++) {
      if (!isWaterfall && mayHaveComments(next) && nestedComments(next).length) break;
      if (isForAll || sharesReason(comment, first, next)) members.push(next);
      else if (!hasCommentBeside(next)) break;
    }
    return members.length > 1 ? { members, end } : [];
  });
}

/** Without a word that says so, a comment is shared only by a list's items, or by entries that say the same. */
function sharesReason(comment: string, first: WrittenEntry, next: WrittenEntry): boolean {
  if (names(comment, next)) return true;
  if (names(comment, first) || (hasCommentBeside(next) && !hasCommentBeside(first))) return false;
  if (!first.syntax.keySpan) return !containerOf(first);
  return !!containerOf(first)?.entries.length && bodyOf(first) === bodyOf(next);
}

function bodyOf(entry: WrittenEntry): string {
  return valueText(entry).replace(/#.*|[\s,]/g, '');
}

function names(comment: string, entry: WrittenEntry): boolean {
  const name = entry.syntax.keySpan
    ? String(entry.syntax.key)
    : valueText(entry).replace(/^['"]|['"]$/g, '');
  const [before, after] = comment.split(name);
  return (
    name.length > 1 &&
    after !== undefined &&
    !/[\w./-]$/.test(before ?? '') &&
    !/^[\w-]/.test(after)
  );
}

function hasCommentBeside(entry: WrittenEntry): boolean {
  return (
    mayHaveComments(entry) && (entry.beside + (containerOf(entry)?.opening ?? '')).includes('#')
  );
}
