// Translates Python's regular expressions into JavaScript's, and refuses any that would match otherwise.

import { LAST_CASED, oneOf, wordBoundary } from './characters';
import { PatternError } from './pattern-error';
import { Reader } from './reader';

/** No flag is set on the translation, so these match only at the very ends. */
const [START, END] = ['^', '$'];
const REPEAT = /^(?:([*+?])|\{(?!\})(\d*)(,?)(\d*)\})([?+]?)/;
const DEEPEST = 100;

/** A translated part, with the fewest and the most characters that it can match. */
interface Piece {
  readonly text: string;
  readonly least: number;
  readonly most: number;
}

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

function fixed(text: string, length: number): Piece {
  return { text, least: length, most: length };
}

function unsupported(what: string): PatternError {
  return new PatternError(`${what} is not supported`, true);
}

class Translator extends Reader {
  private flags = '';
  private depth = 0;
  private isBehind = false;
  private atomics = 0;
  /** Repeats of what may be empty. The languages end those differently, which an atomic group shows. */
  private emptyRepeats = 0;
  /** By number, less one. A group that is still open has no piece. */
  private readonly groups: (Piece | undefined)[] = [];
  private readonly names = new Map<string, number>();
  /** The groups that must have matched by here. JavaScript takes any other for an empty one. */
  private readonly matched: number[] = [];

  pattern(): string {
    for (let flags; this.hasMore() && (flags = this.take(/^\(\?([aimsux]+)\)/));)
      this.flags += flags[1] ?? '';
    refuseClash(this.flags, '');
    const { text } = this.alternatives();
    if (this.rest) throw new PatternError('a ")" has no "("');
    return text;
  }

  private hasMore(): boolean {
    return this.skip(this.flags.includes('x'));
  }

  private alternatives(): Piece {
    const known = this.matched.length;
    let whole = this.sequence();
    while (this.take(/^\|/)) {
      this.matched.length = known;
      const { text, least, most } = this.sequence();
      this.matched.length = known;
      whole = {
        text: `${whole.text}|${text}`,
        least: Math.min(whole.least, least),
        most: Math.max(whole.most, most),
      };
    }
    return whole;
  }

