// Where a bot goes in an exception: never under another bot's reason, and in its waterfall's group
// where comments name the waterfalls, as they do in Chromium's long exceptions.

import type { Bot } from '../generator/config/model';
import { commentOver, commentsOf } from '../generator/edit/comment-owners';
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
  /** An item right below this one would seem to share a reason that is written above. */
  readonly isUnderReason: boolean;
  readonly startsReason: boolean;
}

/** An entry may need the heading that the one before it wrote, so a section gains one in each batch. */
export function addToSections(bench: Workbench, entries: readonly NewEntry[]): void {
  const queues = [...groupBy(entries, ({ section }) => JSON.stringify(section)).values()];
  for (let round = 0; queues.some((queue) => queue[round]); round++) {
    const batch = queues.flatMap((queue) => queue[round] ?? []);
    bench.edit(batch.flatMap((entry) => [placed(bench.project, entry), ...(entry.inside ?? [])]));
  }
}

/** Gives the waterfall that a comment names, if the comment is nothing but that name. */
export function waterfallHeadedBy({ directory }: Project, comment: string): string | undefined {
  return directory.waterfalls
    .map((each) => each.get('name'))
    .find((name) => comment === `# ${name ?? ''}`);
}

function placed(project: Project, { bot, section, edit }: NewEntry): Edit<Value> {
  const { members, isGrouped } = membersOf(project, section);
  if (isGrouped) return inItsGroup(members, bot, edit);
  if (edit.op !== 'insert' || edit.placement) return edit;
  const order = orderOf(members.map(({ name }) => name));
  const index = order
    ? sortedPosition(
        members.map(({ name }) => name),
        bot.name,
        order,
      )
    : members.length;
  if (!members[index - 1]?.isUnderReason) return edit;
  if (edit.comment?.trim()) return afterReason(members, index - 1, edit);
  const free = members.slice(0, index).findLast(({ isUnderReason }) => !isUnderReason);
  return { ...edit, placement: free ? { after: free.key } : { before: 0 } };
}

/** A comment of its own, after the last bot that shares a reason, sets an entry apart from those. */
function afterReason(
  members: readonly Member[],
  index: number,
  edit: NewEntry['edit'],
): Edit<Value> {
  const next = members.slice(index + 1).find((each) => each.startsReason || !each.isUnderReason);
  return { ...edit, placement: next ? { before: next.key } : 'end', isAbove: true };
}

function inItsGroup(members: readonly Member[], bot: Bot, edit: NewEntry['edit']): Edit<Value> {
  const headed = { ...edit, comment: `${bot.waterfallName}\n${edit.comment ?? ''}` };
  const group = members.filter(({ waterfall }) => waterfall === bot.waterfallName);
  if (group[0]) {
    const order = orderOf(group.map(({ name }) => name));
    // A heading belongs to the entry below it, so a new one cannot go first in its group.
    const earlier = group.findLast(({ name }) => !order || order(name, bot.name) < 0) ?? group[0];
    if (!earlier.isUnderReason) return { ...edit, placement: { after: earlier.key } };
    const hasReason = !!edit.comment?.trim();
    const free = hasReason ? undefined : group.findLast(({ isUnderReason }) => !isUnderReason);
    if (free) return { ...edit, placement: { after: free.key } };
    return afterReason(members, members.indexOf(earlier), hasReason ? edit : headed);
  }
  const firsts = members.filter(({ waterfall }, at) => waterfall !== members[at - 1]?.waterfall);
  const next =
    firsts[
      sortedPosition(
        firsts.map(({ waterfall = '' }) => waterfall),
        bot.waterfallName,
      )
    ];
  return { ...headed, placement: next ? { before: next.key } : 'end' };
}

function membersOf(
  project: Project,
  { file, path }: Address,
): { members: Member[]; isGrouped: boolean } {
  const { bots, sources } = project.directory;
  const document = sources.documentAt(file);
  const section = valueAt(document?.value, path);
  if (!document || !isContainer(section)) return { members: [], isGrouped: false };
  let heading: string | undefined;
  const members = [...entriesOf(section)].map(([key, value]): Member => {
    const comments = commentsOf(document, [...path, key]);
    const headings = [...comments.heading, ...comments.own].map((each) =>
      waterfallHeadedBy(project, each),
    );
    heading = headings.find(Boolean) ?? heading;
    const name = isString(value) ? value : String(key);
    const [bot, namesake] = bots.filter((each) => each.name === name || each.fullName === name);
    const over = isString(value)
      ? commentOver(document, [...path, key])
      : { lines: [], isDirect: false };
    return {
      key,
      name,
      waterfall: bot && !namesake ? bot.waterfallName : heading,
      isUnderReason: over.lines.some((line) => !waterfallHeadedBy(project, line)),
      startsReason: over.isDirect,
    };
  });
  return { members, isGrouped: heading !== undefined };
}
