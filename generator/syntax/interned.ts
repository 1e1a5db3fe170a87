const FIELD_NAME = /^[a-z_\d]{1,36}$/;

/**
 * V8's one copy of a text, which is what a property's name is, and a literal in the code. A slice of
 * a file is compared letter by letter at each `Map` look-up; these are compared by address.
 */
export function interned(text: string): string {
  // Only the name of a field can meet a literal.
  if (!FIELD_NAME.test(text)) return text;
  return Object.keys({ __proto__: null, [text]: true })[0] ?? text;
}

/** V8 hashes a longer text by its length alone, so a `Map` of such keys takes quadratic time. */
export const LONGEST_HASHED = 16_383;
