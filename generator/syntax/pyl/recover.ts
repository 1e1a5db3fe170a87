import { ParseError, spanAt } from '../parse-error';
import { BracketRecovery } from '../recover-brackets';
import { type Recovery, recoveryOf } from '../recovery';
import type { Parsed } from '../tree';
import type { Container } from '../value';
import { parsePylValue } from './parse';

const TOKEN = /[ru]?(?:'(?:[^'\\\n]|\\.?){0,9999}'?|"(?:[^"\\\n]|\\.?){0,9999}"?)|[\w.+-]+/iy;

/** Each container around a mistake is read again, so the work is capped at this many whole readings. */
const MOST_READINGS = 20;
/**
 * In that budget, a failed reading costs at least `LEAST_COST` characters, and a short file counts
 * as `LEAST_LENGTH` long.
 */
const [LEAST_COST, LEAST_LENGTH] = [1000, 100_000];

export function recoverPyl(text: string): Recovery | undefined {
  let budget = MOST_READINGS * Math.max(text.length, LEAST_LENGTH);
  const read = (start: number): Parsed | undefined => {
    if (budget < 0)
      throw new ParseError('there are too many mistakes', spanAt(start), undefined, 'limit');
    try {
      const parsed = parsePylValue(text, start);
      budget -= parsed.tree.end - start;
      return parsed;
    } catch (thrown) {
      if (!(thrown instanceof ParseError) || thrown.rule === 'limit') throw thrown;
      const reached = thrown.message.endsWith('" is never closed') ? text.length : thrown.span.end;
      budget -= Math.max(LEAST_COST, reached - start);
      return undefined;
    }
  };
  const damaged = new Set<Container>();
  const root = new BracketRecovery(text, { token: TOKEN, read }, damaged).root(0);
  return root && recoveryOf(root, damaged);
}
