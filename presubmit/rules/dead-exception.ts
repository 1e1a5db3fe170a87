import { didYouMean, Names } from '../../generator/support/nearest';
import { groupBy } from '../../generator/support/order';
import { quote, series } from '../../generator/support/wording';
import { atKey, isList, isMapping } from '../../generator/syntax/value';
import { disabledVariants } from '../../tools/explain/disabled-variant';
import { exceptionEntries, type ExceptionEntry, NEED_A_BOT } from '../analysis/exception-entries';
import { ExceptionUse } from '../analysis/exception-use';
import { botHinter, type BotHinter } from '../analysis/meant-bot';
import type { RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

export const deadException: Rule = {
  id: 'dead-exception',
  severity: 'warning',
  summary: 'Every exception changes something.',
  manual: 'checks.md#dead-exception',
  findsUnused: true,
  needsOutput: true,
  *check(context) {
    const use = new ExceptionUse(context);
    const meantBy = botHinter(context);
    const unmatched = testJudge(context, use);
    const entries = groupBy(exceptionEntries(context.directory), ({ test }) => test);
    for (const test of context.directory.exceptions.keys()) {
      const whole = use.isLookedUp(test) ? undefined : unmatched(test);
      if (whole) yield* whole;
      else
        yield* (entries.get(test) ?? []).flatMap(
          (entry) => judgeEntry(context, use, meantBy, entry) ?? [],
        );
    }
  },
};

/** For a name under which the build never looked. Nothing, if its bots must be judged one by one. */
function testJudge(
  { directory, plan }: RuleContext,
  use: ExceptionUse,
): (test: string) => RuleFinding[] | undefined {
  const entries = [...plan.catalog.suites.values()].flatMap((suite) => suite.tests);
  const byKey = groupBy(entries, ({ key }) => key);
  const names = new Names([...entries.map(({ name }) => name), ...use.namesOfRuns()]);
  const { exceptions, edition } = directory;
  const whereDisabled = disabledVariants(directory, (key) => byKey.has(key));

  return (test) => {
    const keys = [...(exceptions.get(test)?.keys() ?? [])];
    const sections = keys.filter((key) =>
      [...edition.sections.keys()].some((each) => each === key),
    );
    // With no section at all, `unknown-key` has said what is wrong.
    if (keys.length && !sections.length) return [];
    const at = atKey(exceptions, test);
    const filedUnder = use.namesFor(test);
    if (filedUnder.length) {
      const hint = `Its exceptions are filed under ${series(filedUnder.map(quote), 3)}.`;
      return [
        { at, message: `no test goes by the name ${quote(test)}, so this never applies`, hint },
      ];
    }
    if (names.has(test)) return undefined;

    // A variant's identifier follows the key after a space, and may have been renamed.
    const siblings = byKey.get(test.split(' ', 1)[0] ?? '') ?? [];
    const disabled = whereDisabled(test);
    if (disabled) {
      const message = `no suite has a test ${quote(test)}, since its variant is disabled`;
      return [{ at, message, related: { at: disabled, message: 'here' } }];
    }
    const meant =
      names.slipFor(test) ?? new Names(siblings.map(({ name }) => name)).near(test, test.length)[0];
    const hint = meant === undefined ? 'An exception can never add a test.' : didYouMean([meant]);
    const isDeletable = meant === undefined && sections.length === keys.length;
    return [{ at, message: `no suite has a test ${quote(test)}`, hint, isDeletable }];
  };
}

function judgeEntry(
  context: RuleContext,
  use: ExceptionUse,
  meantBy: BotHinter,
  entry: ExceptionEntry,
): RuleFinding | undefined {
  const { test, section, bot, ref, body } = entry;
  const dead = (message: string, more: Partial<RuleFinding> = {}): RuleFinding => ({
    at: ref,
    message,
    isDeletable: true,
    ...more,
  });
  const bots = use.botsNamed(bot);
  const [first] = bots;
  if (!first) {
    if (NEED_A_BOT.includes(section)) return undefined;
    const hint = meantBy(entry);
    return dead(`there is no bot ${quote(bot)}`, { hint, isDeletable: hint === undefined });
  }
  if (first.name !== bot && !context.directory.edition.sections.get(section)?.qualified) {
    const message = `${section} takes a bot's plain name, so ${quote(bot)} never matches`;
    return dead(message, { hint: `Write ${quote(first.name)}.`, isDeletable: false });
  }

  const isEmpty = (isMapping(body) && !body.size) || (isList(body) && !body.length);
  if (isEmpty || (use.isMatched(ref) && body !== undefined && !use.changesAnything(ref))) {
    return dead(`this changes nothing in ${quote(test)} on ${quote(bot)}`);
  }
  if (use.isMatched(ref)) return undefined;

  const rival = use.rivalOf(entry);
  if (rival?.isRepeat) return undefined;
  if (rival) {
    const message = `this never applies to ${quote(test)} on ${quote(bot)}: ${rival.why}`;
    return dead(message, {
      related: { at: rival.ref, message: 'here' },
      isDeletable: rival.isRemoval,
    });
  }
  const run = use.runOn(bots, test);
  if (!run)
    return dead(`${quote(bot)} does not run ${quote(test)}`, { hint: use.runnersHint(test) });
  const name = use.nameLookedUp(run, section);
  if (name === undefined)
    return dead(
      `${section} does not apply to ${run.kindName}, as ${quote(test)} is on ${quote(bot)}`,
    );
  const hint = `File it under ${quote(name)}.`;
  return dead(`on ${quote(bot)}, the ${section} of ${quote(test)} go by another name`, {
    hint,
    isDeletable: false,
  });
}
