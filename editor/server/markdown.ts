// Users' text in a hover. It stays text: nothing in a name can make a link or an image.

import { code as codeSpan } from '../../generator/support/markdown';
import { printable, shorten } from '../../generator/support/wording';

export function plain(text: string): string {
  // An underscore inside a word means nothing to Markdown, and some editors would show its escape.
  return printable(text).replace(/[\\`*[\]<>&~]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&');
}

export function bold(text: string): string {
  return `**${plain(shorten(text.trim()))}**`;
}

export function code(text: string): string {
  return codeSpan(shorten(text));
}

/** Undoes `plain`, `bold` and `code`, for an editor that shows no Markdown. */
export function withoutMarkup(markdown: string): string {
  return markdown.replace(/\\(.)|\*\*|(``+) (.*?) \2|`(.*?)`/g, '$1$3$4');
}

/** Gives a list of at most `most` items, and a count of the rest. An empty list is no paragraph. */
export function bullets(items: readonly string[], most: number): string[] {
  const rest = items.length - most;
  const shown = rest > 1 ? [...items.slice(0, most), `and ${rest} more`] : items;
  return shown.length ? [shown.map((item) => `- ${item}`).join('\n')] : [];
}
