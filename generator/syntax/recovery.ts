// Reading goes on after a syntax error. These parts of that are common to .pyl and YAML.

import type { Span } from '../files/text-file';
import type { Parsed, SyntaxEntry } from './tree';
import { type Container, isContainer, type Key, type Value } from './value';

export interface Recovery extends Parsed {
  /** The containers that lost an entry, were mended by a guess, or hold one that is damaged. */
  readonly damaged: ReadonlySet<Container>;
}

export const MERGE_MARKER = /(?:<{7}|\|{7}|={7}|>{7})(?: [^\n]*)?(?=\n|$)/y;

/** Collects the entries of one list or mapping that can still be read. */
export class Salvage {
  isDamaged = false;
  private readonly kept = new Map<Key, { readonly value: Value; readonly entry: SyntaxEntry }>();
  private readonly lost: SyntaxEntry[] = [];

  constructor(
    readonly isList: boolean,
    private readonly damaged: Set<Container>,
  ) {}

  has(key: Key): boolean {
    return this.kept.has(key);
  }

  /** Both sides of a merge conflict can have the same key. The later one stays. */
  keep(entry: SyntaxEntry, value: Value): void {
    const key = this.isList ? this.kept.size : entry.key;
    this.kept.delete(key);
    this.kept.set(key, { value, entry: { ...entry, key } });
    this.isDamaged ||= isContainer(value) && this.damaged.has(value);
  }

  /** Notes what was typed of a broken entry, so that an editor can complete it. */
  lose(key: string, keySpan: Span | undefined, value: Span): void {
    this.lost.push({ key: this.isList ? this.kept.size : key, keySpan, value });
    this.isDamaged = true;
  }

  finish(span: Span & { readonly isUnclosed?: boolean }): Parsed {
    const kept = [...this.kept.values()];
    const value = this.isList
      ? kept.map((each) => each.value)
      : new Map(kept.map((each) => [String(each.entry.key), each.value]));
    if (this.isDamaged || span.isUnclosed) this.damaged.add(value);
    return {
      value,
      tree: { ...span, entries: kept.map(({ entry }) => entry), lost: this.lost },
    };
  }
}

/** Finishes a recovery. The outermost container always counts as damaged. */
export function recoveryOf(root: Parsed, damaged: Set<Container>): Recovery | undefined {
  return isContainer(root.value) ? { ...root, damaged: damaged.add(root.value) } : undefined;
}

/** Strips the quotes from a token as it was typed, even if the closing one is missing. */
export function unquoted(token: string): string {
  return /^[ru]?(['"])([^]*?)\1?$/i.exec(token)?.[2] ?? token;
}

/** Gives the end of the match that starts at `offset`, or `offset` if there is none. */
export function endOfMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}
