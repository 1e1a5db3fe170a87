// Turns a draft into text. What no edit reached is copied, and what is new follows the file's style.

import type { Format } from '../syntax/document';
import { isContainer, isString, type Scalar } from '../syntax/value';
import type { DraftFile } from './batch';
import type { DraftContainer, DraftEntry } from './draft';
import { scalarText } from './scalar-text';
import { FLOW_INDICATOR, type Style, WIDTH } from './style';
import { endsInEntryComment, textOf, valueStart, type WrittenEntry } from './written';
import { yamlBlock } from './yaml-scalar';

/** An entry's text, and the comment that follows it once its comma is in place. */
interface Printed {
  readonly text: string;
  readonly comment: string;
}

/** What an entry stands in: a YAML block, brackets over several lines, or brackets on one line. */
type Shape = 'block' | 'lines' | 'line';

interface Setting {
  readonly shape: Shape;
  readonly indent: string;
  /** A neighbour whose quotes a new entry copies. */
  readonly model?: WrittenEntry;
  /** A comment to put beside the entry. */
  readonly note?: readonly string[];
  readonly isRoot?: boolean;
}

interface Rows extends Setting {
  /** The comment on the line where the container opens. */
  readonly opening: string;
  /** Overrides the entries' leads: every one starts a line, or all but the first, or none. */
  readonly breaks?: 'all' | 'later' | 'none';
  /** The indentation of the line where the container opens. */
  readonly outerIndent: string;
  readonly hasTrailingComma?: boolean;
}

