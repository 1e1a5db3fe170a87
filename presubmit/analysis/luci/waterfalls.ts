// Decides which of a directory's waterfalls LUCI's files can be expected to know.

import type { Bot } from '../../../generator/config/model';
import { groupBy } from '../../../generator/support/order';
import type { RuleContext } from '../../context';

/** In Chromium, the bots of these waterfalls are defined in other LUCI projects. */
const EXTERNAL_WATERFALLS = [
  'chrome',
  'chrome.gpu.fyi',
  'chrome.pgo',
  'chromeos.preuprev',
  'chromium.devtools-frontend',
  'client.devtools-frontend.integration',
  'client.openscreen.chromium',
  'client.v8.chromium',
  'client.v8.fyi',
  'internal.chrome.fyi',
  'internal.chromeos.fyi',
  'internal.optimization_guide',
  'internal.soda',
  'internal.translatekit',
  'tryserver.devtools-frontend',
  'tryserver.v8',
  'tryserver.webrtc',
  'webrtc.chromium.fyi.experimental',
];

/** Tells whether a waterfall's builders are defined in another LUCI project. */
export function isExternal({ directory, luci }: RuleContext, waterfall: string): boolean {
  const listed = directory.settings.get('external_waterfalls');
  if (listed) return listed.includes(waterfall);
  if (!EXTERNAL_WATERFALLS.includes(waterfall)) return false;
  return ![...(luci?.buildbucket?.content?.values() ?? [])].some((groups) => groups.has(waterfall));
}

/** The builders of these are kept in a private repository, although consoles may show them. */
export function isInternal(waterfall: string): boolean {
  return waterfall.startsWith('internal.');
}

/** Groups the bots by waterfall, and leaves out the external waterfalls. */
export function botsByOwnWaterfall(context: RuleContext): [Bot, ...Bot[]][] {
  const all = [...groupBy(context.directory.bots, ({ waterfall }) => waterfall).values()];
  return all.filter(([{ waterfallName }]) => !isExternal(context, waterfallName));
}

/** If a LUCI file knows under half of a waterfall's bots, we take them to be defined elsewhere. */
export function isHalfKnown(
  bots: readonly { readonly name: string }[],
  known: { has(name: string): boolean },
): boolean {
  return 2 * bots.filter(({ name }) => known.has(name)).length >= bots.length;
}
