// Keeps the comments that name waterfalls true of a bot that has moved.

import type { Bot } from '../../generator/config/model';
import { commentSpans, commentsOf } from '../../generator/edit/comment-owners';
import type { Address, Edit } from '../../generator/findings/edit';
import { quote } from '../../generator/support/wording';
import { addToSections, membersOf } from '../by-waterfall';
import type { Workbench } from '../change';
import { addressOf, parentOf } from '../select';
import { mentionsOf } from './rename-bot';

export function regroup(bench: Workbench, bot: Bot, from: string): void {
  const { project } = bench;
  for (const { ref, scope } of mentionsOf(project, bot))
    if (scope.role === 'test_suite_exceptions')
      regroupIn(bench, parentOf(addressOf(project, ref)), bot, from);
}

function regroupIn(bench: Workbench, section: Address, bot: Bot, from: string): void {
  const { file } = section;
  const document = bench.project.directory.sources.documentAt(file);
  const { members } = membersOf(bench.project, section);
  const member = members.find(({ name }) => name === bot.name || name === bot.fullName);
  if (!document || !member) return;
  const path = [...section.path, member.key];
  const label = `# ${from}`;
  const isShared = members.some((other) => other !== member && other.heading === from);
  const { above, beside } = commentSpans(document, path);
  const relabelling = [...(isShared ? [] : above), ...beside].flatMap(({ start, end }): Edit[] => {
    const offset = `${document.file.text.slice(start, end)}\n`.indexOf(`${label}\n`);
    const span = { start: start + offset, end: start + offset + label.length };
    return offset < 0 ? [] : [{ op: 'splice', file, ...span, text: `# ${bot.waterfallName}` }];
  });
  if (relabelling.length) return void bench.edit(relabelling);
  if (member.heading !== from) return;

  // A mapping is kept sorted, and an item cannot leave a reason that it may share.
  if (typeof member.key === 'string' || member.isUnderReason)
    return bench.note(
      `In the exceptions of ${quote(String(path[0]))}, the bot is still under the heading "${label}".`,
    );
  const reasons = commentsOf(document, path).own.filter((line) => line !== label);
  bench.edit([{ op: 'remove', at: { file, path } }]);
  const edit = {
    op: 'insert',
    at: section,
    value: member.name,
    comment: reasons.join('\n'),
  } as const;
  addToSections(bench, [{ bot, section, edit }]);
}
