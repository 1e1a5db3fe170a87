import type { Input } from '../../generator/config/model';
import type { Edition, TablePath } from '../../generator/engine/edition';
import { EDITIONS } from '../../generator/engine/editions';
import { didYouMean, Names } from '../../generator/support/nearest';
import { quote } from '../../generator/support/wording';
import { at, atKey, isMapping, isString, type Mapping } from '../../generator/syntax/value';
import { exceptionEntries } from '../analysis/exception-entries';
import { knownKeys } from '../analysis/known-keys';
import { valuesAt } from '../analysis/tables';
import type { RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

/** A kind of mapping, and where in a file it stands. */
interface KeyScope {
  readonly path: TablePath;
  readonly noun: string;
  /** Unknown keys pass through to the output, so only a near miss is a mistake. */
  readonly isOpen?: boolean;
}

const ISOLATE_TYPES = new Names([
  'additional_compile_target',
  'console_test_launcher',
  'generated_script',
  'junit_test',
  'non_parallel_console_test_launcher',
  'raw',
  'script',
  'unknown',
  'windowed_test_launcher',
]);
const OS_TYPES = new Names([
  'android',
  'chromeos',
  'fuchsia',
  'ios',
  'lacros',
  'linux',
  'mac',
  'win',
]);
const EXCEPTION = 'an exception';

export const unknownKey: Rule = {
  id: 'unknown-key',
  severity: 'warning',
  summary: 'Every key means something where it stands.',
  manual: 'checks.md#unknown-key',
  *check(context) {
    for (const input of context.inputs) {
      for (const scope of scopesIn(context.directory.edition, input))
        yield* unknownAt(context, input, scope);
    }
    yield* misspeltSystems(context);
    yield* idleInModifications(context);
    for (const entry of context.directory.isolateMap.values()) {
      const type = entry.get('type');
      if (!isString(type) || ISOLATE_TYPES.has(type)) continue;
      const message = `${quote(type)} is not a known type of target`;
      yield { at: at(entry, 'type'), message, hint: ISOLATE_TYPES.suggest(type) };
    }
  },
};

/** Any other text is allowed, so a typo would quietly switch the OS-specific keys off. */
function misspeltSystems({ directory }: RuleContext): RuleFinding[] {
  return directory.bots.flatMap(({ machine }) => {
    const os = machine.get('os_type');
    const slip = isString(os) && !OS_TYPES.has(os) ? OS_TYPES.slipFor(os) : undefined;
    // One edit of a short name, as in zos or win7, may well be another system.
    if (slip === undefined || (slip.length < 5 && slip !== os?.toLowerCase())) return [];
    const message = `${quote(os ?? '')} is not a known os_type`;
    return { at: at(machine, 'os_type'), message, hint: didYouMean([slip]) };
  });
}

/** Keys that act elsewhere, and here would only be copied to the JSON. */
function idleInModifications({ directory }: RuleContext): RuleFinding[] {
  const sections: readonly string[] = [...directory.edition.sections.keys()];
  return exceptionEntries(directory).flatMap(({ section, body }) => {
    if (section !== 'modifications' || !isMapping(body)) return [];
    return [...sections, 'mixins', 'remove_mixins']
      .filter((key) => body.has(key))
      .map((key) => ({
        at: atKey(body, key),
        message: `${quote(key)} does nothing in a modification, and is copied to the JSON`,
        hint: sections.includes(key) ? 'It belongs beside "modifications".' : undefined,
      }));
  });
}

function layerAt(path: TablePath): KeyScope[] {
  const swarming = ['swarming', 'android_swarming', 'chromeos_swarming'];
  return [
    { path, noun: 'a test', isOpen: true },
    { path: [...path, 'skylab'], noun: '"skylab"', isOpen: true },
    ...swarming.map((key) => ({ path: [...path, key], noun: '"swarming"' })),
  ];
}

function scopesIn({ conventions: { definitions } }: Edition, { role }: Input): KeyScope[] {
  switch (role) {
    case 'waterfalls':
      return [
        { path: ['*'], noun: 'a waterfall' },
        { path: ['*', 'machines', '*'], noun: 'a bot' },
        { path: ['*', 'machines', '*', 'swarming'], noun: '"swarming"' },
      ];
    case 'test_suites':
      return [
        { path: [], noun: 'the suites file' },
        { path: ['matrix_compound_suites', '*', '*'], noun: 'a matrix entry' },
        ...layerAt(definitions),
        ...layerAt([...definitions, 'test_common']),
      ];
    case 'test_suite_exceptions':
      return [{ path: ['*'], noun: EXCEPTION }, ...layerAt(['*', 'modifications', '*'])];
    case 'mixins':
    case 'variants':
      return layerAt(['*']);
    default:
      return [{ path: ['*'], noun: 'an entry', isOpen: true }];
  }
}

function* unknownAt(context: RuleContext, input: Input, scope: KeyScope): Iterable<RuleFinding> {
  const known = knownKeys(input.schema, scope.path);
  // The edition has no such place, or its keys are the user's own names.
  if (!known.size) return;
  const slips = new Map<string, string | undefined>();
  for (const table of valuesAt(input.document.value, scope.path).filter(isMapping)) {
    for (const key of table.keys()) {
      if (known.has(key)) continue;
      if (!slips.has(key)) slips.set(key, known.slipFor(key));
      const slip = slips.get(key);
      if (slip !== undefined) {
        yield {
          at: atKey(table, key),
          message: `${quote(key)} is not a known field`,
          hint: didYouMean([slip]),
        };
      } else if (!scope.isOpen) yield meaningless(context, input, scope, table, key, known);
    }
  }
}

function meaningless(
  context: RuleContext,
  input: Input,
  scope: KeyScope,
  table: Mapping,
  key: string,
  known: Names,
): RuleFinding {
  const { edition } = context.directory;
  const report = (
    hint?: string,
    message = `${quote(key)} means nothing in ${scope.noun}`,
  ): RuleFinding => ({
    at: atKey(table, key),
    message,
    hint,
  });
  if (scope.noun === EXCEPTION && context.botNames.has(key)) {
    return report(
      'Put the bot under "modifications".',
      `the bot ${quote(key)} stands where "modifications" belongs`,
    );
  }
  const other = EDITIONS.find((each) => {
    const alike = scopesIn(each, input).find(({ noun }) => noun === scope.noun);
    return alike && knownKeys(`${each.year}/${input.role}`, alike.path).has(key);
  });
  if (other)
    return report(
      `It belongs to the ${other.year} edition, and this directory is of ${edition.year}.`,
    );
  if (scope.noun === 'a bot' && edition.kinds.has(key))
    return report('Put it under "test_suites".');
  const [near] = known.near(key);
  if (near !== undefined) return report(didYouMean([near]));
  if (scope.noun !== EXCEPTION) return report();
  const sections = [...edition.sections.keys()].join(', ');
  return report(
    `An exception can never add a test: put the test in a suite that the bot runs.\nIts sections are ${sections}.`,
  );
}
