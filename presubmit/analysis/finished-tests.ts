// The tests of every bot, whatever its origin, and the lines that their values come from.

import { type ListedTest, testName, testsIn } from '../../checkout/bot-map';
import type { BotSet, ListedBot } from '../../checkout/bot-set';
import type { Job } from '../../generator/engine/step';
import { startOfFile } from '../../generator/files/text-file';
import { once } from '../../generator/support/once';
import type { Where } from '../../generator/syntax/sources';
import {
  at,
  atKey,
  isContainer,
  isList,
  isMapping,
  isString,
  type Path,
  valueAt,
} from '../../generator/syntax/value';
import { Trace } from '../../query/explain/trace';
import type { BotsContext } from '../context';

export interface FinishedTest extends ListedTest {
  readonly bot: ListedBot;
  /** Only for a test from the sources. */
  readonly job?: Job;
}

export function finishedTests({ botSet }: BotsContext): FinishedTest[] {
  return botSet.bots.flatMap(testsOf);
}

export const testsOf = once(listTests, new WeakMap());

function listTests(bot: ListedBot): readonly FinishedTest[] {
  if (!bot.built) return testsIn(bot.spec).map((each) => ({ ...each, bot }));
  return bot.built.tests.map(({ job, test }) => {
    const { list } = job.kind;
    return { bot, job, list, name: testName(list, test), test };
  });
}

/**
 * Where a test's value is written. It builds the test again, so it is only for a mistake. Of values
 * that were joined into one, it picks the one that has `text`. What the edition adds has no line.
 */
export function whereSet(
  { directory }: BotSet,
  { bot, job, test }: Pick<FinishedTest, 'bot' | 'job' | 'test'>,
  path: Path,
  text = '',
): Where | undefined {
  if (job && directory) {
    if (valueAt(test, path) === undefined) return undefined;
    const origin = new Trace(directory, job).originAt(path);
    const part = origin?.parts?.find(({ value }) => isString(value) && value.includes(text));
    return (part ?? origin)?.source;
  }
  const container = valueAt(test, path.slice(0, -1));
  const ref = at(isContainer(container) ? container : test, path.at(-1) ?? '');
  if (!bot.document) return ref;
  return bot.document.entry(ref) && bot.document.place(ref);
}

/** A test's key in its suite or, in JSON, its item of the bot's list. */
export function whereDefined({ bot, job, list, test }: FinishedTest): Where {
  if (job) return atKey(job.suiteTest.suite, job.suiteTest.key);
  const items = bot.spec.get(list);
  const isItem = isList(items) && items.includes(test);
  return (
    bot.document?.place(isItem ? at(items, items.indexOf(test)) : atKey(bot.spec, list)) ??
    whereNamed(bot)
  );
}

export function whereNamed({ name, built, document, file = '' }: ListedBot): Where {
  if (built) return atKey(built.bot.machines, name);
  return document && isMapping(document.value)
    ? document.place(atKey(document.value, name))
    : startOfFile(file);
}
