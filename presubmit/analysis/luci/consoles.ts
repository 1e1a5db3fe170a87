// Which bots LUCI's consoles should show, and do not.

import path from 'node:path';
import type { Bot } from '../../../generator/config/model';
import { Names } from '../../../generator/support/nearest';
import type { BotsContext, RuleContext } from '../../context';
import { botsByOwnWaterfall, isHalfKnown } from './waterfalls';

const COUNTS_AS_LISTED = /^buildbucket\/|^buildbot\/chromium\./;
const OF_CHROMIUM = /^buildbucket\/luci\.(?:chromium|chrome)[.-]|^buildbot\/chromium/;

interface Consoles {
  readonly dir: string;
  /** Each is `buildbucket/BUCKET/NAME` or `buildbot/WATERFALL/NAME`. */
  readonly ids: ReadonlySet<string>;
  readonly names: Names;
}

/** Gives undefined if there are no console files, or one of them does not parse. */
export function readConsoles({ luci }: BotsContext): Consoles | undefined {
  const files = luci?.consoles ?? [];
  if (!files[0] || files.some(({ mistake }) => mistake)) return undefined;
  const ids = new Set(files.flatMap(({ content = [] }) => content));
  const listed = [...ids].filter((id) => COUNTS_AS_LISTED.test(id));
  const names = new Names(listed.map((id) => id.slice(id.lastIndexOf('/') + 1)));
  return { dir: path.dirname(files[0].path), ids, names };
}

export function unlistedBots(context: RuleContext): Bot[] {
  const consoles = context.shared(readConsoles);
  if (!consoles || context.luci?.consoleWaiver !== undefined) return [];
  const { ids, names } = consoles;
  // Other projects show a few of Chromium's builders too, so the majority tells whose consoles these are.
  const isChromium = 2 * [...ids].filter((id) => OF_CHROMIUM.test(id)).length >= ids.size;
  return botsByOwnWaterfall(context)
    .filter((bots) => isChromium || isHalfKnown(bots, names))
    .flatMap((bots) => bots.filter(({ name }) => !names.has(name)));
}
