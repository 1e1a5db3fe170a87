// JSON that another program wrote, whose shape is not known until it is checked.

export type Fields = Readonly<Record<string, unknown>>;

/** Gives undefined for text that is not JSON. */
export function jsonOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isListOf<T>(value: unknown, isItem: (item: unknown) => item is T): value is T[] {
  return Array.isArray(value) && value.every(isItem);
}

export function isTexts(value: unknown): value is string[] {
  return isListOf(value, (item) => typeof item === 'string');
}
