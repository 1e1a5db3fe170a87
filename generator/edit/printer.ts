// Turns a draft's entries into text. What no edit reached is copied, and what is new follows the file's style.

import type { Document } from '../syntax/document';
import { isString } from '../syntax/value';
import type { DraftContainer, DraftEntry } from './draft';
import { commentsIn } from './comment-text';
import { bracketsOf, commaOf, type Printed, SideComments } from './punctuation';
import { isSpread, Shapes } from './shapes';
import { type Setting, type Shape, Spelling } from './spelling';
import type { FileStyle } from './style';
import { textOf } from './written';
import { yamlBlock } from './yaml-scalar';

/** How the entries of one container are set out. */
interface Rows {
  readonly shape: Shape;
  /** The indentation of an entry that starts a line, and of the line where the container opens. */
  readonly indent: string;
  readonly firstIndent: string;
  /** The comment on the line where the container opens. */
  readonly opening: string;
  /** The index from which entries start lines. Without it, each keeps the lead that it has. */
  readonly breaksFrom?: number;
  readonly hasTrailingComma?: boolean;
}

const LINE_START = /\n[ \t]*(?=[^\n])/g;
/** Lines inside a .pyl string are part of its value, so strings are matched to be passed over. */
const PYL_LINE_START = /\n[ \t]*(?=[^\n])|#.*|('''|"""|'|")(?:\\[^]|[^\\])*?\1/g;

export class Printer {
  private readonly spelling: Spelling;
  private readonly shapes: Shapes;
  private readonly side: SideComments;

  constructor(
    private readonly document: Document,
    private readonly style: FileStyle,
  ) {
    this.spelling = new Spelling(document, style);
    this.shapes = new Shapes(style, this.spelling);
    this.side = new SideComments(style);
  }

  /** Text of several lines is printed at the indentation that it was written at, and then shifted. */
  entry(entry: DraftEntry, setting: Setting): Printed {
    const { usable } = entry;
    if (!usable || !(textOf(usable) + usable.beside + usable.under).includes('\n')) {
      return this.unshifted(entry, setting);
    }
    const { text, comment } = this.unshifted(entry, { ...setting, indent: usable.indent });
    if (!entry.isTransplanted) return { text, comment };
    const shift = (lines: string): string =>
      lines.replace(this.document.format === 'yaml' ? LINE_START : PYL_LINE_START, (found) =>
        found.startsWith('\n')
          ? `\n${setting.indent}${found.slice(1 + usable.indent.length)}`
          : found,
      );
    return { text: shift(text), comment: shift(comment) };
  }

  private unshifted(entry: DraftEntry, setting: Setting): Printed {
    const { spelling } = this;
    const { usable, value } = entry;
    if (usable && entry.keepsValue && (entry.isAlias || !entry.container)) {
      const rest = usable.document.file.text.slice(usable.headEnd, usable.end);
      return this.side.withComments(spelling.head(entry, setting) + rest, entry, setting);
    }
    const token = spelling.token(entry, setting);
    const container = token === undefined ? entry.open() : undefined;
    if (container) return this.container(entry, container, setting);

    const start = spelling.upToValue(entry, setting);
    const hasRoom = setting.shape === 'block' && !setting.isRoot && (setting.note?.length ?? 0) < 2;
    const block = hasRoom && isString(value) ? yamlBlock(value) : undefined;
    if (!block)
      return this.side.withComments(token ? start + token : start.trimEnd(), entry, setting);
    const { text, comment } = this.side.withComments(start + block.header, entry, setting);
    const indent = setting.indent + this.style.step(false);
    const lines = block.lines.map((line) => `\n${line && indent + line}`);
    return { text: text + comment + lines.join(''), comment: '' };
  }

  private container(entry: DraftEntry, container: DraftContainer, setting: Setting): Printed {
    if (!container.entries.length) return this.empty(entry, container, setting);
    const shape = this.shapes.newShape(entry, container, setting);
    if (shape === 'block' || (!shape && container.written?.isBlock))
      return this.block(entry, container, setting);
    if (shape === 'line' || (!shape && !isSpread(entry)))
      return this.oneLine(entry, container, setting);
    return this.bracketedLines(entry, container, setting, shape !== undefined);
  }

