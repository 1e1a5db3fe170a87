// Where a bot goes in an exception: never under another bot's reason, and in its waterfall's group
// where comments name the waterfalls, as they do in Chromium's long exceptions.

import type { Bot } from '../generator/config/model';
import { commentOver } from '../generator/edit/comment-owners';
import { isSorted, orderOf, sortedPosition } from '../generator/edit/order';
import type { Address, Edit, Placement } from '../generator/findings/edit';
import type { Project } from '../generator/project/project';
import { byCodePoint, groupBy } from '../generator/support/order';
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
  readonly heading?: string;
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
  const names = members.map(({ name }) => name);
  if (isGrouped) {
    const grouped = inItsGroup(members, bot, edit);
    // `check` wants a mapping's bots sorted, and that counts for more than a heading.
    const index = sortedPosition(names, bot.name);
    const mustSort = edit.op !== 'insert' && isSorted(names, byCodePoint);
    if (!mustSort || indexOf(members, grouped.placement) === index) return grouped;
    const [above, below] = [members[index - 1]?.heading, members[index]?.heading];
    if (above !== below && ![above, below].includes(bot.waterfallName))
      return withHeading(bot, edit);
  }
  if (edit.op !== 'insert' || edit.placement) return edit;
  const order = orderOf(names);
  const index = order ? sortedPosition(names, bot.name, order) : members.length;
  if (!members[index - 1]?.isUnderReason) return edit;
  if (edit.comment?.trim()) return afterReason(members, index - 1, edit);
  const free = members.slice(0, index).findLast(({ isUnderReason }) => !isUnderReason);
  return { ...edit, placement: free ? { after: free.key } : { before: 0 } };
}

function withHeading(bot: Bot, edit: NewEntry['edit']): NewEntry['edit'] {
  return { ...edit, comment: `${bot.waterfallName}\n${edit.comment ?? ''}`, isAbove: true };
}

function indexOf(members: readonly Member[], placement: Placement = 'end'): number {
  if (placement === 'end') return members.length;
  const keys = members.map(({ key }) => key);
  return 'after' in placement ? keys.indexOf(placement.after) + 1 : keys.indexOf(placement.before);
}

/** A comment of its own, after the last bot that shares a reason, sets an entry apart from those. */
function afterReason(
  members: readonly Member[],
  index: number,
  edit: NewEntry['edit'],
): NewEntry['edit'] {
  const next = members.slice(index + 1).find((each) => each.startsReason || !each.isUnderReason);
  return { ...edit, placement: next ? { before: next.key } : 'end', isAbove: true };
}

function inItsGroup(
  members: readonly Member[],
  bot: Bot,
  edit: NewEntry['edit'],
): NewEntry['edit'] {
  const headed = withHeading(bot, edit);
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

export function membersOf(
  project: Project,
  { file, path }: Address,
): { members: Member[]; isGrouped: boolean } {
  const { bots, sources } = project.directory;
  const document = sources.documentAt(file);
  const section = valueAt(document?.value, path);
  if (!document || !isContainer(section)) return { members: [], isGrouped: false };
  let heading: string | undefined;
  const members = [...entriesOf(section)].map(([key, value]): Member => {
    const over = commentOver(document, [...path, key]);
    // A waterfall's name beside a bot only labels that bot.
    if (over.isDirect)
      heading = over.lines.map((each) => waterfallHeadedBy(project, each)).find(Boolean) ?? heading;
    const name = isString(value) ? value : String(key);
    const [bot, namesake] = bots.filter((each) => each.name === name || each.fullName === name);
    return {
      key,
      name,
      waterfall: bot && !namesake ? bot.waterfallName : heading,
      heading,
      isUnderReason:
        isString(value) && over.lines.some((line) => !waterfallHeadedBy(project, line)),
      startsReason: isString(value) && over.isDirect,
    };
  });
  return { members, isGrouped: heading !== undefined };
}
