// A misspelt `basic_suites` makes the suites look like those of the 2018 edition, and everything in
// them like a mistake. The other sections hide their suites in the same way.

import { error, type Finding } from '../findings/finding';
import { didYouMean, Names } from '../support/nearest';
import { quote } from '../support/wording';
import { respell } from '../syntax/entry-fixes';
import type { Sources } from '../syntax/sources';
import { atKey, child, isContainer, isMapping, isString, type Value } from '../syntax/value';

const BASIC = 'basic_suites';
const SECTIONS = [BASIC, 'compound_suites', 'matrix_compound_suites'];

interface MisspeltSection {
  readonly meant: string;
  readonly finding: Finding;
}

/**
 * Finds a misspelt section of `test_suites`. A key is blamed only if it hides a suite that a bot
 * names, so this never refuses a directory that could be built.
 */
export function misspeltSection(
  sources: Sources,
  suites: Value | undefined,
  waterfalls: Value | undefined,
): MisspeltSection | undefined {
  if (!isMapping(suites)) return undefined;
  const absent = new Names(SECTIONS.filter((section) => !suites.has(section)));
  for (const [key, section] of suites) {
    const meant = /suit/i.test(key) && !SECTIONS.includes(key) ? absent.slipFor(key) : undefined;
    if (meant === undefined || !isMapping(section)) continue;
    const tables = suites.has(BASIC) ? SECTIONS.map((each) => suites.get(each)) : [suites];
    const isDefined = (name: string): boolean =>
      tables.some((table) => child(table, name) !== undefined);
    const isHidden = (name: string): boolean =>
      [section, ...SECTIONS.map((each) => suites.get(each))].some(
        (table) => child(table, name) !== undefined,
      );
    if (!suitesOfBots(waterfalls).some((name) => isHidden(name) && !isDefined(name))) continue;
    const ref = atKey(suites, key);
    const message = `${quote(key)} is not a section, so the suites in it are not found`;
    const more = { hint: didYouMean([meant]), fixes: respell(sources, ref, meant) };
    return { meant, finding: sources.locate(error('schema', ref, message, more)) };
  }
  return undefined;
}

/**
 * Lists the suites that bots name. It assumes no shape, since the waterfalls cannot be validated
 * until the edition is known.
 */
function suitesOfBots(waterfalls: Value | undefined): string[] {
  const itemsOf = (value: Value | undefined): Value[] =>
    isContainer(value) ? [...value.values()] : [];
  return itemsOf(waterfalls)
    .flatMap((waterfall) => itemsOf(child(waterfall, 'machines')))
    .flatMap((machine) => itemsOf(child(machine, 'test_suites')))
    .filter(isString);
}
