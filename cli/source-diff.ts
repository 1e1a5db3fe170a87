import { structuredPatch } from 'diff';
import { decode } from '../generator/files/encoding';
import { displayPath } from '../generator/files/text-file';
import type { FileWrite } from '../generator/files/write-files';
import { printable } from '../generator/support/wording';
import type { Style } from '../generator/support/terminal/style';

/** Shows what some writes would do to their files, as a unified diff. */
export function sourceDiff(writes: readonly FileWrite[], style: Style): string {
  return writes.flatMap((write) => fileDiff(write, style)).join('\n');
}

function fileDiff({ path, expected, bytes }: FileWrite, style: Style): string[] {
  const name = printable(displayPath(path));
  const [before, after] = [expected ? decode(expected).text : '', decode(bytes).text];
  const paint = (line: string): string => {
    const text = line.split('\t').map(printable).join('\t');
    if (line.startsWith('+')) return style.green(text);
    return line.startsWith('-') ? style.red(text) : text;
  };
  const { hunks } = structuredPatch(name, name, before, after, '', '', { context: 3 });
  return [
    style.bold(`--- ${expected ? name : '/dev/null'}`),
    style.bold(`+++ ${name}`),
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      style.cyan(`@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`),
      ...lines.map(paint),
    ]),
  ];
}

/** An empty range is named by the line before it. */
function range(start: number, lines: number): string {
  return `${lines ? start : start - 1},${lines}`;
}
