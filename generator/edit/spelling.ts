// Spells the keys and scalars of a draft: as they were written if that can be, and else as their
// neighbours are.

import type { Document } from '../syntax/document';
import { isContainer, type Scalar } from '../syntax/value';
import type { DraftEntry } from './draft';
import { isBare, scalarText } from './scalar-text';
import { type FileStyle, FLOW_INDICATOR } from './style';
import { valueStart, valueText, type WrittenEntry } from './written';

/** How a container is laid out: as a YAML block, or in brackets over several lines or on one. */
export type Shape = 'block' | 'lines' | 'line';

/** Where an entry is being written. */
export interface Setting {
  /** The shape of its container. */
  readonly shape: Shape;
  readonly indent: string;
  /** A neighbour whose quotes a new entry copies. */
  readonly model?: WrittenEntry;
  /** A new comment to put beside the entry. */
  readonly note?: readonly string[];
  readonly isRoot?: boolean;
}

export class Spelling {
  constructor(
    private readonly document: Document,
    private readonly style: FileStyle,
  ) {}

  /** Gives the key and its colon, or the dash, with any anchor. */
  head(entry: DraftEntry, setting: Setting): string {
    const { key, usable } = entry;
    if (!usable) {
      if (key !== undefined) return `${this.key(key, entry.written ?? setting.model, setting)}:`;
      return setting.shape === 'block' && !setting.isRoot ? '-' : '';
    }
    const { text } = usable.document.file;
    const { keySpan } = usable.syntax;
    let rest = text.slice(keySpan?.end ?? usable.start, usable.headEnd);
    // A tag and the comments before the colon described the old value.
    if (!entry.keepsValue)
      rest = keySpan && !/^\s*:/.test(rest) ? ':' : rest.replace(/\s*!\S*/, '');
    if (!keySpan || key === undefined) return rest;
    if (key === usable.syntax.key) return text.slice(usable.start, keySpan.end) + rest;
    return text.slice(usable.start, keySpan.start) + this.key(key, usable, setting) + rest;
  }

  /** Gives the head, and the space between it and a value that is no block. */
  upToValue(entry: DraftEntry, setting: Setting): string {
    const head = this.head(entry, setting);
    const { usable } = entry;
    if (!head || !usable) return head && `${head} `;
    const space = usable.document.file.text.slice(usable.headEnd, valueStart(usable));
    const staysValid = space
      ? entry.keepsValue || !space.includes('#')
      : this.document.format !== 'yaml';
    return head + (staysValid ? space : ' ');
  }

  /** Spells a scalar or an alias. It gives undefined for a list or a mapping. */
  token(entry: DraftEntry, setting: Setting): string | undefined {
    const { value, written } = entry;
    const kept = this.keptToken(entry, setting);
    if (kept !== undefined || isContainer(value)) return kept;
    if (
      value === null &&
      entry.key !== undefined &&
      setting.shape === 'block' &&
      this.style.hasBareKeys
    )
      return '';
    const quoteOf = (model?: WrittenEntry): string | undefined =>
      model && this.chosenQuote(model, valueText(model));
    return this.scalar(
      value,
      quoteOf(written) ?? quoteOf(setting.model) ?? this.style.quote('string'),
      setting,
    );
  }

  /** A value that has only changed its surroundings keeps its spelling, where that is safe. */
  private keptToken(
    { written, keepsValue, isAlias, value }: DraftEntry,
    { shape }: Setting,
  ): string | undefined {
    if (!keepsValue || written?.document.format !== this.document.format) return undefined;
    const { file } = written.document;
    const token = valueText(written);
    if (isAlias) return file.path === this.document.file.path ? token : undefined;
    const needsQuotes = shape !== 'block' && !/^['"]/.test(token) && FLOW_INDICATOR.test(token);
    const hasTag = file.text
      .slice(written.syntax.keySpan?.end ?? written.start, written.headEnd)
      .includes('!');
    return isContainer(value) || !token || token.includes('\n') || needsQuotes || hasTag
      ? undefined
      : token;
  }

  private key(key: string, model: WrittenEntry | undefined, setting: Setting): string {
    const span = model?.syntax.keySpan;
    const quote =
      span && this.chosenQuote(model, model.document.file.text.slice(span.start, span.end));
    return this.scalar(key, quote ?? this.style.quote('key'), setting);
  }

  /** Gives the quote that a string has by its author's choice, and not because of what it holds. */
  private chosenQuote({ document, inBlock }: WrittenEntry, token: string): string | undefined {
    if (document.format !== this.document.format) return undefined;
    const quote = /^[ru]?(['"])/i.exec(token)?.[1];
    const inner = token.slice(1, -1);
    if (document.format !== 'yaml') return /['"]/.test(inner) ? undefined : quote;
    if (!/^['"]/.test(token)) return isBare(token, true) && !token.includes('\n') ? '' : undefined;
    return isBare(inner, inBlock) && !inner.includes('\\') ? quote : undefined;
  }

  private scalar(value: Scalar, quote: string, { shape }: Setting): string {
    const quoting = { quote, neededQuote: this.style.neededQuote, inBrackets: shape !== 'block' };
    return scalarText(value, this.document.format, quoting);
  }
}
