import { baselineAt } from '../query/diff/baseline';
import { compareVersions, type Comparison } from '../query/diff/compare';
import type { BotSet, Origin } from '../checkout/bot-set';
import { type BotSetOptions, sourceOf, warnOfAll } from './bot-set-options';

/** Compares bots with a git revision, and prints any warnings about that revision. */
export function compareWithBase(
  botSet: BotSet,
  revision: string,
  options: BotSetOptions,
  bot?: string,
): Comparison {
  const baseline = baselineAt(sourceOf(options), revision, botSet);
  warnOfAll([...baseline.warnings, ...caveats(baseline, botSet, revision)], options);
  return compareVersions(baseline, botSet, revision, bot);
}

/** Says what a reader would expect to see in the comparison, and why it is not there. */
function caveats(old: BotSet, now: BotSet, revision: string): string[] {
  const waterfalls = ({ bots }: BotSet, origin: Origin): Set<string> =>
    new Set(bots.filter((bot) => bot.origin === origin).map(({ waterfall }) => waterfall));
  const built = waterfalls(old, 'sources');
  const orphaned = [...waterfalls(now, 'orphan')].filter((name) => built.has(name));
  const unread = ({ luci }: BotSet, where: string): string[] => {
    const { at, message = '' } = luci?.commitQueue?.mistake ?? {};
    return at ? [`${at.file}:${at.line}${where}: ${message}; the commit queue is left out`] : [];
  };
  return [
    ...orphaned.map(
      (name) => `${name}.json has lost its waterfall, but its bots run until it is deleted`,
    ),
    ...unread(now, ''),
    ...unread(old, ` at ${revision}`),
  ];
}
