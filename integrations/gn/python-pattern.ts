// Translates Python's regular expressions into JavaScript's.

export class PatternError extends Error {
  constructor(
    message: string,
    /** Python would compile the pattern, but JavaScript cannot express it. */
    readonly isValidPython = false,
  ) {
    super(message);
  }
}

const WORD = String.raw`\p{L}\p{N}_`;
const [START, END] = ['(?<![^])', '(?![^])'];
const CLASS_ESCAPES: Readonly<Record<string, string>> = {
  d: String.raw`\p{Nd}`,
  D: String.raw`\P{Nd}`,
  s: String.raw`\s`,
  S: String.raw`\S`,
  w: WORD,
  W: String.raw`\W`,
};
const ANCHORS: Readonly<Record<string, string>> = { A: START, Z: END, z: END, b: '\\b', B: '\\B' };
const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const DEEPEST = 100;

/** Matches what `re.fullmatch` does. Throws a `PatternError`. */
export function wholeMatchPattern(source: string): RegExp {
  const body = new Translator(source).pattern();
  try {
    return new RegExp(`${START}(?:${body})${END}`, 'u');
  } catch (thrown) {
    const reason = thrown instanceof Error ? thrown.message.split(': ').at(-1) : undefined;
    throw new PatternError(reason?.toLowerCase() ?? 'it is not valid');
  }
}

function literal(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

class Translator {
  private rest: string;
  private flags = '';
  private groups = 0;
  private atomics = 0;
  private depth = 0;
  private readonly names = new Map<string, number>();

  constructor(source: string) {
    this.rest = source;
  }

  pattern(): string {
    for (let flags; this.skip() && (flags = this.take(/^\(\?([aimsux]+)\)/));)
      this.flags += flags[1] ?? '';
    const body = this.alternatives();
    if (this.rest) throw new PatternError('a ")" has no "("');
    return body;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.rest) ?? undefined;
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private alternatives(): string {
    let text = '';
    while (this.skip() && !this.rest.startsWith(')')) {
      text += this.take(/^\|/) ? '|' : this.repeated(this.atom());
    }
    return text;
  }

  /** Passes over comments, and says whether anything is left. */
  private skip(): boolean {
    const ignored = this.flags.includes('x') ? /^(?:\(\?#[^)]*\)|\s+|#.*)/ : /^\(\?#[^)]*\)/;
    while (this.take(ignored));
    return this.rest !== '';
  }

  private repeated(atom: string): string {
    this.skip();
    const [, repeat, manner] = this.take(/^([*+?]|\{(?:\d+|\d*,\d*)\})([?+]?)/) ?? [];
    if (repeat === undefined) return atom;
    const text = `${atom}${repeat.replace('{,', '{0,')}`;
    return manner === '+' ? this.atomic(text) : text + (manner ?? '');
  }

  private atomic(body: string): string {
    const name = `a${this.atomics++}`;
    return `(?:(?=(?<${name}>${body}))\\k<${name}>)`;
  }

  private atom(): string {
    if (this.take(/^(?:[*+?]|\{(?:\d+|\d*,\d*)\})/)) throw new PatternError('nothing to repeat');
    if (this.take(/^\(/)) return this.group();
    if (this.take(/^\[/)) return this.characterClass();
    if (this.take(/^\./)) return this.flags.includes('s') ? '[^]' : '[^\\n]';
    if (this.take(/^\^/)) return this.flags.includes('m') ? '(?<![^\\n])' : START;
    if (this.take(/^\$/)) return this.flags.includes('m') ? '(?![^\\n])' : `(?=\\n?${END})`;
    const [, letter = ''] = this.take(/^\\([AZzbBdDsSwW])/) ?? [];
    if (letter === 'W') return `[^${WORD}]`;
    if (letter) return ANCHORS[letter] ?? `[${CLASS_ESCAPES[letter] ?? ''}]`;
    const [, number] = this.take(/^\\(?![0-7]{3})([1-9]\d?)/) ?? [];
    if (number !== undefined) return this.reference(Number(number));
    const code = this.character();
    return `[${this.range(code, code)}]`;
  }

  private reference(group: number | undefined): string {
    if (group === undefined || group > this.groups) throw new PatternError('an unknown group');
    return `\\k<g${group}>`;
  }

  private group(): string {
    const [, used] = this.take(/^\?P=([^)]*)\)/) ?? [];
    if (used !== undefined) return this.reference(this.names.get(used));
    if (this.take(/^\?\(/)) throw new PatternError('a conditional group is not supported', true);
    if (++this.depth > DEEPEST) throw new PatternError('groups are nested too deeply');

    const outerFlags = this.flags;
    const close = this.opening();
    const body = this.alternatives();
    if (!this.take(/^\)/)) throw new PatternError('a "(" is never closed');
    this.flags = outerFlags;
    this.depth--;
    return close(body);
  }

  /** Reads what follows a `(`, and gives a function that wraps the group's body. */
  private opening(): (body: string) => string {
    const [, look] = this.take(/^\?(<?[=!])/) ?? [];
    if (look) return (body) => `(?:(?${look}${body}))`;
    if (this.take(/^\?>/)) return (body) => this.atomic(body);
    const [, on, off = ''] = this.take(/^\?([aimsux]*)(?:-([imsx]+))?:/) ?? [];
    if (on !== undefined) {
      this.flags = (this.flags + on).replace(/./g, (flag) => (off.includes(flag) ? '' : flag));
      return (body) => `(?:${body})`;
    }
    const [, name] = this.take(/^\?P<([\p{L}_][\p{L}\p{N}_]*)>/u) ?? [];
    if (name === undefined && this.rest.startsWith('?')) {
      throw new PatternError(`"(${this.rest.slice(0, 3)}" opens no kind of group at this place`);
    }
    if (name !== undefined && this.names.has(name))
      throw new PatternError('a group name is repeated');
    const number = ++this.groups;
    if (name !== undefined) this.names.set(name, number);
    return (body) => `(?<g${number}>${body})`;
  }

  private characterClass(): string {
    let text = this.take(/^\^/) ? '^' : '';
    // A "]" in the first place is an ordinary member.
    do {
      if (!this.rest) throw new PatternError('a "[" is never closed');
      const [, letter] = this.take(/^\\([dDsSwW])/) ?? [];
      const low = letter ? undefined : this.character();
      const isRange = this.take(/^-(?=[^\]])/);
      if (isRange && (low === undefined || /^\\[dsw]/i.test(this.rest))) {
        throw new PatternError('a range must be between two characters');
      }
      text +=
        low === undefined
          ? (CLASS_ESCAPES[letter ?? ''] ?? '')
          : this.range(low, isRange ? this.character() : low);
    } while (!this.take(/^\]/));
    return `[${text}]`;
  }

  /** JavaScript cannot ignore case in part of a pattern, so the other case is written out. */
  private range(low: number, high: number): string {
    const text = `${literal(low)}-${literal(high)}`;
    if (!this.flags.includes('i')) return text;
    const codes = Array.from({ length: Math.min(high - low + 1, 1024) }, (_, index) => low + index);
    const cases = codes
      .map((code) => String.fromCodePoint(code))
      .flatMap((each) =>
        [each.toLowerCase(), each.toUpperCase()].filter((one) => one.length === 1),
      );
    return text + cases.map((each) => literal(each.charCodeAt(0))).join('');
  }

  private character(): number {
    const [hex] = this.take(/^\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5})/) ?? [];
    if (hex !== undefined) return parseInt(hex.slice(2), 16);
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
