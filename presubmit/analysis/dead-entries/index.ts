// Finds the exceptions that have no effect on any output, and says why.

import type { Section } from '../../../generator/config/model';
import type { Related } from '../../../generator/findings/finding';
import { didYouMean, Names } from '../../../generator/support/nearest';
import { groupBy } from '../../../generator/support/order';
import { quote, series } from '../../../generator/support/wording';
import { atKey, type EntryRef, isList, isMapping } from '../../../generator/syntax/value';
import { disabledVariants } from '../../../query/explain/disabled-variant';
import type { RuleContext } from '../../context';
import { exceptionEntries, type ExceptionEntry } from '../exception-entries';
import { ExceptionUse } from './exception-use';
import { botGuesser, type Guess } from './meant-bot';

type Cause =
  | 'unknown-test'
  | 'unknown-bot'
  | 'disabled-variant'
  /** The bot and the test exist, but the exception is filed so that it never reaches them. */
  | 'misfiled'
  /** It changes a test that a removal, which `related` points at, keeps off the bot for now. */
  | 'sleeping'
  /** It is a removal, and another, which `related` points at, comes first. */
  | 'removed'
  /** The bot does not run the test, or the exception leaves the test as it was. */
  | 'no-effect';

interface Verdict extends Guess {
  readonly cause: Cause;
  readonly why: string;
  readonly related?: Related<EntryRef>;
}

/** One bot in one section or, without `section` and `bot`, a test's whole exception. */
export interface DeadEntry extends Verdict {
  readonly test: string;
  readonly section?: Section;
  /** The name is as written, with or without its waterfall. */
  readonly bot?: string;
  readonly ref: EntryRef;
}

/**
 * Lists the dead entries of a project that builds. An exception that is dead as a whole counts as
 * one. Some may still be wanted, such as one with a misspelt name.
 */
export function deadEntries(context: RuleContext): DeadEntry[] {
  const { exceptions, edition } = context.directory;
  const use = new ExceptionUse(context);
  const entries = groupBy(exceptionEntries(context.directory), ({ test }) => test);
  const sections = new Set<string>(edition.sections.keys());
  let judgeTest: ReturnType<typeof testJudge> | undefined;

  return [...exceptions].flatMap(([test, exception]): DeadEntry[] => {
    // If it has no known section at all, `unknown-key` says what is wrong.
    if (exception.size && ![...exception.keys()].some((key) => sections.has(key))) return [];
    const own = entries.get(test) ?? [];
    const isReached = use.isLookedUp(test) || own.some((entry) => use.removalHiding(entry));
    const whole = isReached ? undefined : (judgeTest ??= testJudge(context, use))(test);
    if (whole) return [{ test, ref: atKey(exceptions, test), ...whole }];
    return own.flatMap((entry) => {
      if (!use.botsNamed(entry.bot).length) return withUnknownBot(context, entry);
      const verdict = judgeEntry(context, use, entry);
      return verdict ? { ...entry, ...verdict } : [];
    });
  });
}

/** Describes an entry whose bot does not exist. This needs no bot to be built. */
export function withUnknownBot(context: RuleContext, entry: ExceptionEntry): DeadEntry {
  const why = `there is no bot ${quote(entry.bot)}`;
  return { ...entry, cause: 'unknown-bot', why, ...context.shared(botGuesser)(entry) };
}

/**
 * Gives a function that explains why no test looked up an exception's name. If a test does have
 * that name, it gives no verdict.
 */
function testJudge(
  { directory, roster }: RuleContext,
  use: ExceptionUse,
): (test: string) => Verdict | undefined {
  const tests = [...roster.catalog.suites.values()].flatMap((suite) => suite.tests);
  const byKey = groupBy(tests, ({ key }) => key);
  const names = new Names([...tests.map(({ name }) => name), ...use.namesOfRuns()]);
  const whereDisabled = disabledVariants(directory, (key) => byKey.has(key));

  return (test) => {
    const filedUnder = use.namesFor(test);
    if (filedUnder.length) {
      return {
        cause: 'misfiled',
        why: `no test goes by the name ${quote(test)}, so this never applies`,
        hint: `Its exceptions are filed under ${series(filedUnder.map(quote), 3)}.`,
        meant: filedUnder.length === 1 ? filedUnder[0] : undefined,
      };
    }
    if (names.has(test)) return undefined;

    const why = `no suite has a test ${quote(test)}`;
    const disabled = whereDisabled(test);
    if (disabled) {
      const related = { at: disabled, message: 'here' };
      return { cause: 'disabled-variant', why: `${why}, since its variant is disabled`, related };
    }
    // A variant's identifier follows the key after a space, and may have been renamed.
    const siblings = byKey.get(test.split(' ', 1)[0] ?? '') ?? [];
    const isCutShort = !names.searchesAll;
    const meant =
      names.slipFor(test) ?? new Names(siblings.map(({ name }) => name)).near(test, test.length)[0];
    return meant === undefined
      ? { cause: 'unknown-test', why, isCutShort }
      : { cause: 'unknown-test', why, meant, hint: didYouMean([meant]) };
  };
}

/** Judges an entry whose bot and test both exist. A live one has no verdict. */
function judgeEntry(
  { directory }: RuleContext,
  use: ExceptionUse,
  entry: ExceptionEntry,
): Verdict | undefined {
  const { test, section, bot, ref, body } = entry;
  const bots = use.botsNamed(bot);
  const plainName = bots[0]?.name ?? bot;
  if (plainName !== bot && !directory.edition.sections.get(section)?.qualified) {
    const why = `${section} takes a bot's plain name, so ${quote(bot)} never matches`;
    return { cause: 'misfiled', why, meant: plainName, hint: `Write ${quote(plainName)}.` };
  }

  const isEmpty = (isMapping(body) && !body.size) || (isList(body) && !body.length);
  if (!isEmpty && use.isMatched(ref) && (body === undefined || use.changesAnything(ref)))
    return undefined;
  const removal = isEmpty ? undefined : use.removalHiding(entry);
  if (removal) {
    const why = `this does nothing while ${quote(test)} is off ${quote(bot)}`;
    return { cause: 'sleeping', why, related: { at: removal, message: 'removed here' } };
  }
  if (isEmpty || use.isMatched(ref))
    return { cause: 'no-effect', why: `this changes nothing in ${quote(test)} on ${quote(bot)}` };

  const rival = use.rivalOf(entry);
  if (rival?.isRepeat) return undefined;
  if (rival) {
    return {
      cause: rival.isRemoval ? 'removed' : 'misfiled',
      why: `this never applies to ${quote(test)} on ${quote(bot)}: ${rival.why}`,
      related: { at: rival.ref, message: 'here' },
    };
  }
  const run = use.runOn(bots, test);
  if (!run) {
    const why = `${quote(bot)} does not run ${quote(test)}`;
    return { cause: 'no-effect', why, hint: use.runnersHint(test) };
  }
  const name = use.nameLookedUp(run, section);
  if (name === undefined) {
    const why = `${section} does not apply to ${run.kindName}, as ${quote(test)} is on ${quote(bot)}`;
    return { cause: 'no-effect', why };
  }
  const why = `on ${quote(bot)}, the ${section} of ${quote(test)} go by another name`;
  return { cause: 'misfiled', why, hint: `File it under ${quote(name)}.` };
}
