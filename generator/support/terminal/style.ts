type Paint = (text: string) => string;

export type Style = Readonly<Record<'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan', Paint>>;

export interface Screen {
  readonly style: Style;
  /** The width is in columns. It is `Infinity` for a pipe or a file. */
  readonly width: number;
}

export function makeStyle(colour: boolean): Style {
  const paint = (on: number, off: number): Paint =>
    colour ? (text) => text && `\x1b[${on}m${text}\x1b[${off}m` : (text) => text;
  return {
    bold: paint(1, 22),
    dim: paint(2, 22),
    red: paint(31, 39),
    green: paint(32, 39),
    yellow: paint(33, 39),
    cyan: paint(36, 39),
  };
}
