const [ANY_RUN, OPTIONAL] = [Symbol('*'), Symbol('?')];
type Token = string | symbol;

/**
 * Matches the launcher's wildcards: `*` is any run of characters, `?` is one or none, and a
 * backslash escapes either. All ways to match are followed at once, since a RegExp could backtrack
 * for hours.
 */
export function wildcardMatcher(pattern: string): (name: string) => boolean {
  const tokens = (pattern.match(/\\[*?]|[^]/gu) ?? []).map((token): Token => {
    if (token === '*' || token === '?') return token === '*' ? ANY_RUN : OPTIONAL;
    return token.replace(/^\\(?=.)/, '');
  });
  const literals = tokens
    .map((token) => (typeof token === 'string' ? token : '\n'))
    .join('')
    .split('\n');

  // A wildcard may match nothing. The loop also visits the positions that it adds, so it skips runs.
  const withSkips = (positions: Set<number>): Set<number> => {
    for (const position of positions)
      if (typeof tokens[position] === 'symbol') positions.add(position + 1);
    return positions;
  };
  return (name) => {
    if (!literals.every((literal) => name.includes(literal))) return false;
    let positions = withSkips(new Set([0]));
    for (const character of name) {
      const next = new Set<number>();
      for (const position of positions) {
        const token = tokens[position];
        if (token === ANY_RUN) next.add(position);
        else if (token === OPTIONAL || token === character) next.add(position + 1);
      }
      positions = withSkips(next);
    }
    return positions.has(tokens.length);
  };
}
