// Divides a source's text among its entries. Every character lands in exactly one piece, so the
// pieces can be put together again in another order, and each comment has one owner.

import { lineEnd, lineStart } from '../files/text-file';
import type { Document } from '../syntax/document';
import { ownEntries, type SyntaxEntry, type SyntaxNode } from '../syntax/tree';
import { besideAt, matchAt, REST_OF_LINE, skipBlank, underAt } from './blanks';
import { standsAlone } from './standalone-comments';

/** What separates an entry from the entry or the bracket before it. */
export interface Lead {
  readonly startsLine: boolean;
  /** Whole lines: blank ones, and comments that are not directly above the entry. */
  readonly gap: string;
  /** The space before an entry that does not start a line. */
  readonly space: string;
}

/** An entry as it is written. The file's own value counts as an entry with no key. */
export interface WrittenEntry {
  readonly document: Document;
  readonly syntax: SyntaxEntry;
  /** It stands in a YAML block, not between brackets. */
  readonly inBlock: boolean;
  readonly lead: Lead;
  /** The comment lines directly above it, with their indentation. */
  readonly above: readonly string[];
  /** The indentation of its first line. In a block, that includes any dashes before it. */
  readonly indent: string;
  readonly start: number;
  /** The offset after its colon or dash, and after any YAML anchor or tag. */
  readonly headEnd: number;
  readonly end: number;
  /** The text from `end` through its comma, if it has one. */
  readonly comma: string;
  /** The rest of its last line, with the lines that continue a comment there. */
  readonly beside: string;
  /** In a block, the comment lines that follow it and are indented further. */
  readonly under: string;
}

export interface WrittenContainer {
  readonly isBlock: boolean;
  /** Its two brackets. A block has none. */
  readonly brackets: string;
  /** The rest of the line on which it opens, if no entry starts there. */
  readonly opening: string;
  readonly entries: readonly WrittenEntry[];
  /** The text after its last entry, up to the closing bracket. */
  readonly closing: string;
  /** The comment after its closing bracket is on the line of its last entry, and is that entry's. */
  readonly takesComment: boolean;
}

export interface WrittenFile {
  readonly before: string;
  readonly root: WrittenEntry;
  readonly after: string;
}

export const SAME_LINE: Lead = { startsLine: false, gap: '', space: '' };

const FILE_HEADER = /copyright|licen[cs]e|generated|do not edit/i;
const PROPERTIES = /(?:[ \t]*[&!][^\s,[\]{}]*){0,2}/y;

const files = new WeakMap<Document, WrittenFile>();

export function writtenFile(document: Document): WrittenFile {
  const file = files.get(document) ?? divide(document);
  files.set(document, file);
  return file;
}

function divide(document: Document): WrittenFile {
  const { text } = document.file;
  const { tree } = document;
  const syntax = { key: 0, value: tree };
  const isBlock = isBlockNode(document, tree);
  const isMissing = tree.start === tree.end;
  const start = isMissing ? text.length : isBlock ? startOfBlock(text, tree.start) : tree.start;
  const end = isMissing ? start : isBlock ? text.trimEnd().length : tree.end;
  const root = {
    document,
    syntax,
    inBlock: document.format === 'yaml',
    lead: SAME_LINE,
    above: [],
    indent: '',
    start,
    headEnd: start,
    end: isBlock ? lineEnd(text, end) : end,
    comma: '',
    beside: isBlock ? '' : matchAt(REST_OF_LINE, text, end),
    under: '',
  };
  return { before: text.slice(0, start), root, after: text.slice(root.end + root.beside.length) };
}

/** A file's top block starts with the comments on its first entry, which a file header is not. */
function startOfBlock(text: string, firstEntry: number): number {
  const start = lineStart(text, firstEntry);
  const { gap, above } = splitLines(text.slice(0, start));
  const isHeader = above.some((line) => FILE_HEADER.test(line));
  return isHeader ? start : gap.length;
}

/** Whether the comments at the end of this text would belong to a first entry right below them. */
export function endsInEntryComment(before: string): boolean {
  return startOfBlock(before, before.length) < lineStart(before, before.length);
}

const containers = new WeakMap<WrittenEntry, WrittenContainer | undefined>();

/**
 * The list or mapping that is an entry's value. A scalar or an alias has none, and neither has an
 * oddity such as a list in extra parentheses.
 */
export function containerOf(entry: WrittenEntry): WrittenContainer | undefined {
  const { document, syntax } = entry;
  if (!syntax.value.entries || syntax.alias) return undefined;
  if (!containers.has(entry)) {
    const isBlock = entry.inBlock && isBlockNode(document, syntax.value);
    containers.set(entry, isBlock ? readBlock(entry) : readBracketed(entry));
  }
  return containers.get(entry);
}

export function isBlockNode({ format, file }: Document, node: SyntaxNode): boolean {
  return format === 'yaml' && !!node.entries && !'[{'.includes(file.text.charAt(node.start));
}

/** The text from an entry's key or dash to the end of its value. */
export function textOf({ document, start, end }: WrittenEntry): string {
  return document.file.text.slice(start, end);
}

