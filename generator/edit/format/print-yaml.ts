import { lineStart } from '../../files/text-file';
import type { Document } from '../../syntax/document';
import { yamlBlock } from '../yaml-scalar';
import { allComments, type Comment } from './comments';
import { type Member, type Node, treeOf } from './yaml-tree';

const STEP = '  ';
const WIDTH = 80;

/**
 * Prints a YAML or .pyl source as YAML in the one layout: two spaces, blocks, the plainest quotes, and
 * brackets only for a list of one short item. Comments and single blank lines stay where they were.
 */
export function printYaml(document: Document): string {
  const printer = new Printer(document.file.text, allComments(document));
  return printer.file(treeOf(document));
}

class Printer {
  private readonly lines: string[] = [];
  private next = 0;
  /** The last line can still take a comment at its end. */
  private hasRoom = false;
  /** Nothing has been printed since a table began, so a blank line would be out of place. */
  private isOpening = true;
  /** Dashes that wait to be printed with the first line of their list items. */
  private dashes = '';

  constructor(
    private readonly source: string,
    private readonly comments: readonly Comment[],
  ) {}

  file(root: Node | undefined): string {
    if (root?.members?.length) {
      if (!root.isBlock) this.commentsBefore(root.start, '');
      if (!root.isBlock) this.blankBefore(root.start);
      if (root.props) this.line('', root.props);
      this.members(root, '');
    } else if (root) this.member({ start: root.start, value: root }, '', '');
    this.commentsBefore(Infinity, '');
    return this.lines.map((line) => `${line}\n`).join('');
  }

  private members(node: Node, indent: string): void {
    for (const member of node.members ?? [])
      this.member(member, indent, member.key === undefined ? '-' : `${member.key}:`);
    if (!node.isBlock) this.commentsBefore(node.end, indent);
  }

  private member({ start, value, isOverridden }: Member, indent: string, lead: string): void {
    this.commentsBefore(start, indent);
    this.blankBefore(start);
    const head = [lead, value.props].filter(Boolean).join(' ');
    const block = lead && !isOverridden ? yamlBlock(value.string ?? '') : undefined;
    const inline = block?.header ?? this.inline(value, indent.length + head.length);
    if (inline === undefined) return this.nested(value, indent, head);

    // Comments from inside a value that now takes one line go above it.
    this.hasRoom = false;
    this.commentsBefore(value.end, indent, true);
    const text = [head, inline].filter(Boolean).join(' ');
    if (isOverridden) return this.commentLine(indent, `# The same key below overrides: ${text}`);
    this.line(indent, text);
    if (block) this.trailingComment(value.end);
    for (const line of block?.lines ?? []) this.lines.push(line && indent + STEP + line);
    if (block) this.hasRoom = false;
  }

  private nested(value: Node, indent: string, head: string): void {
    if (head === '-') this.dashes = `${this.dashes || indent}- `;
    else this.line(indent, head);
    this.isOpening = true;
    this.members(value, indent + STEP);
    if (value.isBlock) this.closingComments(value, indent + STEP);
  }

  /** Gives the value on one line, if that is its layout. */
  private inline(node: Node, used: number): string | undefined {
    if (node.text !== undefined) return node.text;
    const [only, ...others] = node.members ?? [];
    if (!only) return node.isList ? '[]' : '{}';
    const item = node.isList && !others.length && !only.value.props ? only.value.text : undefined;
    if (!item || used + item.length + 3 > WIDTH || this.ownsNextComment(node, node.end))
      return undefined;
    const isSafe = /^['"]/.test(item) ? !only.value.string?.includes('\n') : !/[,[\]{}]/.test(item);
    return isSafe ? `[${item}]` : undefined;
  }

  private closingComments(node: Node, indent: string): void {
    let position = node.end;
    for (
      let comment;
      (comment = this.comments[this.next]) && this.ownsNextComment(node, position);
    ) {
      position = Math.max(position, comment.end);
      this.commentsBefore(comment.end, indent);
    }
  }

  /**
   * Tells whether the next comment belongs to the node. It does if it is inside the node, beside
   * its last line, or under a block and still at the block's indentation.
   */
  private ownsNextComment({ start, end, isBlock }: Node, position: number): boolean {
    const comment = this.comments[this.next];
    if (!comment || comment.start < end) return comment !== undefined;
    const between = this.source.slice(position, comment.start);
    if (comment.isTrailing) return /^[ \t,\]})]*$/.test(between);
    if (!isBlock || /^[ \t]*[^\s#]/m.test(between)) return false;
    const column = start - lineStart(this.source, start);
    return column > 0 && comment.column >= column && !this.describesNext(comment);
  }

  /** A comment describes the next entry if that entry is indented at least as far. */
  private describesNext({ end, column }: Comment): boolean {
    const code = /^ *(?=[^\s#])/gm;
    code.lastIndex = end;
    return (code.exec(this.source)?.[0].length ?? -1) >= column;
  }

  private commentsBefore(offset: number, indent: string, isInside = false): void {
    for (let comment; (comment = this.comments[this.next]) && comment.start < offset; this.next++) {
      if (comment.isTrailing && this.hasRoom && !this.dashes) this.append(comment);
      else {
        if (!isInside && !comment.isTrailing) this.blankBefore(comment.start);
        this.commentLine(indent, comment.text);
      }
    }
  }

  /** Prints the comment that follows a multi-line string beside its header, before its lines. */
  private trailingComment(end: number): void {
    const comment = this.comments[this.next];
    if (!comment?.isTrailing || !/^[ \t,]*$/.test(this.source.slice(end, comment.start))) return;
    this.append(comment);
    this.next++;
  }

  private append({ text }: Comment): void {
    this.lines.push(`${this.lines.pop() ?? ''} ${text}`);
    this.hasRoom = false;
  }

  /** A comment on a list item's first entry goes above the dash. */
  private commentLine(indent: string, text: string): void {
    this.lines.push((this.dashes ? ' '.repeat(this.dashes.indexOf('-')) : indent) + text);
    this.hasRoom = false;
    this.isOpening &&= this.dashes !== '';
  }

  private line(indent: string, text: string): void {
    this.lines.push((this.dashes || indent) + text);
    [this.dashes, this.hasRoom, this.isOpening] = ['', true, false];
  }

  private blankBefore(offset: number): void {
    if (this.isOpening || this.lines.at(-1) === '') return;
    const { source } = this;
    let index = offset - 1;
    while (index >= 0 && ' \t-'.includes(source.charAt(index))) index--;
    if (source[index--] !== '\n') return;
    while (source[index] === ' ' || source[index] === '\t') index--;
    if (source[index] !== '\n') return;
    this.lines.push('');
    this.hasRoom = false;
  }
}
