// All that the page shows is in its address, so a link survives a reload.

const FIELDS = ['view', 'q', 'only', 'waterfall', 'bot', 'test'] as const;

export type State = Readonly<Partial<Record<(typeof FIELDS)[number], string>>>;

export function readState(): State {
  const given = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(FIELDS.map((field) => [field, given.get(field) ?? undefined]));
}

export function linkTo(state: State): string {
  const pairs = FIELDS.flatMap((field) => {
    const value = state[field];
    return value ? [[field, value]] : [];
  });
  return `#${new URLSearchParams(pairs).toString()}`;
}

/** Makes the search for exactly this name. */
export function exactly(name: string): string {
  return `"${name}"`;
}
