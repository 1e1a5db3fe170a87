const ZERO_WIDTH = /[\u0300-\u036f]|[\u200b-\u200d]|[\ufe00-\ufe0f]/;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{3fffd}]/u;

/** Terminal columns, near enough: CJK and emoji take two, combining marks none. */
export function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let width = 0;
  for (const character of text)
    width += WIDE.test(character) ? 2 : Number(!ZERO_WIDTH.test(character));
  return width;
}

export function truncate(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let [kept, used] = ['', 1];
  for (const character of text) {
    if ((used += widthOf(character)) > width) break;
    kept += character;
  }
  return `${kept}…`;
}

export function truncateMiddle(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const head = truncate(text, Math.ceil(width / 2));
  const reversed = (part: string): string => Array.from(part).reverse().join('');
  return head + reversed(truncate(reversed(text), width - widthOf(head) + 1)).slice(1);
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
