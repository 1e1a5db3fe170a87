import type { CompletionItem, CompletionParams } from 'vscode-languageserver';
import { scalarText } from '../../../generator/edit/scalar-text';
import { lineEnd, type Span } from '../../../generator/files/text-file';
import type { Document } from '../../../generator/syntax/document';
import type { SyntaxNode } from '../../../generator/syntax/tree';
import { isList, isString, valueAt } from '../../../generator/syntax/value';
import { type Cursor, cursorAt } from '../cursor';
import type { Schemas } from '../fields';
import { type Spot, type Suggestion, suggestionsAt } from '../suggestions';
import type { Source } from '../workspace';

export function completion(
  source: Source,
  { position }: CompletionParams,
  schemas: Schemas,
): CompletionItem[] {
  const { document, buffers } = source;
  const cursor = cursorAt(source, position);
  const token = new Token(document, cursor);
  const range = buffers.rangeIn(document.file, token.replaced);
  // The protocol needs the range to be on one line, and to hold the cursor.
  const { start, end } = token.replaced;
  if (range.start.line !== range.end.line || cursor.offset < start || cursor.offset > end)
    return [];

  return spotsAt(document, cursor)
    .flatMap((spot) => suggestionsAt(source, spot, schemas).map((each) => ({ ...each, spot })))
    .flatMap(({ value, spot, ...rest }, rank) => {
      const newText = token.completedAs(value, spot.onKey);
      if (newText === undefined) return [];
      const label = isString(value) ? value : newText;
      return {
        ...rest,
        label,
        sortText: String(rank).padStart(6, '0'),
        textEdit: { range, newText },
      };
    });
}

/** Says which entries the text at the cursor could turn into. */
function spotsAt(document: Document, { on, path }: Cursor): Spot[] {
  const newKey = { path: [...path, ''], onKey: true };
  if (on === 'comment') return [];
  if (on === 'key') return [{ path, onKey: true }];
  if (on === 'value') {
    // After a YAML dash, a word may be the item itself or the item's first key.
    const mayBeKey = document.format === 'yaml' && typeof path.at(-1) === 'number';
    return [{ path, onKey: false }, ...(mayBeKey ? [newKey] : [])];
  }
  const container = valueAt(document.value, path);
  if (!isList(container)) return [newKey];
  const node = path.reduce<SyntaxNode | undefined>(
    (outer, key) => outer?.entries?.findLast((entry) => entry.key === key)?.value,
    document.tree,
  );
  const needsDash = document.file.text[node?.start ?? 0] === '-';
  return needsDash ? [] : [{ path: [...path, container.length], onKey: false }];
}

/** The word or string that is being typed, which may lack its closing quote. */
class Token {
  /** Without the quotes, since editors match what it covers against the labels. */
  readonly replaced: Span;
  private readonly quote: string;
  private readonly isClosed: boolean;
  private readonly endsLine: boolean;
  private readonly usualQuote: string;

  constructor(
    private readonly document: Document,
    { span: { start, end }, offset }: Cursor,
  ) {
    const { text } = document.file;
    const typed = text.slice(start, end);
    this.quote = /^['"]/.exec(typed)?.[0] ?? '';
    this.isClosed = this.quote !== '' && typed.length > 1 && typed.endsWith(this.quote);
    // A string that is not closed runs on over whatever follows it on the line.
    const last = this.isClosed ? end - 1 : this.quote ? offset : end;
    this.replaced = { start: start + this.quote.length, end: last };
    this.endsLine = !text.slice(last, lineEnd(text, last)).trim();
    this.usualQuote = /^[^#\n'"]*(['"])/m.exec(text)?.[1] ?? "'";
  }

  /** Gives the text that makes the token say a value, unless its quotes cannot hold that. */
  completedAs(value: Suggestion['value'], isKey: boolean): string | undefined {
    const { format } = this.document;
    const quote = this.quote || (format === 'yaml' ? '' : this.usualQuote);
    const literal = scalarText(value, format, {
      quote,
      neededQuote: this.usualQuote,
      inBrackets: true,
    });
    if (!literal.startsWith(this.quote)) return undefined;
    if (this.isClosed) return literal.slice(1, -1);
    const colon = isKey && this.endsLine ? ': ' : '';
    return literal.slice(this.quote.length) + colon;
  }
}
