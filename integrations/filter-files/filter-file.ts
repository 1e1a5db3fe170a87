// Parses test filter files as the gtest launcher does, and notes their flaws for the presubmit.

import type { Span } from '../../generator/files/text-file';

export interface Pattern {
  /** The `-` of a negative pattern is not part of its text. */
  readonly text: string;
  readonly isNegative: boolean;
  readonly span: Span;
}

interface Flaw {
  readonly span: Span;
  readonly message: string;
  readonly hint: string;
  /** The launcher refuses to start. It accepts the other flaws. */
  readonly aborts?: boolean;
}

interface FilterFile {
  readonly patterns: readonly Pattern[];
  readonly flaws: readonly Flaw[];
}

const isBlank = (character: string | undefined): boolean => /[ \t\v\f\r]/.test(character ?? '');

export function parseFilterFile(text: string): FilterFile {
  const patterns: Pattern[] = [];
  const flaws: Flaw[] = [];
  let offset = 0;
  for (const line of text.split('\n')) {
    const { start, end } = trimmed(line, line.includes('#') ? line.indexOf('#') : line.length);
    const content = line.slice(start, end);
    const aborts = content.startsWith('//');
    const flaw = flawIn(line, aborts);
    if (flaw) flaws.push({ ...flaw, aborts, span: { start: offset, end: offset + line.length } });
    if (content && !aborts) {
      const isNegative = content.startsWith('-');
      const span = { start: offset + start, end: offset + end };
      patterns.push({ text: isNegative ? content.slice(1) : content, isNegative, span });
    }
    offset += line.length + 1;
  }
  return { patterns, flaws };
}

/** Finds the part of a line before `end`, without the ASCII white space around it. */
function trimmed(line: string, end: number): Span {
  let start = 0;
  while (start < end && isBlank(line[start])) start++;
  while (end > start && isBlank(line[end - 1])) end--;
  return { start, end };
}

function flawIn(written: string, aborts: boolean): Pick<Flaw, 'message' | 'hint'> | undefined {
  const line = written.trimEnd().replaceAll('# nocheck', '');
  if (aborts || line.startsWith('/*')) {
    const message = `"${aborts ? '//' : '/*'}" does not start a comment in a filter file`;
    return { message, hint: 'Start the line with "#".' };
  }
  if (!line || line.startsWith('#')) return undefined;
  if (line.includes('#')) {
    const message = 'a comment must start in the first column';
    return { message, hint: 'Move it to a line of its own.' };
  }
  if (!/\s/.test(line)) return undefined;
  return {
    message: 'a pattern has white space in or around it',
    hint: 'Write one pattern a line.',
  };
}
