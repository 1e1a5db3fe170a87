import { botKey, type ListedBot } from '../../checkout/bot-set';
import { testsIn } from '../../checkout/bot-map';
import type { Comparison } from '../diff/compare';
import { describeChange } from '../diff/describe-change';
import { diffBots, netDiffs, netTests } from '../diff/diff-bots';
import { renameSign, renameText } from '../diff/groups';
import { copyFor } from './trybot-copies';

/** Lines that say how a bot's tests differ from the base, by the test's name. */
export type TestChanges = Map<string, string[]>;

/** Has the key of every bot that differs, even if none of its tests does. */
export function changesByBot({ bots, drift, trybots }: Comparison): Map<string, TestChanges> {
  const byBot = new Map<string, TestChanges>();
  const ofCopies = trybots.flatMap(({ trybot, old = [], now = [] }) => {
    const copy = (bot: ListedBot): ListedBot => copyFor(trybot, bot);
    return diffBots(old.map(copy), now.map(copy));
  });
  for (const [diffs, mark] of [
    [[...bots, ...ofCopies], ''],
    [drift, ' (not from an edit to the sources)'],
  ] as const) {
    for (const diff of netDiffs(diffs)) {
      const { bot, former, renamed } = diff;
      const changes = byBot.get(botKey(bot)) ?? new Map<string, string[]>();
      byBot.set(botKey(bot), changes);
      const note = ({ name }: { name: string }, ...lines: string[]): void => {
        changes.set(name, [...(changes.get(name) ?? []), ...lines.map((line) => line + mark)]);
      };
      const { added, removed, changed } = netTests(diff);
      if (former) {
        for (const test of testsIn(bot.spec))
          note(test, `The bot was ${former.name} (${former.waterfall}).`);
      }
      for (const test of added) note(test, 'This test is new on this bot.');
      for (const test of removed) note(test, 'The bot has lost this test.');
      for (const each of renamed) note(each.to, `${renameSign(each)} ${renameText(each)}`);
      for (const test of changed) note(test, ...test.fields.flatMap(describeChange));
    }
  }
  return byBot;
}