  private sequence(): Piece {
    let whole = fixed('', 0);
    while (this.hasMore() && !/^[|)]/.test(this.rest)) {
      const { text, least, most } = this.anchor() ?? this.repeated();
      whole = { text: whole.text + text, least: whole.least + least, most: whole.most + most };
    }
    return whole;
  }

  private anchor(): Piece | undefined {
    const [sign] = this.take(/^(?:[$^]|\\[AZzbB])/) ?? [];
    if (sign === undefined) return undefined;
    const isByLine = this.flags.includes('m');
    if (sign === '^') return fixed(isByLine ? '(?<![^\\n])' : START, 0);
    if (sign === '$') return fixed(isByLine ? '(?![^\\n])' : `(?=\\n?${END})`, 0);
    if (/b/i.test(sign)) return fixed(wordBoundary(this.flags, sign === '\\B'), 0);
    return fixed(sign === '\\A' ? START : END, 0);
  }

  private repeated(): Piece {
    const known = this.matched.length;
    const atom = this.atom();
    this.hasMore();
    const [repeat, sign, from = '', comma, to = '', manner = ''] = this.take(REPEAT) ?? [];
    if (repeat === undefined) return atom;
    const fewest = sign ? Number(sign === '+') : Number(from);
    const times = sign === '?' ? 1 : sign || (comma && !to) ? Infinity : Number(comma ? to : from);
    if (fewest > times) throw new PatternError('a repeat has its larger number first');
    this.matched.length = known;
    if (!atom.least) this.emptyRepeats++;

    const text = `${atom.text}{${fewest},${times === Infinity ? '' : times}}`;
    const piece = { least: atom.least * fewest, most: times && atom.most && atom.most * times };
    if (manner !== '+') return { ...piece, text: text + manner };
    if (!atom.least || atom.least !== atom.most)
      throw unsupported('a possessive repeat of something that varies in length');
    return this.atomic({ ...piece, text });
  }

  private atomic(body: Piece): Piece {
    // JavaScript matches a look-behind backwards, but its fixed length leaves nothing to give back.
    if (this.isBehind) return { ...body, text: `(?:${body.text})` };
    const name = `a${this.atomics++}`;
    return { ...body, text: `(?:(?=(?<${name}>${body.text}))\\k<${name}>)` };
  }

  private atom(): Piece {
    if (this.take(REPEAT)) throw new PatternError('nothing to repeat');
    if (this.take(/^\(/)) return this.group();
    if (this.take(/^\./)) return fixed(this.flags.includes('s') ? '[^]' : '[^\\n]', 1);
    const [, number] = this.take(/^\\(?![0-7]{3})([1-9]\d?)/) ?? [];
    if (number !== undefined) return this.reference(Number(number));
    const { ranges, kinds, isNegated } = this.characterClass();
    if (this.flags.includes('i') && ranges.some(([, high]) => high > LAST_CASED))
      throw unsupported('ignoring the case of a character beyond U+FFFF');
    return fixed(oneOf(ranges, kinds, this.flags, isNegated), 1);
  }

  private reference(number = 0): Piece {
    const group = this.groups[number - 1];
    if (!group) throw new PatternError('a reference is to a group that is unknown or still open');
    if (!this.matched.includes(number))
      throw unsupported('a reference to a group that is optional, repeated or in a look-around');
    if (this.flags.includes('i')) throw unsupported('a reference that ignores case');
    if (this.isBehind) throw unsupported('a reference in a look-behind');
    return { ...group, text: `\\k<g${number}>` };
  }

  private group(): Piece {
    const [, used] = this.take(/^\?P=([^)]*)\)/) ?? [];
    if (used !== undefined) return this.reference(this.names.get(used));
    if (this.take(/^\?\(/)) throw unsupported('a conditional group');
    const [, look] = this.take(/^\?(<?[=!])/) ?? [];
    if (look) return this.lookAround(look);
    if (this.take(/^\?>/)) {
      const before = this.emptyRepeats;
      const body = this.body();
      if (this.emptyRepeats > before)
        throw unsupported('an atomic group that repeats something which may be empty');
      return this.atomic(body);
    }
    const [, on, off = ''] = this.take(/^\?([aimsux]*)(?:-([imsx]+))?:/) ?? [];
    if (on === undefined) return this.capture();
    refuseClash(on, off);
    const dropped = on.includes('u') ? `${off}a` : off;
    const body = this.body(
      (this.flags + on).replace(/./g, (flag) => (dropped.includes(flag) ? '' : flag)),
    );
    return { ...body, text: `(?:${body.text})` };
  }

  private lookAround(look: string): Piece {
    const [known, wasBehind] = [this.matched.length, this.isBehind];
    const looksBehind = look.startsWith('<');
    this.isBehind = looksBehind;
    const { text, least, most } = this.body();
    [this.matched.length, this.isBehind] = [known, wasBehind];
    if (looksBehind && least !== most) throw new PatternError('a look-behind must have one length');
    return fixed(`(?:(?${look}${text}))`, 0);
  }

  private capture(): Piece {
    const [, name] = this.take(/^\?P<([\p{XID_Start}_]\p{XID_Continue}*)>/u) ?? [];
    if (name === undefined && this.rest.startsWith('?'))
      throw new PatternError(`"(${this.rest.slice(0, 3)}" opens no kind of group at this place`);
    if (name !== undefined && this.names.has(name))
      throw new PatternError('a group name is repeated');
    const number = this.groups.push(undefined);
    if (name !== undefined) this.names.set(name, number);
    const body = (this.groups[number - 1] = this.body());
    this.matched.push(number);
    return { ...body, text: `(?<g${number}>${body.text})` };
  }

  /** Reads up to a group's `)`. */
  private body(flags = this.flags): Piece {
    if (++this.depth > DEEPEST) throw new PatternError('groups are nested too deeply');
    const outer = this.flags;
    this.flags = flags;
    const body = this.alternatives();
    if (!this.take(/^\)/)) throw new PatternError('a "(" is never closed');
    this.flags = outer;
    this.depth--;
    return body;
  }
}

function refuseClash(on: string, off: string): void {
  if (on.includes('a') && on.includes('u'))
    throw new PatternError('the flags "a" and "u" exclude each other');
  if (off.split('').some((flag) => on.includes(flag)))
    throw new PatternError('a flag is turned both on and off');
}
