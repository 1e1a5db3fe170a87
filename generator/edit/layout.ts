import type { Document } from '../syntax/document';
import { firstWhere } from '../support/order';
import type { SyntaxNode, SyntaxEntry } from '../syntax/tree';
import { lineEnd, lineStart, type Span } from '../files/text-file';
import { type Comment, commentsOf } from './comments';

/** The text of one entry of a list or a mapping. */
export interface Extent extends Span {
  readonly entry: SyntaxEntry;
  /** Between brackets: where its comma is, if it has one. */
  readonly comma?: number;
  /** Its whole lines with their last `\n`, if no other entry shares them. */
  readonly lines?: Span;
}

/** Comments at the top of a file that are about the file, not about its first entry. */
const FILE_HEADER = /yaml-language-server|copyright|licen[cs]e|^#!/i;

/** Says where entries stand in a file's text, so that they can be moved or cut out as they are. */
export class Layout {
  readonly text: string;
  private readonly comments: readonly Comment[];
  private readonly commentsByEnd: ReadonlyMap<number, Comment>;

  constructor(private readonly document: Document) {
    // With a final line end, every line is like the others.
    this.text = document.file.text.replace(/(?<!\n)$/, '\n');
    this.comments = commentsOf(document);
    this.commentsByEnd = new Map(this.comments.map((comment) => [comment.end, comment]));
  }

  isBracketed({ start }: SyntaxNode): boolean {
    return this.document.format !== 'yaml' || '[{'.includes(this.text.charAt(start));
  }

  /** In written order, without what a YAML `<<` brings in. */
  extents(table: SyntaxNode): Extent[] {
    const entries = (table.entries ?? []).filter(
      ({ keySpan }) => !keySpan || keySpan.start >= table.start,
    );
    if (this.isBracketed(table)) return entries.map((entry) => this.bracketed(entry));
    const column = table.start - lineStart(this.text, table.start);
    let from = table.start;
    return entries.map((entry) => {
      const start = entry.keySpan?.start ?? this.nextDash(from, column);
      const end = (from = this.endOfIndented(start, column, entry.keySpan !== undefined));
      return { entry, start, end, lines: this.wholeLines(start, end) };
    });
  }

  /** Where the comment lines begin that stand directly above a line. */
  commentsAbove(start: number): number {
    let top = start;
    let isHeader = false;
    for (let comment; (comment = this.commentsByEnd.get(top - 1)) && !comment.isTrailing;) {
      top = comment.start - comment.column;
      isHeader ||= FILE_HEADER.test(comment.text);
    }
    return isHeader && top === 0 ? start : top;
  }

  commentsIn({ start, end }: Span): Comment[] {
    const from = (offset: number): number =>
      firstWhere(this.comments, (each) => each.start >= offset);
    return this.comments.slice(from(start), from(end));
  }

  private bracketed(entry: SyntaxEntry): Extent {
    const written = entry.alias ?? entry.value;
    const [start, end] = [(entry.keySpan ?? written).start, written.end];
    const gap = /(?:\s|#.*)*,/y;
    gap.lastIndex = end;
    const comma =
      gap.test(this.text) && !this.isInComment(gap.lastIndex - 1) ? gap.lastIndex - 1 : undefined;
    return {
      entry,
      start,
      end,
      comma,
      lines: this.wholeLines(start, comma === undefined ? end : comma + 1),
    };
  }

  private isInComment(offset: number): boolean {
    return (this.commentsByEnd.get(lineEnd(this.text, offset))?.start ?? Infinity) <= offset;
  }

  private wholeLines(start: number, end: number): Span | undefined {
    const isBlank = (character: string | undefined): boolean =>
      character === ' ' || character === '\t';
    while (isBlank(this.text[start - 1])) start--;
    while (isBlank(this.text[end])) end++;
    const isAlone =
      (start === 0 || this.text[start - 1] === '\n') && '#\n'.includes(this.text.charAt(end));
    return isAlone ? { start, end: lineEnd(this.text, end) + 1 } : undefined;
  }

  private nextDash(from: number, column: number): number {
    if (this.text[from] === '-') return from;
    const dash = new RegExp(`\\n {${column}}-`, 'g');
    dash.lastIndex = from;
    return dash.test(this.text) ? dash.lastIndex - 1 : from;
  }

  /** An entry of a YAML block goes on while lines are indented further. A key's list need not be. */
  private endOfIndented(start: number, column: number, isKey: boolean): number {
    const { text } = this;
    let end = lineEnd(text, start);
    for (let from = end + 1; from < text.length; from = lineEnd(text, from) + 1) {
      const line = text.slice(from, lineEnd(text, from));
      const indent = line.search(/\S/);
      const goesOn =
        indent === column && (/^ *[\]}]/.test(line) || (isKey && /^ *-(\s|$)/.test(line)));
      if (indent > column || goesOn) end = from + line.length;
      else if (indent >= 0 && line[indent] !== '#') break;
    }
    return end;
  }
}
