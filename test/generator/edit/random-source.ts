// Random sources in random styles. Every name is unique, and each comment names its owner.

export function randomFrom(seed: number) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const below = (bound: number) => (state = (state * 48271) % 2147483647) % bound;
  const pick = <T>(items: readonly T[]): T => items[below(items.length)];
  return { below, pick };
}

export type Random = ReturnType<typeof randomFrom>;

/** A tidy source has one style throughout, sorted tables, and no empty or one-line containers. */
export function randomSource({ below, pick }: Random, isYaml: boolean, isTidy = false) {
  let count = 100;
  const name = () => `${isTidy ? 'k' : pick(['a', 'k', 'z'])}${count++}`;
  const data = (depth: number) => {
    const kind = depth ? below(depth > 2 ? 1 : 4) : 2;
    const size = Number(isTidy || !depth) + below(4);
    if (kind === 0) return name();
    if (kind === 1) return Array.from({ length: size }, () => data(below(3) ? 3 : depth + 1));
    return Object.fromEntries(Array.from({ length: size }, () => [name(), data(depth + 1)]));
  };
  const value = data(0);
  const step = pick(['  ', '    ']);
  const dashStep = pick(['', step]);
  const quote = pick(isYaml ? ['', '', '"'] : ["'", '"']);
  const lastComma = pick([',', '']);
  const quoted = (text) => quote + text + quote;
  const isScalar = (item) => typeof item === 'string';
  const membersOf = (item) =>
    Array.isArray(item) ? item.map((each) => [undefined, each]) : Object.entries(item);
  const bracketsOf = (item) => (Array.isArray(item) ? '[]' : '{}');
  const oneLine = (item) => {
    if (isScalar(item)) return quoted(item);
    const members = membersOf(item).map(
      ([key, each]) => (key ? `${quoted(key)}: ` : '') + oneLine(each),
    );
    return bracketsOf(item)[0] + members.join(', ') + bracketsOf(item)[1];
  };
  const beside = (owner) => (owner && !below(4) ? `  # beside ${owner}` : '');
  const lead = (owner, indent, index) =>
    (!isTidy && index && !below(6) ? pick(['\n', '\n', `\n${indent}# loose\n\n`]) : '') +
    (owner && !below(4) ? `${indent}# above ${owner}\n` : '') +
    indent;
  const staysOnLine = (item) =>
    isScalar(item) || (!isTidy && (!membersOf(item).length || !below(4)));

  /** Gives the text, and the comment that follows its comma. */
  const bracketed = (item, indent, owner) => {
    if (staysOnLine(item)) return [oneLine(item), beside(owner)];
    const members = membersOf(item);
    let [text, comment] = [bracketsOf(item)[0], beside(owner)];
    members.forEach(([key, each], index) => {
      const own = key ?? (isScalar(each) && each);
      const [inner, after] = bracketed(each, indent + step, own);
      text += `${comment}\n${lead(own, indent + step, index)}${key ? `${quoted(key)}: ` : ''}${inner}`;
      text += index < members.length - 1 ? ',' : lastComma;
      comment = after;
    });
    const hugs = !isTidy && isScalar(members.at(-1)![1]) && !below(4);
    return hugs
      ? [text + bracketsOf(item)[1], comment]
      : [`${text}${comment}\n${indent}${bracketsOf(item)[1]}`, ''];
  };
  const block = (item, indent, isCompact = false) =>
    membersOf(item)
      .map(([key, each], index) => {
        const own = key ?? (isScalar(each) && each);
        const head =
          (isCompact && !index ? '' : lead(own, indent, index)) + (key ? `${quoted(key)}:` : '-');
        if (staysOnLine(each)) return `${head} ${oneLine(each)}${beside(own)}\n`;
        if (!isTidy && !below(6)) return `${head} ${bracketed(each, indent, own).join('')}\n`;
        if (!key) return `${head} ${block(each, `${indent}  `, true)}`;
        return `${head}${beside(own)}\n${block(each, indent + (Array.isArray(each) ? dashStep : step))}`;
      })
      .join('');

  const body = isYaml ? block(value, '') : `${bracketed(value, '', false).join('')}\n`;
  const text =
    pick(['', isTidy ? '' : '# Copyright\n', '# About\n\n']) + (below(5) ? body : body.trimEnd());
  return { value, text };
}

/** Every entry of plain data, with its path. */
export function entriesIn(data, path: (string | number)[] = []) {
  if (typeof data !== 'object') return [];
  const members = Array.isArray(data) ? [...data.entries()] : Object.entries(data);
  return members.flatMap(([key, item]) => [
    { path: [...path, key], item },
    ...entriesIn(item, [...path, key]),
  ]);
}
