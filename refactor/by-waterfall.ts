// Chromium groups the bots of a long exception under comments that name their waterfalls.

import type { Bot } from '../generator/config/model';
import { commentsOf } from '../generator/edit/edit-document';
import { orderOf, sortedPosition } from '../generator/edit/order';
import type { Address, Edit } from '../generator/findings/edit';
import type { Project } from '../generator/project/project';
import { groupBy } from '../generator/support/order';
import {
  entriesOf,
  isContainer,
  isString,
  type Key,
  type Value,
  valueAt,
} from '../generator/syntax/value';
import type { Workbench } from './change';

/** An edit that gives a bot its entry in one section of a test's exceptions. */
export interface NewEntry {
  readonly bot: Bot;
  readonly section: Address;
  readonly edit: Extract<Edit<Value>, { op: 'set' | 'insert' | 'copy' }>;
  /** Further edits, to what is inside the entry. */
  readonly inside?: readonly Edit<Value>[];
}

/** An entry of a section, with its bot's waterfall or, if that is unclear, the heading above it. */
interface Member {
  readonly key: Key;
  readonly name: string;
  readonly waterfall?: string;
}

/** An entry may need the heading that the one before it wrote, so a section gains one in each batch. */
export function addToSections(bench: Workbench, entries: readonly NewEntry[]): void {
  const queues = [...groupBy(entries, ({ section }) => JSON.stringify(section)).values()];
  for (let round = 0; queues.some((queue) => queue[round]); round++) {
    const batch = queues.flatMap((queue) => queue[round] ?? []);
    bench.edit(
      batch.flatMap((entry) => [underItsWaterfall(bench.project, entry), ...(entry.inside ?? [])]),
    );
  }
}

/** Gives the waterfall that a comment names, if the comment is nothing but that name. */
export function waterfallHeadedBy({ directory }: Project, comment: string): string | undefined {
  return directory.waterfalls
    .map((each) => each.get('name'))
    .find((name) => comment === `# ${name ?? ''}`);
}

/** In a section without such headings, the edit stays as it is. */
function underItsWaterfall(project: Project, { bot, section, edit }: NewEntry): Edit<Value> {
  const members = groupedMembersOf(project, section);
  if (!members.length) return edit;
  const group = members.filter(({ waterfall }) => waterfall === bot.waterfallName);
  if (group[0]) {
    const order = orderOf(group.map(({ name }) => name));
    const earlier = group.findLast(({ name }) => !order || order(name, bot.name) < 0);
    // A heading belongs to the entry below it, so a new one cannot go first in its group.
    return { ...edit, placement: { after: (earlier ?? group[0]).key } };
  }
  const firsts = members.filter(({ waterfall }, at) => waterfall !== members[at - 1]?.waterfall);
  const next =
    firsts[
      sortedPosition(
        firsts.map(({ waterfall = '' }) => waterfall),
        bot.waterfallName,
      )
    ];
  return {
    ...edit,
    placement: next ? { before: next.key } : 'end',
    comment: `${bot.waterfallName}\n${edit.comment ?? ''}`,
  };
}

/** Gives no entries for a section in which no comment names a waterfall. */
function groupedMembersOf(project: Project, { file, path }: Address): Member[] {
  const { bots, sources } = project.directory;
  const document = sources.documentAt(file);
  const section = valueAt(document?.value, path);
  if (!document || !isContainer(section)) return [];
  let heading: string | undefined;
  const members = [...entriesOf(section)].map(([key, value]): Member => {
    const comments = commentsOf(document, [...path, key]);
    const headings = [...comments.heading, ...comments.own].map((each) =>
      waterfallHeadedBy(project, each),
    );
    heading = headings.find(Boolean) ?? heading;
    const name = isString(value) ? value : String(key);
    const [bot, namesake] = bots.filter((each) => each.name === name || each.fullName === name);
    return { key, name, waterfall: bot && !namesake ? bot.waterfallName : heading };
  });
  return heading ? members : [];
}
