// Which of a checkout's trybots a change must pass.

import { groupBy } from '../generator/support/order';
import type { BotSet, ListedBot } from './bot-set';
import type { QueuedBuilder } from './luci/commit-queue';
import { type Trybots, trybotsOf } from './trybots';

export interface CommitQueue {
  /** The trybots that every run starts. */
  readonly trybots: Trybots;
  readonly sometimes: readonly string[];
  /** Builders whose tests are not known here. One of another project has its whole name. */
  readonly unknown: readonly string[];
  /** Missing if `mirrors` stands in for `commit-queue.cfg`. */
  readonly file?: string;
}

/** Gives undefined if nothing says what the queue runs, or its file does not parse. */
export function commitQueueOf(botSet: BotSet, known = trybotsOf(botSet)): CommitQueue | undefined {
  const { luci, mirrors } = botSet;
  const config = luci?.commitQueue;
  if (config ? config.mistake : !mirrors.size) return undefined;
  const builders =
    config?.content ??
    [...mirrors.keys()].map((name) => ({ id: name, project: '', name, isAlways: true }));
  const own = (config && luci.projectName) ?? likeliestProject(builders, known);

  const trybots = new Map<string, readonly ListedBot[]>();
  const [sometimes, unknown] = [new Set<string>(), new Set<string>()];
  for (const { id, project, name, isAlways } of builders) {
    const bots = project === own ? known.get(name) : undefined;
    if (!bots?.length) unknown.add(project === own ? name : id);
    else if (isAlways) trybots.set(name, bots);
    else sometimes.add(name);
  }
  return { trybots, sometimes: [...sometimes], unknown: [...unknown], file: config?.path };
}

/** Without `project.cfg`, the checkout's project is taken to be the one with most of its trybots. */
function likeliestProject(builders: readonly QueuedBuilder[], known: Trybots): string | undefined {
  const ours = builders.filter(({ name }) => known.has(name));
  const byProject = [...groupBy(ours, ({ project }) => project)];
  return byProject.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}
