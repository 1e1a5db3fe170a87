import { firstWhere } from './order';
import { quote, series } from './wording';

/** After this many comparisons, a `Names` stops trying every name and tries only the likely ones. */
const FULL_SEARCH_BUDGET = 50_000;
const NEIGHBOURS = 8;
const LONGEST_COMPARED = 200;

/** Counts the edits between two texts, with a swap of neighbours as one. It stops at `most + 1`. */
export function editDistance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1;
  if (lettersApart(a, b) > most) return most + 1;
  let older: number[] = [];
  let above = [0];
  for (let column = 1; column <= b.length; column++) above.push(column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let best = i;
    for (let j = 1; j <= b.length; j++) {
      const replace = (above[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      let cost = Math.min(replace, (above[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        cost = Math.min(cost, (older[j - 2] ?? 0) + 1);
      }
      row.push(cost);
      best = Math.min(best, cost);
    }
    if (best > most) return most + 1;
    [older, above] = [above, row];
  }
  return Math.min(above[b.length] ?? 0, most + 1);
}

const letterCounts = new Int32Array(128);

/** How many letters one text has that the other lacks. No fewer edits can do, and it is far quicker. */
function lettersApart(a: string, b: string): number {
  letterCounts.fill(0);
  for (let index = 0; index < a.length; index++) {
    const letter = a.charCodeAt(index) & 127;
    letterCounts[letter] = (letterCounts[letter] ?? 0) + 1;
  }
  let shared = 0;
  for (let index = 0; index < b.length; index++) {
    const letter = b.charCodeAt(index) & 127;
    const left = letterCounts[letter] ?? 0;
    if (left > 0) shared++;
    letterCounts[letter] = left - 1;
  }
  return Math.max(a.length, b.length) - shared;
}

const forwards = (name: string): string => name.slice(0, LONGEST_COMPARED).toLowerCase();
const backwards = (name: string): string => forwards(name).split('').reverse().join('');

/** Gives a search for a name's neighbours, with all names sorted by what `spell` makes of them. */
function neighbourhood(
  names: readonly string[],
  spell: (name: string) => string,
): (name: string) => string[] {
  const index = names
    .map((name) => ({ name, text: spell(name) }))
    .sort((a, b) => Number(a.text > b.text) - Number(a.text < b.text));
  return (name) => {
    const text = spell(name);
    const low = firstWhere(index, (item) => item.text >= text);
    return index.slice(Math.max(0, low - NEIGHBOURS), low + NEIGHBOURS).map((item) => item.name);
  };
}

/** Finds which known name a misspelt one meant. Reuse one instance, since it limits its total work. */
export class Names {
  private readonly names: readonly string[];
  private readonly known: ReadonlySet<string>;
  /** One wrong name can stand in thousands of places. */
  private readonly answers = new Map<string, readonly string[]>();
  private budget = FULL_SEARCH_BUDGET;
  private neighbourhoods?: readonly ((name: string) => string[])[];

  constructor(names: Iterable<string>) {
    this.known = new Set(names);
    this.names = [...this.known];
  }

  get size(): number {
    return this.names.length;
  }

  has(name: string): boolean {
    return this.known.has(name);
  }

  /** Tells whether the next search tries every name. After many, only likely ones are tried. */
  get searchesAll(): boolean {
    return this.budget > 0 || this.names.length <= 4 * NEIGHBOURS;
  }

  /** Lists the names at most `most` edits away, ignoring case, nearest first. */
  near(name: string, most = Math.max(1, Math.round(name.length / 3))): string[] {
    const question = `${most} ${name}`;
    const answer = this.answers.get(question) ?? this.search(name, most);
    this.answers.set(question, answer);
    return [...answer];
  }

  /** Finds the known name that this one is a typo of. It is stricter than `near`. */
  slipFor(name: string): string | undefined {
    return this.near(name, name.length < 8 ? 1 : Math.max(2, name.length >> 3))[0];
  }

  /** Gives a hint for an unknown name: the nearest names, or all if there are few. */
  suggest(name: string, howMany = 1): string | undefined {
    const near = this.near(name);
    if (near.length) return didYouMean(near.slice(0, howMany));
    if (!this.names.length || this.names.length > 8) return undefined;
    return `Choose from ${series(this.names.map(quote), 8, 'or')}.`;
  }

  /** Splits a name into known names, as when missing commas have joined a list's items. */
  partsOf(name: string): string[] | undefined {
    if (name.length > LONGEST_COMPARED) return undefined;
    const upTo: (string[] | undefined)[] = [[]];
    for (let start = 0; start < name.length; start++) {
      const before = upTo[start];
      if (before?.length && name[start] === ' ') upTo[start + 1] ??= before;
      for (let end = start + 1; before && end <= name.length; end++) {
        if (this.has(name.slice(start, end))) upTo[end] ??= [...before, name.slice(start, end)];
      }
    }
    const parts = upTo[name.length];
    return parts && parts.length > 1 ? parts : undefined;
  }

  /** Gives a hint for an unknown item of a list, where a comma may be missing. */
  suggestItem(name: string): string | undefined {
    return this.missingComma(name) ?? this.suggest(name);
  }

  missingComma(name: string): string | undefined {
    const parts = this.partsOf(name);
    return parts && `Is a comma missing between ${series(parts.map(quote))}?`;
  }

  private search(name: string, most: number): string[] {
    const text = forwards(name);
    return this.candidates(name)
      .map((known) => ({ known, edits: editDistance(text, forwards(known), most) }))
      .filter(({ known, edits }) => edits <= most && known !== name)
      .sort((a, b) => a.edits - b.edits)
      .map(({ known }) => known);
  }

  // A typo leaves the start or the end of a name intact, so the original sorts next to it either
  // forwards or backwards. That keeps many misses among many names from taking quadratic time.
  private candidates(name: string): readonly string[] {
    if (this.searchesAll) {
      this.budget -= this.names.length;
      return this.names;
    }
    this.neighbourhoods ??= [forwards, backwards].map((spell) => neighbourhood(this.names, spell));
    return [...new Set(this.neighbourhoods.flatMap((around) => around(name)))];
  }
}

export function didYouMean(names: readonly string[]): string {
  return `Did you mean ${series(names.map(quote), names.length, 'or')}?`;
}
