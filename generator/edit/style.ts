// The habits of whoever wrote a file, found by counting.

import { lineStart } from '../files/text-file';
import type { Document } from '../syntax/document';
import { ownEntries, type SyntaxEntry, type SyntaxNode } from '../syntax/tree';
import type { Key } from '../syntax/value';
import { isBlockNode } from './written';
import { yamlString } from './yaml-scalar';

/** A line that an edit lays out is kept within this many columns, where there is a choice. */
export const WIDTH = 80;

/** Between YAML brackets, text with one of these needs quotes. */
export const FLOW_INDICATOR = /[,[\]{}]/;

/** How often each answer to each question was seen. */
class Tally {
  private readonly counts = new Map<string, Map<string, number>>();

  add(question: string, answer: string): void {
    const answers = this.counts.get(question) ?? new Map<string, number>();
    this.counts.set(question, answers.set(answer, (answers.get(answer) ?? 0) + 1));
  }

  count(question: string, answer: string): number {
    return this.counts.get(question)?.get(answer) ?? 0;
  }

  /** The commonest answer to the first of the questions that has any. */
  usual(...questions: readonly string[]): string | undefined {
    const answers = questions.map((each) => this.counts.get(each)).find(Boolean) ?? [];
    return [...answers].sort(([, a], [, b]) => b - a)[0]?.[0];
  }
}

export class FileStyle {
  private counted?: Tally;
  private bareKeys?: boolean;
  private readonly mappings: SyntaxNode[][] = [];
  private readonly text: string;

  constructor(private readonly document: Document) {
    this.text = document.file.text;
  }

  /** The quote around a key or a string. In YAML it can be none. */
  quote(of: 'key' | 'string'): string {
    const { format } = this.document;
    if (format === 'yaml') return this.tally.usual(of) ?? '';
    return this.tally.usual(of, 'key', 'string') ?? (format === 'json' ? '"' : "'");
  }

  /** The quote around YAML text that cannot do without. */
  get neededQuote(): string {
    return (this.document.format === 'yaml' && this.tally.usual('needed quote')) || "'";
  }

  /** How much further than its key a container's entries are indented. */
  step(isBlockList: boolean): string {
    return (isBlockList ? this.tally.usual('dash step', 'step') : this.tally.usual('step')) ?? '  ';
  }

  /** Whether this YAML file more often writes a key with nothing after it than with `{}` or `null`. */
  get hasBareKeys(): boolean {
    const balance = ({ entries = [] }: SyntaxNode): number =>
      entries.reduce((sum, { keySpan, value, alias }) => {
        if (alias) return sum;
        const text =
          value.end - value.start > 4 ? undefined : this.text.slice(value.start, value.end);
        const vote = text === '' ? 1 : text === '{}' || text === 'null' ? -1 : 0;
        return sum + (keySpan ? vote : 0) + balance(value);
      }, 0);
    return (this.bareKeys ??= this.document.format === 'yaml' && balance(this.document.tree) > 0);
  }

  get hasTrailingCommas(): boolean {
    return (
      (this.tally.usual('trailing comma') ?? String(this.document.format !== 'json')) === 'true'
    );
  }

  /**
   * Whether a list or mapping of scalars under this key goes on one line, if it fits. Under a key
   * that is new to the file, such as a suite's name, it follows its neighbour if it has one.
   */
  isOneLine(key: Key | undefined, isList: boolean, size: number, neighbour?: boolean): boolean {
    const [shape, other] = [shapeName(isList, size), shapeName(isList, size > 1 ? 1 : 2)];
    const isSingleItem = this.document.format === 'yaml' && shape === SINGLE_ITEM;
    const isKeyKnown = this.tally.usual(`${shape} ${key ?? ''}`, `${other} ${key ?? ''}`);
    if (neighbour !== undefined && !isKeyKnown && !isSingleItem) return neighbour;
    const questions = [
      `${shape} ${key ?? ''}`,
      shape,
      ...(this.document.format === 'yaml' ? [] : [other]),
    ];
    return (this.tally.usual(...questions) ?? String(isSingleItem)) === 'true';
  }

  /** Whether a list under this key that is too long for one line has several items to a line. */
  packsItems(key: Key | undefined): boolean {
    return this.tally.usual(`packed ${key ?? ''}`) === 'true';
  }

  /** Whether the file has brackets around lists of one item and no others, as `format` writes. */
  bracketsOnlySingleItems(leastSeen: number): boolean {
    const { tally } = this;
    const exceptions = tally.count(SINGLE_ITEM, 'false') + tally.count(shapeName(true, 2), 'true');
    return !exceptions && tally.count(SINGLE_ITEM, 'true') >= leastSeen;
  }

  /** Whether a comment on a list item, or else on a key, mostly stands beside it. */
  commentsBeside(isItem: boolean): boolean {
    return this.tally.usual(`comment ${String(isItem)}`, `comment ${String(!isItem)}`) !== 'above';
  }

  get spaceBeforeComment(): string {
    return this.tally.usual('comment space') ?? (this.document.format === 'yaml' ? ' ' : '  ');
  }

  /** Positive if the file's mappings at this depth mostly have `first` before `second`. */
  precedence(depth: number, first: string, second: string): number {
    this.counted ??= this.count();
    let votes = 0;
    for (const { entries = [] } of this.mappings[depth] ?? []) {
      const indexOf = (wanted: string): number => entries.findIndex(({ key }) => key === wanted);
      const b = indexOf(second);
      const a = b < 0 ? b : indexOf(first);
      if (a >= 0) votes += Math.sign(b - a);
    }
    return Math.sign(votes);
  }

