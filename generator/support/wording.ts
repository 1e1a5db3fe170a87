// Messages are made of these small pieces. Those that take users' text keep it on one line.

const LONGEST_QUOTE = 120;

export function shorten(text: string, longest = LONGEST_QUOTE): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function quote(text: string): string {
  return `"${printable(shorten(text))}"`;
}

/** Writes `1234` as `1,234`. `toLocaleString` would load ICU, which takes longer than a small run. */
export function figure(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${figure(amount)} ${amount === 1 ? noun : plural}`;
}

/** Writes `a, b and c`, or `a, b and 7 more` past `most`. */
export function series(items: readonly string[], most = 5, last = 'and'): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${figure(items.length - most)} more`] : items;
  if (shown.length < 2) return printable(shown.join(''));
  return printable(`${shown.slice(0, -1).join(', ')} ${last} ${shown.slice(-1).join('')}`);
}

/** Writes a path of keys as `swarming.dimension_sets[0].os`. */
export function dotted(path: readonly (string | number)[]): string {
  return path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : index ? `.${key}` : key))
    .map(printable)
    .join('');
}

export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

// Control characters, line separators, marks that reorder text, and lone surrogates.
const UNPRINTABLE = /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\ud7ff\ue000-\u{10ffff}]/gu;

/** Escapes users' text for one line of a terminal, so that nothing in it can move the cursor or set a colour. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    if (character === '\n') return '\\n';
    if (character === '\t') return '\\t';
    return unicodeEscape(character);
  });
}

/**
 * Makes a whole line safe for a terminal and for a CI log. GitHub Actions takes a line for a
 * command if it starts with `::`, even after an indent, or has `##[` anywhere.
 */
export function logLine(line: string): string {
  return printable(line).replace(/^\s*::|##\[/g, (marker) => marker.replace(/.$/, unicodeEscape));
}

/** Quotes one word of a command, on one line, for a POSIX shell. */
export function shellWord(text: string): string {
  if (/^[\w@%+=:,./-]+$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", `'\\''`)}'`;
  // Older shells lack $'…', so it serves only for final line feeds, which $(…) would drop.
  const end = text.split('').findLastIndex((unit) => unit !== '\n') + 1;
  if (end < text.length) return `${shellWord(text.slice(0, end))}$'${printable(text.slice(end))}'`;
  const format = text.replace(/[%\\]/g, '$&$&').replace(UNPRINTABLE, octalEscapes);
  return `"$(printf -- ${shellWord(format)})"`;
}

function octalEscapes(character: string): string {
  const bytes = [...new TextEncoder().encode(character)];
  return bytes.map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}
