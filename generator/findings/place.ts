/** A line of a file, cut down if it is long, and the part of it to underline. */
export interface Excerpt {
  readonly text: string;
  readonly start: number;
  readonly length: number;
}

/** A range of a file. Lines and columns start at 1, and columns count UTF-16 units. */
export interface Place {
  /** The file's absolute path. */
  readonly path: string;
  /** The path to show: from the current directory, with forward slashes. */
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
