// Says how a generated file on disk differs from its sources, in terms of bots, tests and fields.

import type { BuiltBot } from '../../../generator/project/built-bot';
import type { Directory } from '../../../generator/project/directory';
import { sorted } from '../../../generator/support/order';
import { dotted, quote } from '../../../generator/support/wording';
import { at, atKey, type EntryRef, equal, type Mapping } from '../../../generator/syntax/value';
import { diffSpecs } from '../../../query/diff/diff-bots';
import type { FieldChange } from '../../../query/diff/field-changes';
import { Trace } from '../../../query/explain/trace';
import { botSpecs, type ListedTest } from '../../../checkout/bot-map';
import { valueText } from '../../../generator/output/value-text';

interface Source {
  readonly ref: EntryRef | undefined;
  readonly message: string;
}

export interface Difference {
  readonly text: string;
  /** Finds the line of the sources that decides the value. */
  readonly source?: () => Source;
}

const LONGEST_VALUE = 80;

/** Lists the differences bot by bot, which is the order of the file. */
export function differences(
  directory: Directory,
  written: Mapping,
  bots: readonly BuiltBot[],
): Difference[] {
  const specs = new Map(botSpecs(written));
  const built = new Map(bots.map((each) => [each.bot.name, each]));
  return sorted(new Set([...specs.keys(), ...built.keys()])).flatMap(
    (name): Difference | Difference[] => {
      const [spec, bot] = [specs.get(name), built.get(name)];
      if (!bot) return { text: `the bot ${quote(name)} is here, but not in the sources` };
      if (spec) return equal(spec, bot.spec) ? [] : withinBot(directory, spec, bot);
      const source = (): Source => ({
        ref: atKey(bot.bot.machines, name),
        message: 'defined here',
      });
      return { text: `the bot ${quote(name)} is in the sources, but not here`, source };
    },
  );
}

function withinBot(
  directory: Directory,
  spec: Mapping,
  { bot, spec: wanted, tests, jobs }: BuiltBot,
): Difference[] {
  const { added, removed, changed, fields } = diffSpecs(spec, wanted);
  const label = ({ name }: ListedTest): string => `${quote(name)} on ${quote(bot.name)}`;
  const jobOf = ({ test }: ListedTest): BuiltBot['tests'][number]['job'] | undefined =>
    tests.find((each) => each.test === test)?.job;

  const setter = (test: ListedTest, { path, after }: FieldChange): Source => {
    const job = jobOf(test);
    const origin =
      job && after !== undefined ? new Trace(directory, job).originAt(path) : undefined;
    const ref = origin?.parts?.at(-1)?.source ?? origin?.source;
    return ref ? { ref, message: `set here, by ${origin?.layer.name ?? ''}` } : definition(test);
  };
  const definition = (test: ListedTest): Source => {
    const suiteTest = jobOf(test)?.suiteTest;
    return {
      ref: suiteTest && atKey(suiteTest.suite, suiteTest.key),
      message: 'the test is defined here',
    };
  };
  const remover = ({ name }: ListedTest): Source => {
    const job = jobs.find((each) => each.suiteTest.name === name);
    return { ref: job && new Trace(directory, job).removedBy, message: 'removed here' };
  };

  return [
    ...fields.map((field) => ({
      text: `${quote(bot.name)}: ${fieldText(field)}`,
      source: () => ({ ref: at(bot.machine, field.path[0] ?? ''), message: 'set here' }),
    })),
    ...changed.flatMap((test) =>
      test.fields.map((field) => ({
        text: `${label(test)}: ${fieldText(field)}`,
        source: () => setter(test, field),
      })),
    ),
    ...added.map((test) => ({
      text: `${label(test)} is in the sources, but not here`,
      source: () => definition(test),
    })),
    ...removed.map((test) => ({
      text: `${label(test)} is here, but not in the sources`,
      source: () => remover(test),
    })),
  ];
}

function fieldText({ path, before, after }: FieldChange): string {
  const [here, there] = [before, after].map((value) =>
    value === undefined ? value : valueText(value, LONGEST_VALUE),
  );
  if (typeof path.at(-1) === 'number' && (here === undefined || there === undefined)) {
    const list = dotted(path.slice(0, -1));
    return here === undefined
      ? `${list} lacks ${there ?? ''}`
      : `${list} has ${here}, which the sources do not`;
  }
  return `${dotted(path)} is ${here ?? 'unset'} here, but ${there ?? 'unset'} in the sources`;
}