export function printDraft({ document, written, root }: DraftFile, style: Style): string {
  const { format } = document;
  const setting: Setting = {
    shape: format === 'yaml' ? 'block' : 'lines',
    indent: '',
    isRoot: true,
  };
  const { text, comment } = new Printer(format, style, document.file.path).entry(root, setting);
  let { before, after } = written;
  const wasMissing = written.root.start === written.root.end;
  if (wasMissing && !text) return before;
  if (wasMissing) [before, after] = [before.trim() ? `${before.trimEnd()}\n\n` : '', '\n'];
  if (!/^[ \t]*(?:#.*)?\n/.test(text)) return before + text + comment + after;

  // A block starts on a line of its own, and its first entry must not take the file's comments.
  const lineEnd = text.indexOf('\n');
  const lines = text.slice(lineEnd + 1);
  before = (before + text.slice(0, lineEnd).trimStart()).replace(/([^\n]) *$/, '$1\n');
  const wasSo = lines.startsWith(document.file.text.slice(before.length).split('\n', 1)[0] ?? '');
  const touches = /^\s*#/.test(lines) && !wasSo && /#.*\n$/.test(before.slice(-WIDTH * 4));
  const isTaken = touches && !endsInEntryComment(`${before}# a\n`);
  const blank = endsInEntryComment(before) || isTaken ? '\n' : '';
  return before + blank + lines + comment + after;
}

class Printer {
  constructor(
    private readonly format: Format,
    private readonly style: Style,
    private readonly path: string,
  ) {}

  entry(entry: DraftEntry, setting: Setting): Printed {
    const { written } = entry;
    if (written && !this.fitsHere(entry, written, setting)) entry.retype();
    if (!written || entry.isRetyped || !isSpread(written)) return this.unshifted(entry, setting);
    const { text, comment } = this.unshifted(entry, { ...setting, indent: written.indent });
    if (!entry.isTransplanted) return { text, comment };
    const shift = (lines: string): string => this.reindent(lines, written.indent, setting.indent);
    return { text: shift(text), comment: shift(comment) };
  }

  private fitsHere(entry: DraftEntry, written: WrittenEntry, { shape }: Setting): boolean {
    return (
      written.document.format === this.format &&
      written.inBlock === (shape === 'block') &&
      (entry.key === undefined) === (written.syntax.keySpan === undefined)
    );
  }

  /** Lines inside a .pyl string are part of its value, so they stay. */
  private reindent(text: string, from: string, to: string): string {
    const pattern =
      this.format === 'yaml'
        ? /\n[ \t]*(?=[^\n])/g
        : /\n[ \t]*(?=[^\n])|#.*|('''|"""|'|")(?:\\[^]|[^\\])*?\1/g;
    return text.replace(pattern, (found) =>
      found.startsWith('\n') ? `\n${to}${found.slice(1 + from.length)}` : found,
    );
  }

  private unshifted(entry: DraftEntry, setting: Setting): Printed {
    const head = this.head(entry, setting);
    const written = entry.isRetyped ? undefined : entry.written;
    if (written && entry.keepsValue && (entry.isAlias || !entry.container)) {
      const value = written.document.file.text.slice(written.headEnd, written.end);
      return this.withComments(head + value, entry, setting);
    }
    const token = this.reusableToken(entry, setting);
    const container = token === undefined ? entry.open() : undefined;
    if (container) return this.container(entry, container, head, setting);
    const { value } = entry;
    const start = head + this.spaceAfter(head, entry);
    const isBlock = setting.shape === 'block' && !setting.isRoot && token === undefined;
    const block = isBlock && isString(value) ? yamlBlock(value) : undefined;
    if (block && (setting.note?.length ?? 0) < 2) {
      const { text, comment } = this.withComments(start + block.header, entry, setting);
      const indent = setting.indent + this.style.step(false);
      const lines = block.lines.map((line) => `\n${line && indent + line}`);
      return { text: text + comment + lines.join(''), comment: '' };
    }
    const old = entry.written && valueToken(entry.written);
    const model = isString(value) && this.quoteOf(entry.written, old, 'own');
    const quote =
      model === false
        ? ''
        : (model ?? this.quoteOf(setting.model, setting.model && valueToken(setting.model)));
    const text =
      token ??
      this.scalar(isContainer(value) ? null : value, quote ?? this.style.quote('string'), setting);
    return this.withComments(start + text, entry, setting);
  }

  /** A scalar that has only changed its surroundings keeps its spelling, where that is safe. */
  private reusableToken(entry: DraftEntry, { shape }: Setting): string | undefined {
    const { written } = entry;
    if (!written || !entry.keepsValue || written.document.format !== this.format) return undefined;
    const token = valueToken(written);
    if (entry.isAlias) return written.document.file.path === this.path ? token : undefined;
    const isUnsafe = shape !== 'block' && !/^['"]/.test(token) && FLOW_INDICATOR.test(token);
    const hasTag = written.document.file.text
      .slice(written.syntax.keySpan?.end ?? written.start, written.headEnd)
      .includes('!');
    return isContainer(entry.value) || !token || token.includes('\n') || isUnsafe || hasTag
      ? undefined
      : token;
  }

  /** The key and its colon, or the dash, with any anchor. */
  private head(entry: DraftEntry, setting: Setting): string {
    const { key } = entry;
    const written = entry.isRetyped ? undefined : entry.written;
    if (!written) {
      if (key === undefined) return setting.shape === 'block' && !setting.isRoot ? '-' : '';
      return `${this.key(key, entry.written ?? setting.model, setting)}:`;
    }
    const { text } = written.document.file;
    const { keySpan } = written.syntax;
    let rest = text.slice(keySpan?.end ?? written.start, written.headEnd);
    if (!entry.keepsValue)
      rest = keySpan && !/^\s*:/.test(rest) ? ':' : rest.replace(/\s*!\S*/, '');
    if (!keySpan || key === undefined) return rest;
    if (key === written.syntax.key) return text.slice(written.start, keySpan.end) + rest;
    return text.slice(written.start, keySpan.start) + this.key(key, written, setting) + rest;
  }

  private key(key: string, model: WrittenEntry | undefined, setting: Setting): string {
    const span = model?.syntax.keySpan;
    const quote = this.quoteOf(model, span && model.document.file.text.slice(span.start, span.end));
    return this.scalar(key, quote ?? this.style.quote('key'), setting);
  }

  /** The quote that a written string has by choice. One that it could not do without says nothing. */
  private quoteOf(model: WrittenEntry | undefined, token = '', whose?: 'own'): string | undefined {
    if (model?.document.format !== this.format) return undefined;
    const quote = /^[ru]?(['"])/i.exec(token)?.[1];
    const inner = token.slice(1, -1);
    if (this.format !== 'yaml') return /['"]/.test(inner) && !whose ? undefined : quote;
    if (!/^['"]/.test(token))
      return /^[a-z-]/i.test(token) && !/^(?:true|false|null)$/i.test(token) ? '' : undefined;
    const quoting = { quote: '', neededQuote: "'", inBrackets: !model.inBlock };
    return scalarText(inner, 'yaml', quoting) === inner && !inner.includes('\\')
      ? quote
      : undefined;
  }

  private scalar(value: Scalar, quote: string, { shape }: Setting): string {
    const neededQuote = this.format === 'yaml' ? this.style.neededQuote : quote;
    return scalarText(value, this.format, { quote, neededQuote, inBrackets: shape !== 'block' });
  }

  private spaceAfter(head: string, entry: DraftEntry): string {
    const { written } = entry;
    const usual = head ? ' ' : '';
    if (!written || entry.isRetyped || !head) return usual;
    const space = written.document.file.text.slice(written.headEnd, valueStart(written));
    if (entry.keepsValue && space) return space;
    return space.includes('#') || (!space && this.format === 'yaml') ? usual : space;
  }

  private withComments(text: string, entry: DraftEntry, setting: Setting): Printed {
    return { text, comment: (this.note(text, setting) || entry.beside) + entry.under };
  }

  /** A new comment beside `text`. Its later lines stand under its first. */
  private note(text: string, { note, indent }: Setting, hasComma = true): string {
    if (!note?.length) return '';
    const space = this.style.spaceBeforeComment;
    const comma = hasComma && this.format !== 'yaml' ? 1 : 0;
    return space + note.join(`\n${indent}${' '.repeat(text.length + comma)}${space}`);
  }

  private container(
    entry: DraftEntry,
    container: DraftContainer,
    head: string,
    setting: Setting,
  ): Printed {
    const { written, entries } = container;
    const start = head + this.spaceAfter(head, entry);
    const isSet = container.isList && written?.brackets === '{}' && !entries.length;
    const brackets = (!isSet && written?.brackets) || (container.isList ? '[]' : '{}');
    const [open, close] = [brackets.charAt(0), brackets.charAt(1)];
    const { indent } = setting;
    const opening = written?.opening ?? '';
    const closing = container.leftOver + (written?.closing ?? '');

    if (!entries.length) {
      if (written?.isBlock) {
        const { text, comment } = this.withComments(start + brackets, entry, setting);
        return { text, comment: comment + opening + closing };
      }
      const inside =
        written?.entries.length && !(opening + closing).includes('#') ? '' : opening + closing;
      const lastLine = /#[^\n]*$/.test(inside) ? `\n${indent}` : '';
      return this.withComments(start + open + inside + lastLine + close, entry, setting);
    }

    const oneLine = (): string => {
      const rows = this.rows(container, {
        shape: 'line',
        indent,
        outerIndent: indent,
        opening: '',
        breaks: 'none',
      });
      return start + open + rows.text + close;
    };
    const shape = this.newShape(entry, container, setting, oneLine);
    if (shape === 'line') {
      const { text, comment } = this.withComments(oneLine(), entry, setting);
      return { text, comment: comment + (written?.isBlock ? opening + closing : '') };
    }
    if (shape === 'block' || (!shape && written?.isBlock))
      return this.block(entry, container, head, setting);

    const wasSpread = !!entry.written && isSpreadValue(entry.written);
    const staysOneLine = !shape && !wasSpread;
    const firstLine = written?.entries.find(({ lead }) => lead.startsLine);
    const last = written?.entries.at(-1);
    const lifted = shape && !written ? entry.beside : '';
    const rows = this.rows(container, {
      shape: staysOneLine ? 'line' : 'lines',
      indent: firstLine?.indent ?? indent + this.style.step(false),
      outerIndent: indent,
      opening: (staysOneLine ? '' : this.note(start + open, setting, false)) || lifted || opening,
      breaks: shape || !last ? 'all' : undefined,
      hasTrailingComma:
        (brackets === '()' && entries.length === 1) ||
        (last && !shape ? !!last.comma : this.style.hasTrailingCommas),
    });
    const text = start + open + rows.text;
    if (staysOneLine) return this.withComments(text + closing + close, entry, setting);
    const comment = (lifted ? '' : entry.beside) + entry.under;
    if (!shape && !closing.includes('\n')) {
      // The bracket stays on the last entry's line, unless that would give its comment to this entry.
      if (!rows.comment.includes('#'))
        return { text: text + closing + close, comment: rows.comment + comment };
      if (rows.text.includes('\n'))
        return { text: text + closing + close, comment: rows.comment + comment };
    }
    const lastLine =
      !shape && written?.closing.includes('\n') ? closing : `${container.leftOver}\n${indent}`;
    return { text: text + rows.comment + lastLine + close, comment };
  }

  /** The shape for a container that is new or has outgrown its own. Any other keeps what it has. */
  private newShape(
    entry: DraftEntry,
    container: DraftContainer,
    setting: Setting,
    oneLine: () => string,
  ): Shape | undefined {
    const { written, entries, isList } = container;
    const spread = setting.shape === 'block' ? 'block' : 'lines';
    const size = written?.entries.length ?? 0;
    const isFlat = entries.every((each) => each.isAlias || !isContainer(each.value));
    const fits = (): boolean =>
      isFlat &&
      !entries.some(needsLines) &&
      !(
        spread === 'block' &&
        entries.some(({ value }) => isString(value) && /[,[\]{}\n]/.test(value))
      ) &&
      setting.indent.length + this.width(entry, container, setting, oneLine) <= WIDTH;

    if (written?.isBlock) {
      const shrank = isList && size > 1 && entries.length === 1 && !setting.isRoot;
      const isBare = !(written.opening + written.closing + container.leftOver).includes('#');
      return shrank && isBare && this.style.bracketsOnlySingleItems(1) && fits()
        ? 'line'
        : undefined;
    }
    if (written && entry.written && isSpreadValue(entry.written)) return undefined;
    if (entries.some(needsLines)) return spread;
    if (size) {
      const grew = spread === 'block' && isList && size === 1 && entries.length > 1;
      return grew && this.style.bracketsOnlySingleItems(2) ? 'block' : undefined;
    }
    if (setting.shape === 'line') return 'line';
    return !setting.isRoot && this.style.isOneLine(entry.key, isList, entries.length) && fits()
      ? 'line'
      : spread;
  }

  /** Printing an entry in other surroundings retypes it, so written ones are measured as they are. */
  private width(
    entry: DraftEntry,
    { entries }: DraftContainer,
    setting: Setting,
    oneLine: () => string,
  ): number {
    if (entries.every(({ written }) => !written)) return oneLine().length;
    const tokens = entries.map(
      ({ written, key = '', value }) =>
        key + (written ? valueToken(written) : isString(value) ? value : ''),
    );
    return `${this.head(entry, setting)} [${tokens.join(', ')}]`.length;
  }

  private block(
    entry: DraftEntry,
    container: DraftContainer,
    head: string,
    setting: Setting,
  ): Printed {
    const written = container.written?.isBlock ? container.written : undefined;
    const isItem = entry.key === undefined;
    const keyStep = this.style.step(container.isList && !entry.under);
    const step = setting.isRoot ? '' : isItem ? '  ' : keyStep;
    const indent = written?.entries[0]?.indent ?? setting.indent + step;
    const rows = this.rows(container, {
      shape: 'block',
      indent,
      outerIndent: indent,
      opening: this.note(head, setting, false) || (written?.opening ?? entry.beside),
      breaks: written ? undefined : head === '-' ? 'later' : 'all',
    });
    const under = entry.under.replace(/\n[ \t]*#/g, `\n${indent}#`);
    return {
      text: head + rows.text + rows.comment + container.leftOver + (written?.closing ?? under),
      comment: '',
    };
  }

  /** A container's entries with all that separates them. The last one's comment is left to add. */
  private rows({ entries, written }: DraftContainer, rows: Rows): Printed {
    const { shape, breaks } = rows;
    let [text, comment, lineIndent] = ['', rows.opening, rows.outerIndent];
    let model = written?.entries[0];
    entries.forEach((entry, index) => {
      const { lead } = entry;
      if (entry.written && !this.fitsHere(entry, entry.written, rows)) entry.retype();
      const isAtHome = !entry.isTransplanted && !entry.isRetyped;
      const noteBeside = this.putsNoteBeside(entry, entries[index + 1]);
      const added = [...entry.displaced, ...(noteBeside ? [] : entry.note)];
      const wantsLine = breaks
        ? breaks === 'all' || (breaks === 'later' && index > 0)
        : lead.startsLine;
      const needsLine =
        entry.above.length + added.length > 0 ||
        comment.includes('#') ||
        (shape === 'block' && index > 0);
      if (wantsLine || needsLine) {
        const own = isAtHome && entry.written?.lead.startsLine ? entry.written.indent : undefined;
        lineIndent = own ?? rows.indent;
        // A comment that is indented too far would be read as part of the entry before it.
        const isTooDeep = (entry.above[0]?.indexOf('#') ?? 0) > lineIndent.length;
        const realigns =
          !isAtHome || (isTooDeep && (comment.includes('#') || (shape === 'block' && index > 0)));
        const above = entry.above.map((line) => (realigns ? lineIndent + line.trimStart() : line));
        const lines = [...above, ...added.map((line) => lineIndent + line)];
        text += `${comment}\n${lead.gap}${lines.map((line) => `${line}\n`).join('')}${lineIndent}`;
      } else text += breaks ? (index || shape === 'block' ? ' ' : '') : lead.space;

      const printed = this.entry(entry, {
        shape,
        indent: lineIndent,
        model,
        note: noteBeside ? entry.note : undefined,
      });
      text +=
        printed.text +
        (shape === 'block'
          ? ''
          : commaOf(entry, index < entries.length - 1 || !!rows.hasTrailingComma));
      ({ comment } = printed);
      if (isAtHome) model = entry.written ?? model;
    });
    return { text, comment };
  }

  /** A comment above an entry would head the entries after it, or join the heading it has. */
  private putsNoteBeside(entry: DraftEntry, next: DraftEntry | undefined): boolean {
    const { note, container, written } = entry;
    if (!note.length || (entry.beside + (container?.written?.opening ?? '')).includes('#'))
      return false;
    if (!container && entry.keepsValue && written && textOf(written).includes('\n')) return false;
    if (container?.entries.length && (entry.key === undefined || container.written?.takesComment))
      return false;
    const wouldHeadRun =
      !!next && !next.above.length && !next.lead.gap && !next.beside.includes('#');
    const isUsual =
      note.length === 1 && !container && this.style.commentsBeside(entry.key === undefined);
    return wouldHeadRun || isUsual;
  }
}

function commaOf(entry: DraftEntry, isWanted: boolean): string {
  const written = (!entry.isRetyped && entry.written?.comma) || ',';
  if (written.includes('#')) return entry.keepsValue ? written : ',';
  return isWanted ? written : '';
}

/** Whether an entry cannot share one line with its neighbours. */
function needsLines(entry: DraftEntry): boolean {
  const { written, container, above, displaced, note, beside, under } = entry;
  if (above.length || displaced.length || note.length || (beside + under).includes('#'))
    return true;
  if (written && entry.keepsValue && !entry.isRetyped && textOf(written).includes('\n'))
    return true;
  return !entry.isAlias && !!container?.entries.some(needsLines);
}

function valueToken(written: WrittenEntry): string {
  return written.document.file.text.slice(valueStart(written), written.end);
}

function isSpreadValue(written: WrittenEntry): boolean {
  return valueToken(written).includes('\n');
}

function isSpread(written: WrittenEntry): boolean {
  return (textOf(written) + written.beside + written.under).includes('\n');
}
