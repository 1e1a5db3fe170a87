import { Names } from '../../generator/support/nearest';

/**
 * The names that are defined and not used. One that an unknown name was probably meant to be
 * counts as used, since the misspelling has its own finding.
 */
export function unusedAmong(defined: Iterable<string>, used: Iterable<string>): string[] {
  const all = [...defined];
  const meant = new Set([...new Set(used)].flatMap(meaning(all)));
  return all.filter((name) => !meant.has(name));
}

/** A name if it is defined, else the defined ones that it runs together, or the one nearest to it. */
export function meaning(defined: Iterable<string>): (name: string) => string[] {
  const names = new Names(defined);
  return (name) =>
    names.has(name) ? [name] : (names.partsOf(name) ?? names.near(name).slice(0, 1));
}