  private empty(entry: DraftEntry, container: DraftContainer, setting: Setting): Printed {
    const { written, leftOver, isList } = container;
    const start = this.spelling.upToValue(entry, setting);
    // An emptied Python set cannot keep its braces, which would make it a mapping.
    const [open, close] = isList && written?.brackets === '{}' ? ['[', ']'] : bracketsOf(container);
    let inside = (written?.opening ?? '') + leftOver + (written?.closing ?? '');
    if (written?.isBlock) {
      const { text, comment } = this.side.withComments(start + open + close, entry, setting);
      return { text, comment: comment + inside };
    }
    const comments = commentsIn(inside, entry.beside, ...(setting.note ?? []));
    if (written?.entries.length && comments.length === 1 && written.opening.includes('#')) {
      return { text: start + open + close, comment: written.opening + entry.under };
    }
    if (written?.entries.length && !inside.includes('#')) inside = '';
    if (/#[^\n]*$/.test(inside)) inside += `\n${setting.indent}`;
    return this.side.withComments(start + open + inside + close, entry, setting);
  }

  private oneLine(entry: DraftEntry, container: DraftContainer, setting: Setting): Printed {
    const { written, entries } = container;
    const [open, close] = bracketsOf(container);
    const last = written?.isBlock || isSpread(entry) ? undefined : written?.entries.at(-1);
    const { text } = this.rows(container, {
      shape: 'line',
      indent: setting.indent,
      firstIndent: setting.indent,
      opening: '',
      breaksFrom: last ? undefined : Infinity,
      hasTrailingComma:
        open === '(' && entries.length === 1
          ? true
          : !!last?.comma && (open !== '(' || written?.entries.length !== 1),
    });
    const closing = last ? (written?.closing ?? '') : '';
    return this.side.withComments(
      this.spelling.upToValue(entry, setting) + open + text + closing + close,
      entry,
      setting,
    );
  }

  private bracketedLines(
    entry: DraftEntry,
    container: DraftContainer,
    setting: Setting,
    isNew: boolean,
  ): Printed {
    const { entries, leftOver } = container;
    const written = isNew ? undefined : container.written;
    const [open, close] = bracketsOf(container);
    const start = this.spelling.upToValue(entry, setting) + open;
    const indent = written?.entries.find(({ lead }) => lead.startsLine)?.indent;
    const last = written?.entries.at(-1);
    const inner = indent ?? setting.indent + this.style.step(false);
    const isPacked = !last && this.shapes.pack(entry, container, inner);
    const rows = this.rows(container, {
      shape: 'lines',
      indent: inner,
      firstIndent: indent ?? setting.indent,
      opening: this.side.note(start, setting) || (written?.opening ?? entry.beside),
      breaksFrom: last || isPacked ? undefined : 0,
      hasTrailingComma:
        (open === '(' && entries.length === 1) ||
        (last ? !!last.comma : !isPacked && this.style.hasTrailingCommas),
    });
    const text = start + rows.text;
    const comment = (written ? entry.beside : '') + entry.under;
    const closing = leftOver + (written?.closing ?? '');
    // A bracket stays on the last entry's line, unless that entry's comment would become this one's.
    const hugs =
      written &&
      !closing.includes('\n') &&
      (rows.text.includes('\n') || !rows.comment.includes('#'));
    if (hugs) return { text: text + closing + close, comment: rows.comment + comment };
    const lastLine = written?.closing.includes('\n') ? closing : `${leftOver}\n${setting.indent}`;
    return { text: text + rows.comment + lastLine + close, comment };
  }

  private block(entry: DraftEntry, container: DraftContainer, setting: Setting): Printed {
    const written = container.written?.isBlock ? container.written : undefined;
    const head = this.spelling.head(entry, setting);
    // Comments under an unindented list would belong to the next key.
    const step = entry.key === undefined ? '  ' : this.style.step(container.isList && !entry.under);
    const first = written?.entries[0];
    // A first entry that left its dash's line for the sake of a comment can come back to it.
    const wasPushedDown =
      head === '-' &&
      !!first?.above.length &&
      !first.lead.gap &&
      first.indent === setting.indent + step;
    const indent = first?.indent ?? (setting.isRoot ? '' : setting.indent + step);
    const { text, comment } = this.rows(container, {
      shape: 'block',
      indent,
      firstIndent: indent,
      opening: this.side.note(head, setting) || (written?.opening ?? entry.beside),
      breaksFrom: written && !wasPushedDown ? undefined : Number(head === '-'),
    });
    const closing = written?.closing ?? entry.under.replace(/\n[ \t]*#/g, `\n${indent}#`);
    return { text: head + text + comment + container.leftOver + closing, comment: '' };
  }

  /** Prints a container's entries with all that separates them, up to the last one's comment. */
  private rows({ entries, written }: DraftContainer, rows: Rows): Printed {
    const { shape, breaksFrom } = rows;
    const inBlock = shape === 'block';
    const pieces: string[] = [];
    let [comment, indent, model] = [rows.opening, rows.firstIndent, written?.entries[0]];
    entries.forEach((entry, index) => {
      if (!canReuseText(entry, this.document, inBlock)) entry.retype();
      const home = entry.isTransplanted ? undefined : entry.usable;
      const note = this.shapes.putsNoteBeside(entry, entries[index - 1], entries[index + 1])
        ? entry.note
        : undefined;
      const added = [...entry.displaced, ...(note ? [] : entry.note)];
      const followsLineEnd = comment.includes('#') || (inBlock && index > 0);
      const wantsLine = breaksFrom === undefined ? entry.lead.startsLine : index >= breaksFrom;
      if (wantsLine || followsLineEnd || entry.above.length || added.length) {
        indent = home?.lead.startsLine ? home.indent : rows.indent;
        // A comment that is indented too far would be read as part of the entry before it.
        const isTooDeep = followsLineEnd && (entry.above[0]?.indexOf('#') ?? 0) > indent.length;
        const above = entry.above.map((line) =>
          home && !isTooDeep ? line : indent + line.trimStart(),
        );
        const lines = [...above, ...added.map((line) => indent + line), indent];
        pieces.push(comment, '\n', entry.lead.gap, lines.join('\n'));
      } else if (breaksFrom === undefined) pieces.push(entry.lead.space);
      else if (index || inBlock) pieces.push(' ');

      const printed = this.entry(entry, { shape, indent, model, note });
      pieces.push(printed.text);
      if (!inBlock)
        pieces.push(commaOf(entry, index < entries.length - 1 || !!rows.hasTrailingComma));
      [comment, model] = [printed.comment, home ?? model];
    });
    return { text: pieces.join(''), comment };
  }
}

function canReuseText(
  { written, key }: DraftEntry,
  { format }: Document,
  inBlock: boolean,
): boolean {
  return (
    !written ||
    (written.document.format === format &&
      written.inBlock === inBlock &&
      (key === undefined) === (written.syntax.keySpan === undefined))
  );
}
