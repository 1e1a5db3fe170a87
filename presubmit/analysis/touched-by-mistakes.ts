// A slip in one place can make an exception in another look dead, though it is needed again once
// the slip is mended. This file finds the bots and tests that such slips touch.

import type { Input } from '../../generator/config/model';
import type { SyntaxNode } from '../../generator/syntax/tree';
import {
  containersIn,
  isMapping,
  type Path,
  type Value,
  valueAt,
} from '../../generator/syntax/value';
import type { RuleContext } from '../context';
import { unknownKey } from '../rules/unknown-key';
import type { DeadEntry } from './dead-entries';
import { exceptionEntries } from './exception-entries';
import { knownKeys } from './known-keys';
import { repeatsIn } from './repeated-keys';
import { containerNodes, valuesAt } from './tables';

/** A slip is a key that is unknown or written twice. */
interface Slip {
  readonly input: Input;
  readonly path: Path;
  /** The names under the key, which are ignored until it is mended. */
  readonly lost: readonly unknown[];
}

export function touchedByMistakes(context: RuleContext): {
  includes(entry: Pick<DeadEntry, 'test' | 'bot'>): boolean;
} {
  const { directory, roster } = context;
  const slips = [...unknownKeys(context), ...repeatedKeys(context)];
  const names = new Set([
    ...slips.flatMap((slip) => touchedBy(context, slip)),
    ...insideDefinitions(context),
    ...inUnusedSuites(context),
    ...withMisplacedKeys(context),
  ]);
  for (const { name, fullName } of directory.bots) if (names.has(name)) names.add(fullName);
  for (const { tests } of roster.catalog.suites.values()) {
    for (const test of tests.filter(({ key }) => names.has(key)))
      directory.edition.exceptionNames(test).forEach((name) => names.add(name));
  }
  return {
    // A variant's identifier follows the test's key after a space.
    includes: ({ test, bot }) =>
      names.has(test) || names.has(test.split(' ', 1)[0]) || (bot !== undefined && names.has(bot)),
  };
}

function touchedBy({ directory, roster }: RuleContext, { input, path, lost }: Slip): unknown[] {
  const { role, document } = input;
  if (role === 'test_suite_exceptions') return [path[0]];
  if (role === 'waterfalls') {
    const machines = valueAt(document.value, [path[0] ?? 0, 'machines']);
    const bots = path.length > 2 ? [path[2]] : isMapping(machines) ? [...machines.keys()] : [];
    return [...bots, path.at(-1), ...lost];
  }
  if (role !== 'test_suites') return [];
  const { definitions } = directory.edition.conventions;
  if (
    definitions.every((step, depth) => (step === '*' ? depth < path.length : step === path[depth]))
  )
    return [path[definitions.length - 1], ...lost];
  // The slip is in a composition, or is a suite's own name.
  const suites = [...path, ...lost].flatMap((key) => roster.catalog.suites.get(String(key)) ?? []);
  return [...lost, ...suites.flatMap(({ tests }) => tests.map(({ key }) => key))];
}

function unknownKeys(context: RuleContext): Slip[] {
  return context.findingsOf(unknownKey).flatMap(({ at }) => {
    const address = 'container' in at ? context.directory.sources.addressOf(at) : undefined;
    const input = context.inputs.find(({ document }) => document.file.path === address?.file);
    if (!address || !input) return [];
    return { input, path: address.path, lost: keysIn(valueAt(input.document.value, address.path)) };
  });
}

function repeatedKeys({ inputs }: RuleContext): Slip[] {
  return inputs.flatMap((input) =>
    repeatsIn(input.document).map(({ path, copies }) => {
      const unquoted = ({ start, end }: SyntaxNode): string =>
        input.document.file.text.slice(start + 1, end - 1);
      const lost = copies
        .slice(0, -1)
        .flatMap(({ value }) => [...containerNodes(value)].flatMap(({ entries = [] }) => entries))
        .map(({ key, keySpan, value }) => (keySpan ? key : unquoted(value)));
      return { input, path: [...path, copies[0].key], lost };
    }),
  );
}

/** A test that is indented too far becomes a key of the test above it. */
function insideDefinitions({ directory }: RuleContext): string[] {
  return valuesAt(directory.suites, directory.edition.conventions.definitions).flatMap(keysIn);
}

/** A suite that no bot reaches may have been left out by mistake, or be a test that lost its indent. */
function inUnusedSuites({ roster }: RuleContext): string[] {
  const assigned = new Set([...roster.assignments.values()].flat().map(({ suite }) => suite));
  const used = new Set([...assigned].flatMap(({ name, members }) => [name, ...members]));
  const running = new Set([...assigned].flatMap(({ tests }) => tests.map(({ name }) => name)));
  return [...roster.catalog.suites.values()]
    .filter(({ name }) => !used.has(name))
    .flatMap(({ name, tests, definitions }) => [
      name,
      ...tests.map((test) => test.name).filter((test) => definitions ?? !running.has(test)),
    ]);
}

/**
 * Lists the tests whose exception has a field where a bot belongs, or a bot or a section inside a
 * modification.
 */
function withMisplacedKeys({ directory, botNames }: RuleContext): string[] {
  const { year, sections } = directory.edition;
  const fields = knownKeys(`${year}/test_suite_exceptions`, ['*', 'modifications', '*']);
  const isMisplaced = (key: string): boolean =>
    botNames.has(key) || [...sections.keys()].some((section) => section === key);
  return exceptionEntries(directory)
    .filter(({ bot, body }) => fields.has(bot) || keysIn(body).some(isMisplaced))
    .map(({ test }) => test);
}

function keysIn(value: Value | undefined): string[] {
  return [...containersIn(value ?? null)].flatMap((each) =>
    isMapping(each) ? [...each.keys()] : [],
  );
}
