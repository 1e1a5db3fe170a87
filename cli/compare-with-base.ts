import path from 'node:path';
import { workingTree } from '../generator/files/files';
import { filesAtRevision } from '../generator/files/git-files';
import { Repository } from '../generator/files/repository';
import { baselineAt } from '../query/diff/baseline';
import { compareVersions, type Comparison } from '../query/diff/compare';
import { type BotSet, NO_BOTS, type Origin } from '../checkout/bot-set';
import { botSetFor, type BotSetOptions, sourceOf, warnOfAll } from './bot-set-options';

/** Opens the newer side of a comparison. A folder of `--specs` may have gone since the base. */
export function botSetBesideBase(options: BotSetOptions & { readonly base?: string }): BotSet {
  const isGone = (given: string): boolean => {
    const dir = path.resolve(given);
    if (workingTree.list(dir) || !Repository.find(dir)) return false;
    return filesAtRevision(dir, options.base ?? 'HEAD').list(dir) !== undefined;
  };
  const specs = options.specs?.filter((dir) => !isGone(dir));
  return specs?.length === 0 ? NO_BOTS : botSetFor({ ...options, specs });
}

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
