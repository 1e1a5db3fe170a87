import fs from 'node:fs';
import path from 'node:path';
import { decode } from '../../generator/files/encoding';
import { reasonFor } from '../../generator/findings/errors';
import { isFields, jsonOrUndefined } from '../../generator/support/unknown-json';
import { shorten } from '../../generator/support/wording';
import { HARNESSES } from '../harnesses';
import { type Case, InvalidTask, type ResultsFile } from '../harnesses/harness';

const LONGEST_MESSAGE = 4000;

/**
 * Reads a results file in any harness's format, since a wrapper or a command may write any of them.
 * Gives undefined for a whole file in some other format.
 */
export function readCases(file: string): Case[] | undefined {
  try {
    const content = parse(decode(fs.readFileSync(file)).text);
    for (const harness of Object.values(HARNESSES)) {
      const cases = harness.casesIn(content);
      if (cases) return cases.map(withShortMessage);
    }
    return undefined;
  } catch (thrown) {
    throw new InvalidTask(`its ${path.basename(file)} cannot be used: ${reasonFor(thrown)}`);
  }
}

function parse(text: string): ResultsFile {
  if (!text.trim()) throw new InvalidTask('it is empty');
  if (/^\s*</.test(text)) return { xml: text };
  const json = jsonOrUndefined(text);
  if (json === undefined) throw new InvalidTask('it is cut short, or is neither JSON nor XML');
  return isFields(json) ? { json } : {};
}

function withShortMessage(each: Case): Case {
  return each.message ? { ...each, message: shorten(each.message, LONGEST_MESSAGE) } : each;
}
