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

/** Groups the bots by waterfall, and leaves out the external waterfalls. */
export function botsByOwnWaterfall({ directory, luci }: RuleContext): [Bot, ...Bot[]][] {
  const { bots, settings } = directory;
  const builders = [...(luci?.buildbucket?.content?.values() ?? [])];
  const isDefinedHere = (group: string): boolean => builders.some((groups) => groups.has(group));
  const external = new Set(
    settings.get('external_waterfalls') ??
      EXTERNAL_WATERFALLS.filter((name) => !isDefinedHere(name)),
  );
  const own = bots.filter(({ waterfallName }) => !external.has(waterfallName));
  return [...groupBy(own, ({ waterfall }) => waterfall).values()];
}

/** If a LUCI file knows under half of a waterfall's bots, we take them to be defined elsewhere. */
export function isHalfKnown(bots: readonly Bot[], known: { has(name: string): boolean }): boolean {
  return 2 * bots.filter(({ name }) => known.has(name)).length >= bots.length;
}
