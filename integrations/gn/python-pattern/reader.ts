// Reads the smallest parts of a pattern: comments, characters and character classes.

import type { CodeRange } from './characters';
import { PatternError } from './pattern-error';

const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const COMMENT = /^\(\?#(?:[^\\)]|\\[^])*\)/;
const VERBOSE_FILLER = /^(?:[\t-\r ]+|#(?:[^\\\n]|\\[^])*)/;

interface CharacterClass {
  readonly ranges: readonly CodeRange[];
  /** The letters of escapes such as `\d`. */
  readonly kinds: readonly string[];
  readonly isNegated?: boolean;
}

export class Reader {
  constructor(public rest: string) {}

  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.rest) ?? undefined;
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  /** Passes over comments, and says whether anything is left. */
  skip(isVerbose: boolean): boolean {
    while (this.take(COMMENT) ?? (isVerbose && this.take(VERBOSE_FILLER)));
    return this.rest !== '';
  }

  /** Reads whatever stands for one character, other than `.`. */
  characterClass(): CharacterClass {
    if (this.take(/^\[/)) return this.bracketed();
    const kind = this.kind();
    if (kind) return { ranges: [], kinds: [kind] };
    const code = this.character();
    return { ranges: [[code, code]], kinds: [] };
  }

  private bracketed(): CharacterClass {
    const isNegated = this.take(/^\^/) !== undefined;
    const ranges: CodeRange[] = [];
    const kinds: string[] = [];
    // A "]" in the first place is an ordinary member.
    do {
      if (!this.rest) throw new PatternError('a "[" is never closed');
      const kind = this.kind();
      const low = kind ? 0 : this.character();
      const isRange = this.take(/^-(?=[^\]])/);
      if (isRange && (kind ?? this.kind()))
        throw new PatternError('a range must be between two characters');
      if (kind) kinds.push(kind);
      else ranges.push([low, isRange ? this.character() : low]);
    } while (!this.take(/^\]/));
    if (ranges.some(([low, high]) => low > high)) throw new PatternError('a range runs backwards');
    return { ranges, kinds, isNegated };
  }

  private kind(): string | undefined {
    return this.take(/^\\([dDsSwW])/)?.[1];
  }

  private character(): number {
    const [hex] =
      this.take(/^\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/) ?? [];
    if (hex !== undefined) return parseInt(hex.slice(2), 16);
    if (/^\\[4-7][0-7]{2}/.test(this.rest)) throw new PatternError('an octal escape is too large');
    const [, octal] = this.take(/^\\([0-7]{1,3})/) ?? [];
    if (octal !== undefined) return parseInt(octal, 8);
    if (this.take(/^\\N\{/)) throw new PatternError('"\\N{…}" is not supported', true);
    const [, escape, plain = ''] = this.take(/^(\\?)([^]?)/u) ?? [];
    if (!plain) throw new PatternError('it ends in a backslash');
    if (!escape || !/[a-z\d]/i.test(plain)) return plain.codePointAt(0) ?? 0;
    const control = CONTROLS[plain];
    if (control === undefined) throw new PatternError(`"\\${plain}" is no escape`);
    return control;
  }
}