  private get tally(): Tally {
    return (this.counted ??= this.count());
  }

  private count(): Tally {
    const tally = new Tally();
    const visit = (entry: SyntaxEntry, depth: number, indent: string | undefined): void => {
      const { keySpan, value, alias } = entry;
      if (keySpan) this.countQuote(tally, 'key', keySpan);
      if (alias) return;
      if (!value.entries) return this.countQuote(tally, 'string', value);
      if (value.entries[0]?.keySpan) (this.mappings[depth] ??= []).push(value);
      const isSpread = this.isSpread(value);
      if (indent !== undefined) this.countLayout(tally, entry, indent, depth > 0);
      for (const each of ownEntries(value)) {
        visit(each, depth + 1, isSpread ? this.countComments(tally, each) : undefined);
      }
    };
    visit({ key: '', value: this.document.tree }, 0, '');
    return tally;
  }

  private isSpread(node: SyntaxNode): boolean {
    return isBlockNode(this.document, node) || this.text.slice(node.start, node.end).includes('\n');
  }

  private countQuote(tally: Tally, question: string, { start, end, typed }: SyntaxNode): void {
    const token = this.text.slice(start, end);
    const quote = /^['"]/.exec(token)?.[0];
    if (this.document.format !== 'yaml') return quote ? tally.add(question, quote) : undefined;
    if (!quote) return token && typed === undefined ? tally.add(question, '') : undefined;
    const inner = token.slice(1, -1);
    if (inner.includes('\\')) return;
    tally.add(yamlString(inner) === inner ? question : 'needed quote', quote);
  }

  private countLayout(
    tally: Tally,
    { key, keySpan, value }: SyntaxEntry,
    indent: string,
    isNested: boolean,
  ): void {
    const entries = ownEntries(value);
    const [first, last] = [entries[0], entries.at(-1)];
    if (!first || !last) return;
    const isBlock = isBlockNode(this.document, value);
    const isSpread = this.isSpread(value);
    if (isNested && this.couldBeOneLine(value, indent.length + String(keySpan ? key : '').length)) {
      const shape = shapeName(!first.keySpan, entries.length);
      tally.add(shape, String(!isSpread));
      if (keySpan) tally.add(`${shape} ${key}`, String(!isSpread));
    }
    if (!isSpread || (isBlock && !keySpan)) return;
    const start = isBlock ? value.start : (first.keySpan ?? first.alias ?? first.value).start;
    const inner = this.text.slice(lineStart(this.text, start), start);
    if (inner.trim()) return;
    const step = inner.slice(indent.length);
    if (isBlock && !first.keySpan) tally.add('dash step', step);
    else if (step) tally.add('step', step);
    const second = entries[1]?.value.start;
    if (!isBlock && !first.keySpan && second)
      tally.add(`packed ${key}`, String(lineStart(this.text, second) < start));
    const rest = this.text.slice((last.alias ?? last.value).end, value.end);
    if (!isBlock) tally.add('trailing comma', String(rest.startsWith(',')));
  }

  private couldBeOneLine(node: SyntaxNode, used: number): boolean {
    const entries = ownEntries(node);
    if (entries.some(({ value, alias }) => value.entries && !alias)) return false;
    if (!this.isSpread(node)) return true;
    const tokens = entries.map(({ keySpan, alias, value }) =>
      this.text.slice((keySpan ?? alias ?? value).start, (alias ?? value).end),
    );
    const around = this.text.slice(
      lineStart(this.text, Math.max(0, lineStart(this.text, node.start) - 1)),
      node.end,
    );
    const needsQuotes = tokens.some((token) => !/^['"]/.test(token) && FLOW_INDICATOR.test(token));
    const line = tokens.join(', ');
    const isCommented =
      around.includes('#') || /^\s*#/.test(this.text.slice(node.end, node.end + WIDTH));
    return !isCommented && !needsQuotes && !/\n|\\n/.test(line) && used + line.length + 4 <= WIDTH;
  }

  /** Counts how an entry is commented, and gives the indentation of its line if it starts one. */
  private countComments(tally: Tally, { keySpan, alias, value }: SyntaxEntry): string | undefined {
    const { text } = this;
    const { start } = keySpan ?? alias ?? value;
    let from = start;
    while (from > 0 && ' \t-'.includes(text.charAt(from - 1))) from--;
    if (from > 0 && text[from - 1] !== '\n') return undefined;
    const question = `comment ${String(!keySpan)}`;
    const lineAbove = text.slice(lineStart(text, Math.max(0, from - 1)), from);
    if (/^\s*#/.test(lineAbove)) tally.add(question, 'above');
    const { end } = alias ?? value;
    const space = /^,?([ \t]+)#/.exec(text.slice(end, end + WIDTH))?.[1];
    if (space && !isBlockNode(this.document, value)) {
      tally.add(question, 'beside');
      tally.add('comment space', space.slice(0, 2));
    }
    return text.slice(from, start).replaceAll('-', ' ');
  }
}

function shapeName(isList: boolean, size: number): string {
  return `${isList ? 'list' : 'mapping'} of ${size > 1 ? 'several' : 'one'}`;
}

const SINGLE_ITEM = shapeName(true, 1);
