import { parse, type ScalarTag } from 'yaml';

/**
 * Where text belongs, an unquoted `28` is read as text. `!typed 28` stays a number even there. The
 * standard `!!int` cannot serve, since directories that use it have always been given text.
 */
export const TYPED_TAG: ScalarTag = {
  tag: '!typed',
  resolve(text, onError) {
    const isWord = /^[\w.+-]+$/.test(text) && text !== '-';
    const value: unknown = isWord ? parse(text, { schema: 'core', intAsBigInt: true }) : text;
    if (['bigint', 'number', 'boolean'].includes(typeof value)) return value;
    onError('!typed takes a number, true or false');
    return text;
  },
};
