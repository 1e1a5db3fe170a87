// Reads and writes the words of a shell's command line. Nothing in them is ever run.

/** The quote that is open at some point of a line, or `''` if none is. */
type Quote = '' | "'" | '"';

export interface SplitLine {
  /** The finished words, without their quotes and backslashes. */
  readonly words: readonly string[];
  /** The word at the end of the line, which is empty after a space. */
  readonly last: string;
  readonly quote: Quote;
  /** The line ends in a backslash that has nothing to escape yet. */
  readonly isEscaping: boolean;
}

/** Inside double quotes, a backslash is itself unless one of these follows. */
const ESCAPED_IN_DOUBLE_QUOTES = /["$\\`\n]/;

export function splitLine(line: string): SplitLine {
  const words: string[] = [];
  let word: string | undefined;
  let quote: Quote = '';
  let isEscaping = false;
  const add = (text: string): string => (word = (word ?? '') + text);
  for (const character of line) {
    if (isEscaping) {
      if (quote && !ESCAPED_IN_DOUBLE_QUOTES.test(character)) add('\\');
      if (character !== '\n') add(character);
      isEscaping = false;
    } else if (character === '\\' && quote !== "'") isEscaping = true;
    else if (character === quote) quote = '';
    else if (!quote && (character === "'" || character === '"')) {
      quote = character;
      add('');
    } else if (quote || !' \t\n'.includes(character)) add(character);
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return { words, last: word ?? '', quote, isEscaping };
}

/** Writes the rest of a word so that bash takes it literally, and closes the open quote. */
export function finishWord(rest: string, quote: Quote): string {
  if (quote === "'") return `${rest.replaceAll("'", `'\\''`)}'`;
  // Double quotes do not stop history expansion, and would keep a backslash before the `!`.
  if (quote === '"') return `${rest.replace(/["$\\`]/g, '\\$&').replaceAll('!', '"\\!"')}"`;
  return rest.replace(/[^\w%+,./:=@\x80-\uffff-]/g, '\\$&');
}
