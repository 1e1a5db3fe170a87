// What stands around a printed entry: brackets, its comma, and the comment beside it.

import type { DraftContainer, DraftEntry } from './draft';
import type { Setting } from './spelling';
import type { FileStyle } from './style';

/** An entry's text, and the comment that follows it once its comma is in place. */
export interface Printed {
  readonly text: string;
  readonly comment: string;
}

export class SideComments {
  constructor(private readonly style: FileStyle) {}

  withComments(text: string, entry: DraftEntry, setting: Setting): Printed {
    const line = setting.shape === 'block' ? text : `${text},`;
    const column = entry.beside.indexOf('#');
    if (column < 0)
      return { text, comment: (this.note(line, setting) || entry.beside) + entry.under };
    const margin = `\n${setting.indent}${' '.repeat(line.length + column)}`;
    return { text, comment: [entry.beside, ...(setting.note ?? [])].join(margin) + entry.under };
  }

  /** Gives the new comment to put beside `line`. Its later lines stand under its first. */
  note(line: string, { note, indent }: Setting): string {
    if (!note?.length) return '';
    // They must be indented past any entries inside this one, or they would belong to those.
    const width =
      note.length > 1 ? Math.max(line.length, this.style.step(false).length, 2) : line.length;
    const space = ' '.repeat(width - line.length) + this.style.spaceBeforeComment;
    return space + note.join(`\n${indent}${' '.repeat(line.length)}${space}`);
  }
}

export function bracketsOf({ written, isList }: DraftContainer): [string, string] {
  const brackets = written && !written.isBlock ? written.brackets : isList ? '[]' : '{}';
  return [brackets.charAt(0), brackets.charAt(1)];
}

/** A comma that has a comment before it stays, even at the end, so that the comment does. */
export function commaOf({ usable, keepsValue }: DraftEntry, isWanted: boolean): string {
  const written = usable?.comma ?? '';
  if (written.includes('#')) return keepsValue ? written : ',';
  return isWanted ? written || ',' : '';
}
