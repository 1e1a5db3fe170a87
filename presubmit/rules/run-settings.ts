import { type ListedTest, testsIn } from '../../checkout/bot-map';
import { askedDimensions, dimensionsText } from '../../checkout/dimensions';
import {
  BRACED_VARIABLE,
  COMMAND_VARIABLES,
  isStartable,
  runnerFor,
  SHARD_VARIABLES,
  targetOf,
} from '../../checkout/run-settings';
import { dimensionSetsOf, swarmingOf } from '../../checkout/swarming-settings';
import type { Strings } from '../../generator/config/model';
import type { RunSettings } from '../../generator/config/settings';
import { didYouMean, Names } from '../../generator/support/nearest';
import { printable, quote } from '../../generator/support/wording';
import { at, atKey, EMPTY } from '../../generator/syntax/value';
import type { Rule, RuleFinding } from '../rule';

const UNBRACED = new RegExp(`\\$(${SHARD_VARIABLES.join('|')})\\b`);

export const runSettings: Rule = {
  id: 'run-settings',
  severity: 'warning',
  summary: 'The run settings name something unknown, or leave a test without a runner.',
  needs: ['sources', 'tests'],
  affectedBy: 'output',
  *check(context) {
    const settings = context.directory.settings.get('run');
    if (!settings) return;
    const tests = [
      ...context.bots.map(({ spec }) => spec),
      ...context.handWritten.flatMap(({ bots }) => [...bots.values()]),
    ].flatMap(testsIn);
    yield* commandFindings(settings, new Names(tests.map(targetOf)));
    yield* runnerFindings(settings, tests);
  },
};

function* commandFindings(settings: RunSettings, targets: Names): Iterable<RuleFinding> {
  const commands = settings.get('commands') ?? EMPTY;
  for (const [target, words] of commands) {
    const key = atKey(commands, target);
    if (!targets.has(target))
      yield {
        at: key,
        message: `no bot runs the target ${quote(target)}`,
        hint: targets.suggest(target),
      };
    const [program] = words;
    if (!program) yield { at: key, message: `the command of ${quote(target)} has no program` };
    else if (/^[\w.-]+ \S/.test(program) && (words.length === 1 || !program.includes('/'))) {
      const hint = 'No shell parts the words. Write each as an item of the list.';
      yield {
        at: at(words, 0),
        message: `${quote(program)} is taken for one program's name`,
        hint,
      };
    }
    yield* variableFindings(words);
  }
}

function* variableFindings(words: Strings): Iterable<RuleFinding> {
  const known = new Names(COMMAND_VARIABLES);
  for (const [index, word] of words.entries()) {
    const unbraced = UNBRACED.exec(word)?.[1];
    if (unbraced !== undefined) {
      const hint = didYouMean([`\${${unbraced}}`]);
      yield { at: at(words, index), message: `$${unbraced} is filled in only with braces`, hint };
    }
    for (const [written, name = ''] of word.matchAll(BRACED_VARIABLE)) {
      const [near] = known.near(name);
      // A name in capitals is a shell's own, as in ["sh", "-c", "cd ${HOME}"].
      if (known.has(name) || (near === undefined && name === name.toUpperCase())) continue;
      yield {
        at: at(words, index),
        message: `there is no variable ${written}`,
        hint: near ? didYouMean([`\${${near}}`]) : 'It stays as written, unless --var sets it.',
      };
    }
  }
}

function* runnerFindings(
  settings: RunSettings,
  tests: readonly ListedTest[],
): Iterable<RuleFinding> {
  const runners = settings.get('runners');
  if (!runners?.size) return;
  const commands = settings.get('commands') ?? EMPTY;
  const reported = new Set<string>();
  for (const listed of tests.filter((each) => isStartable(each) || commands.has(targetOf(each)))) {
    for (const asked of dimensionSetsOf(swarmingOf(listed.test) ?? EMPTY).map(askedDimensions)) {
      const text = dimensionsText(asked);
      if (reported.has(text) || runnerFor(asked, runners) !== undefined) continue;
      reported.add(text);
      yield {
        at: atKey(settings, 'runners'),
        message: `no runner has ${printable(text)}, which ${quote(listed.name)} asks for`,
        hint: 'Without one, "bbgen plan --format github" refuses its bot.',
      };
    }
  }
}
