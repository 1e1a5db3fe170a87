// Tells which of LUCI's files a check has read, and which rules it could not run.

import { displayPath } from '../../../generator/files/text-file';
import { series } from '../../../generator/support/wording';
import type { Luci, LuciFile } from '../../../checkout/luci/luci';
import type { Rule } from '../../rule';

export type LuciNeed = Pick<Rule, 'id' | 'luciFile'>;

interface LuciNote {
  readonly text: string;
  /** A file is there but does not parse, which nobody would guess from a check that passes. */
  readonly isWarning: boolean;
}

export function luciNotes(luci: Luci, rules: readonly LuciNeed[]): LuciNote[] {
  const files: Record<NonNullable<Rule['luciFile']>, readonly LuciFile<unknown>[]> = {
    'cr-buildbucket.cfg': luci.buildbucket ? [luci.buildbucket] : [],
    'luci-milo.cfg': luci.consoles,
  };
  return Object.entries(files).flatMap(([name, found]) => {
    const ids = rules.filter(({ luciFile }) => luciFile === name).map(({ id }) => id);
    if (!ids.length) return [];
    const off = `${series(ids)} ${ids.length > 1 ? 'are' : 'is'} off`;
    const broken = found.find(({ mistake }) => mistake)?.mistake;
    if (broken)
      return {
        text: `${broken.at.file}:${broken.at.line}: ${broken.message}, so ${off}`,
        isWarning: true,
      };
    const waiver = name === 'luci-milo.cfg' ? luci.consoleWaiver : undefined;
    const read = `Read ${series(found.map(({ path }) => displayPath(path)))}`;
    const text = !found.length
      ? `There is no ${name} under ${displayPath(luci.infraDir)}, so ${off}.`
      : `${read}${waiver === undefined ? '' : `, but ${off}, as ${displayPath(waiver)} asks`}.`;
    return { text, isWarning: false };
  });
}