export function valueText(entry: WrittenEntry): string {
  return entry.document.file.text.slice(valueStart(entry), entry.end);
}

/** Where the value starts. That of a block starts at once, with the comment beside its key. */
export function valueStart({ document, syntax, headEnd, end }: WrittenEntry): number {
  if (syntax.alias) return syntax.alias.start;
  return isBlockNode(document, syntax.value) ? headEnd : Math.min(syntax.value.start, end);
}

function readBlock(parent: WrittenEntry): WrittenContainer {
  const { document, syntax, headEnd } = parent;
  const { text } = document.file;
  const isRoot = syntax.value === document.tree;
  const opening = isRoot ? '' : besideAt(text, headEnd, parent.indent);
  let from = headEnd + opening.length;
  const entries = ownEntries(syntax.value).map((each, index): WrittenEntry => {
    const start = skipBlank(text, from);
    const between = (isRoot && !index ? '\n' : '') + text.slice(from, start);
    const indent = ' '.repeat(start - lineStart(text, start));
    const last = contentEnd(document, each);
    const beside = besideAt(text, last, indent);
    const under = underAt(text, last + beside.length, indent);
    from = last + beside.length + under.length;
    const holdsBlock = !each.alias && isBlockNode(document, each.value);
    return {
      document,
      syntax: each,
      inBlock: true,
      ...readLead(between),
      indent,
      start,
      headEnd: headEndOf(document, each, start + 1),
      comma: '',
      ...(holdsBlock ? { end: from, beside: '', under: '' } : { end: last, beside, under }),
    };
  });
  const closing = text.slice(from, parent.end);
  return { isBlock: true, brackets: '', opening, entries, closing, takesComment: false };
}

function readBracketed(parent: WrittenEntry): WrittenContainer | undefined {
  const { document } = parent;
  const { text } = document.file;
  const node = parent.syntax.value;
  const brackets = text.charAt(node.start) + text.charAt(node.end - 1);
  if (!['[]', '{}', '()'].includes(brackets)) return undefined;
  const opening = besideAt(text, node.start + 1, parent.indent);
  let [from, indent] = [node.start + 1 + opening.length, parent.indent];
  const entries: WrittenEntry[] = [];
  for (const syntax of ownEntries(node)) {
    const start = skipBlank(text, from);
    if (document.format !== 'yaml' && start !== (syntax.keySpan ?? syntax.value).start) return;
    const { lead, above } = readLead(text.slice(from, start));
    if (lead.startsLine) indent = text.slice(lineStart(text, start), start);
    const end = contentEnd(document, syntax);
    const next = skipBlank(text, end);
    const comma = text[next] === ',' ? text.slice(end, next + 1) : '';
    const beside = besideAt(text, end + comma.length, indent);
    const headEnd = headEndOf(document, syntax, start);
    const pieces = { lead, above, indent, start, headEnd, end, comma, beside, under: '' };
    entries.push({ document, syntax, inBlock: false, ...pieces });
    from = end + comma.length + beside.length;
  }
  if (skipBlank(text, from) !== node.end - 1) return undefined;
  const closing = text.slice(from, node.end - 1);
  const last = entries.at(-1);
  const takesComment =
    !!last && !closing.includes('\n') && text.slice(node.start, node.end).includes('\n');
  if (takesComment) entries[entries.length - 1] = { ...last, beside: parent.beside };
  return { isBlock: false, brackets, opening, entries, closing, takesComment };
}

function readLead(between: string): Pick<WrittenEntry, 'lead' | 'above'> {
  if (!between.startsWith('\n')) return { lead: { ...SAME_LINE, space: between }, above: [] };
  const { gap, above } = splitLines(between.slice(1, between.lastIndexOf('\n') + 1));
  return { lead: { startsLine: true, gap, space: ' ' }, above };
}

/** Parts whole lines into the comments at their end, and all that comes before those. */
function splitLines(wholeLines: string): { gap: string; above: string[] } {
  if (!wholeLines.includes('#')) return { gap: wholeLines, above: [] };
  const lines = wholeLines.split('\n').slice(0, -1);
  const top = lines.findLastIndex((line) => !/^\s*#/.test(line) || standsAlone(line)) + 1;
  const gap = lines.slice(0, top).map((line) => `${line}\n`);
  return { gap: gap.join(''), above: lines.slice(top) };
}

/** `itemStart` is where a list item's own text starts, after any dash. */
function headEndOf({ file, format }: Document, entry: SyntaxEntry, itemStart: number): number {
  let end = entry.keySpan?.end ?? itemStart;
  const next = skipBlank(file.text, end);
  if (entry.keySpan && file.text[next] === ':') end = next + 1;
  return format === 'yaml' ? end + matchAt(PROPERTIES, file.text, end).length : end;
}

/** The end of an entry's last token. The span of a YAML value can run on into the space after it. */
function contentEnd(document: Document, { alias, value }: SyntaxEntry): number {
  if (alias) return alias.end;
  const last = isBlockNode(document, value) && ownEntries(value).at(-1);
  if (last) return contentEnd(document, last);
  let { end } = value;
  while (end > 0 && ' \t\n'.includes(document.file.text.charAt(end - 1))) end--;
  return end;
}
