// Finds list items that are written in several pieces, and may be meant as several items.

import type { Span, TextFile } from '../../../generator/files/text-file';
import type { Document } from '../../../generator/syntax/document';
import type { StringPiece, SyntaxNode } from '../../../generator/syntax/tree';
import { containerNodes } from '../../analysis/tables';

/** The place where two pieces of one item meet. */
export interface ItemBreak {
  readonly file: TextFile;
  readonly item: Span;
  /** The item's value, with its pieces joined. */
  readonly whole: string;
  /** The key that the list stands under. */
  readonly under: string;
  readonly first: StringPiece;
  readonly second: StringPiece;
}

/**
 * Matches where a YAML item may run on to another line: a deeper line follows an item that is no
 * mapping, or a `[` is open at the end of a line.
 */
const MAY_RUN_ON = /^( *)-(?: (?!.*:(?: |$)).*)?\n[ \n]{0,999}?^\1 +[^\s#]|\[[^[\]\n]*\n/m;

/** In .pyl, the pieces are adjacent strings. */
export function pylItemBreaks(document: Document): ItemBreak[] {
  return breaksIn(document, ({ pieces }) => pieces, '');
}

/** In YAML, the pieces are the lines of unquoted text. Most files have none, and need no tree. */
export function yamlItemBreaks(document: Document): ItemBreak[] {
  const { text } = document.file;
  return MAY_RUN_ON.test(text) ? breaksIn(document, (item) => unquotedLines(text, item), ' ') : [];
}

function unquotedLines(
  text: string,
  { start, end, entries }: SyntaxNode,
): StringPiece[] | undefined {
  const written = entries ? '' : text.slice(start, end);
  if (!written.includes('\n') || /^['"|>]/.test(written)) return undefined;
  return [...written.matchAll(/\S(?:.*\S)?/g)].map(({ 0: line, index }) => ({
    text: line,
    start: start + index,
    end: start + index + line.length,
  }));
}

function breaksIn(
  { file, tree }: Document,
  piecesOf: (item: SyntaxNode) => readonly StringPiece[] | undefined,
  glue: string,
): ItemBreak[] {
  const itemBreaks: ItemBreak[] = [];
  for (const { entries = [] } of containerNodes(tree)) {
    for (const { key, value: list } of entries) {
      for (const { keySpan, value: item } of list.entries ?? []) {
        const pieces = keySpan ? undefined : piecesOf(item);
        const whole = pieces?.map(({ text }) => text).join(glue) ?? '';
        pieces?.forEach((second, index) => {
          const first = pieces[index - 1];
          if (first) itemBreaks.push({ file, item, whole, under: String(key), first, second });
        });
      }
    }
  }
  return itemBreaks;
}
