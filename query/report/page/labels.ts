// Shortens names that differ only near their ends, as most long names of tests and bots do.

/** A word takes the separators before it. */
const WORD = /[\s_./-]*[^\s_./-]+|[\s_./-]+/g;

/** Gives a label for each name. All fit, and different names get different labels. */
export function labelsFor(
  names: readonly string[],
  fits: (label: string) => boolean,
): Map<string, string> {
  const split = new Map(names.map((name) => [name, name.match(WORD) ?? []]));
  const followers = new Map<string, Set<string | undefined>>();
  for (const words of split.values()) {
    for (let index = 0; index <= words.length; index++) {
      const start = words.slice(0, index).join('');
      followers.set(start, (followers.get(start) ?? new Set()).add(words[index]));
    }
  }
  const labels = new Map<string, string>();
  const taken = new Set(names.filter(fits));
  split.forEach((words, name) => {
    if (fits(name)) return void labels.set(name, name);
    const forks = (start: string): boolean => (followers.get(start)?.size ?? 0) > 1;
    const isTelling = (index: number): boolean =>
      forks(words.slice(0, index).join('')) || (index === words.length - 1 && forks(name));
    let label = shortened(words, isTelling, fits);
    for (let number = 2; taken.has(label); number++)
      label = `${shortened(words, isTelling, (each) => fits(`${each} #${number}`))} #${number}`;
    labels.set(name, label);
    taken.add(label);
  });
  return labels;
}

/**
 * A telling word is one at which the name parts from another, or ends while another goes on. The
 * other words go first, from the end; then the telling ones, from the start. The first
 * word is cut only as a last resort.
 */
function shortened(
  words: readonly string[],
  isTelling: (index: number) => boolean,
  fits: (label: string) => boolean,
): string {
  const later = [...words.keys()].slice(1);
  const telling = later.filter(isTelling);
  const order = [...later.filter((index) => !isTelling(index)).reverse(), ...telling.slice(0, -1)];
  const left: (string | undefined)[] = [...words];
  const text = (): string =>
    left
      .map((word, index) => word ?? (left[index - 1] === undefined ? '' : '…'))
      .join('')
      .replace(/…[\s_./-]+/g, '…');
  for (const index of order) {
    left[index] = undefined;
    if (fits(text())) return text();
  }
  const letters = Array.from(text());
  const ends = (amount: number): string =>
    [...letters.slice(0, amount), '…', ...letters.slice(letters.length - amount)].join('');
  let amount = Math.min(letters.length >> 1, 40);
  while (amount > 0 && !fits(ends(amount))) amount--;
  return ends(amount).replace(/…+/g, '…');
}
