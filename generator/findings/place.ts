/** Holds a line of a file, cut down if it is long, and the part of it to underline. */
export interface Excerpt {
  readonly text: string;
  readonly start: number;
  readonly length: number;
}

/** A place is a range of a file. Lines and columns start at 1, and columns count UTF-16 units. */
export interface Place {
  /** Absolute. */
  readonly path: string;
  /** For showing: it starts at the current directory, and has forward slashes. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** The column after the range's last character. */
  readonly endColumn: number;
  readonly excerpt?: Excerpt;
}

export function inFileOrder(a: Place, b: Place): [Place, Place] {
  return a.file === b.file && b.line < a.line ? [b, a] : [a, b];
}
