// What differs in the output of two versions, in terms of the bots and suites that gave it.

import type { Bot, Test } from '../generator/config/model';
import type { BuiltTest } from '../generator/engine/edition';
import type { Job } from '../generator/engine/step';
import type { BuiltBot } from '../generator/project/built-bot';
import type { Project } from '../generator/project/project';
import { groupBy } from '../generator/support/order';
import { child, equal, isContainer, isList, isString, type Value } from '../generator/syntax/value';
import { COMPILE_TARGETS } from '../checkout/bot-map';

export interface Difference {
  /** The bot as the later version has it, if it has. */
  readonly bot: Bot;
  /** The test that differs. Without one, the bot came or went, or something else in its spec differs. */
  readonly job?: Job;
  readonly before?: Test;
  readonly after?: Test;
}

export interface Renaming {
  readonly from: string;
  readonly to: string;
  /** Where each bot is afterwards. Without this, the names are the keys of a test. */
  readonly botAfter?: (bot: Bot) => BotName;
}

type BotName = Pick<Bot, 'name' | 'waterfallName'>;

export function differences(before: Project, after: Project, renaming?: Renaming): Difference[] {
  if (before === after) return [];
  const identity = ({ waterfallName, name }: BotName): string => `${waterfallName}/${name}`;
  const keyNow = (key: string): string =>
    renaming && !renaming.botAfter && key === renaming.from ? renaming.to : key;
  const old = new Map(
    before.bots.map((built) => [identity(renaming?.botAfter?.(built.bot) ?? built.bot), built]),
  );
  const now = new Map(after.bots.map((built) => [identity(built.bot), built]));
  return [...new Map([...old, ...now])].flatMap(([name, { bot }]) => {
    const [was, is] = [old.get(name), now.get(name)];
    if (!was || !is) return { bot };
    return equal(was.spec, is.spec) ? [] : withinBot(was, is, keyNow);
  });
}

function withinBot(was: BuiltBot, is: BuiltBot, keyNow: (key: string) => string): Difference[] {
  const { bot } = is;
  const identity = ({ job: { kindName, suiteTest } }: BuiltTest): string =>
    `${kindName}\n${keyNow(suiteTest.key)}\n${suiteTest.name.slice(suiteTest.key.length)}`;
  const [old, now] = [groupBy(was.tests, identity), groupBy(is.tests, identity)];
  const tests = [...new Set([...now.keys(), ...old.keys()])].flatMap((key) => {
    const [earlier, later] = [old.get(key) ?? [], now.get(key) ?? []];
    return (earlier.length > later.length ? earlier : later).flatMap(({ job }, index) => {
      const [before, after] = [earlier[index]?.test, later[index]?.test];
      return equal(before, after) ? [] : { bot, job: later[index]?.job ?? job, before, after };
    });
  });
  // With the same tests and compile targets, it is their order or an empty list that differs.
  const differsOtherwise =
    !tests.length || !equal(was.spec.get(COMPILE_TARGETS), is.spec.get(COMPILE_TARGETS));
  return differsOtherwise ? [...tests, { bot }] : tests;
}

/** Whether two values are equal, but for texts in which one name has given way to another. */
export function equalButFor(
  renaming: Renaming,
  before: Value | undefined,
  after: Value | undefined,
): boolean {
  const { from, to } = renaming;
  if (equal(before, after)) return true;
  if (isString(before) && isString(after)) {
    const last = before.lastIndexOf(from);
    return (
      last >= 0 &&
      [
        before.replaceAll(from, () => to),
        before.slice(0, last) + to + before.slice(last + from.length),
      ].includes(after)
    );
  }
  if (!isContainer(before) || !isContainer(after) || isList(before) !== isList(after)) return false;
  return [...before.keys(), ...after.keys()].every((key) =>
    equalButFor(renaming, child(before, key), child(after, key)),
  );
}
