import type { JobLookup } from '../../generator/project/built-bot';
import { groupBy, sorted } from '../../generator/support/order';
import { count, quote } from '../../generator/support/wording';
import { inlineJson } from '../../generator/syntax/json/text';
import { atKey, child, equal, isList } from '../../generator/syntax/value';
import type { RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

export const simplify: Rule = {
  id: 'simplify',
  severity: 'note',
  summary: 'The sources say nothing the long way round.',
  manual: 'checks.md#simplify',
  needsOutput: true,
  *check(context) {
    yield* twinSuites(context);
    for (const [test, lookups] of groupBy(context.lookups, ({ name }) => name)) {
      const reports = [...removedEverywhere(test, lookups), ...modifiedEverywhere(test, lookups)];
      yield* reports.map((report) => ({
        ...report,
        at: atKey(context.directory.exceptions, test),
      }));
    }
  },
};

type Advice = Omit<RuleFinding, 'at'>;

function* twinSuites({ plan }: RuleContext): Iterable<RuleFinding> {
  const suites = [...plan.catalog.suites.values()].filter(({ tests }) => tests.length);
  const byContent = groupBy(suites, ({ ref }) => {
    const body = child(ref.container, ref.key) ?? null;
    return inlineJson(isList(body) ? sorted(body.map((member) => inlineJson(member))) : body);
  });
  for (const [first, ...twins] of byContent.values()) {
    yield* twins.map(({ name, ref }) => ({
      at: ref,
      message: `the suite ${quote(name)} is the same as ${quote(first.name)}`,
      related: { at: first.ref, message: 'which is here' },
    }));
  }
}

function removedEverywhere(test: string, lookups: readonly JobLookup[]): Advice[] {
  const removed = new Set(
    lookups.filter(({ match }) => match && isList(match.container)).map(({ job }) => job),
  );
  const jobs = lookups.filter(({ section }) => section === 'remove_from').map(({ job }) => job);
  if (!removed.size) return [];
  if (jobs.every((job) => removed.has(job))) {
    return [
      {
        message: `${quote(test)} is removed from every bot that would run it`,
        hint: 'Take it out of its suite.',
      },
    ];
  }
  return [...groupBy(jobs, ({ bot }) => bot.machine.get('os_type'))].flatMap(([os, group]) => {
    if (!os || group.length < 2 || !group.every((job) => removed.has(job))) return [];
    const message = `${quote(test)} is removed from all ${count(group.length, `${os} bot`)} that would run it`;
    return { message, hint: 'Move it to a suite that those bots do not use.' };
  });
}

function modifiedEverywhere(test: string, lookups: readonly JobLookup[]): Advice[] {
  const [first, ...rest] = lookups
    .filter(({ section }) => section === 'modifications')
    .map(({ match }) => match && child(match.container, match.key));
  if (!first || !rest.length || !rest.every((body) => equal(body, first))) return [];
  const message = `${quote(test)} has the same modification on all ${count(rest.length + 1, 'bot')} that run it`;
  return [{ message, hint: 'Put it in the definition.' }];
}
