/** Counts terminal columns. CJK and emoji take two, and combining marks none. */
export function widthOf(text: string): number {
  if (isPlainAscii(text)) return text.length;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Most output never needs its tables.
  return (require('string-width') as typeof import('string-width')).default(text);
}

function isPlainAscii(text: string): boolean {
  return !/[^ -~]/.test(text);
}

/** Splits text into what a reader sees as characters, so that no cut breaks an accent or an emoji. */
function charactersOf(text: string): string[] {
  if (isPlainAscii(text)) return text.split('');
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/** Gives as many of the first characters as fit in a width. */
function fitting(characters: readonly string[], width: number): string[] {
  let used = 0;
  const end = characters.findIndex((character) => (used += widthOf(character)) > width);
  return characters.slice(0, end < 0 ? undefined : end);
}

export function truncate(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  return `${fitting(charactersOf(text), width - 1).join('')}…`;
}

export function truncateMiddle(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = charactersOf(text);
  const head = fitting(characters, Math.ceil(width / 2) - 1).join('');
  const tail = fitting(characters.toReversed(), width - widthOf(head) - 1);
  return `${head}…${tail.toReversed().join('')}`;
}

export function padding(text: string, width: number): string {
  return ' '.repeat(Math.max(0, width - widthOf(text)));
}

/** Breaks a line at spaces. A word that is too long gets a line of its own. */
export function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || widthOf(`${last} ${word}`) > width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
