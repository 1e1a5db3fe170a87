// What may be written at a place in a source, with the likeliest first.

import { CompletionItemKind } from 'vscode-languageserver';
import type { Bot, Section } from '../../generator/config/model';
import type { NameScope } from '../../generator/engine/name-scopes';
import { groupBy, sorted } from '../../generator/support/order';
import {
  containersIn,
  isList,
  isMapping,
  type Path,
  type Value,
  valueAt,
} from '../../generator/syntax/value';
import { runnersOf } from './usage';
import type { Schemas } from './fields';
import { runSuggestions } from './run-suggestions';
import type { Source } from './workspace';

export interface Suggestion {
  readonly value: string | number | boolean;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  readonly documentation?: string;
}

/** The key or the value of an entry, which need not exist yet. */
export interface Spot {
  readonly path: Path;
  readonly onKey: boolean;
}

/** Whatever the mapping or list already has, apart from the entry being typed, is left out. */
export function suggestionsAt(source: Source, spot: Spot, schemas: Schemas): Suggestion[] {
  const { project, document } = source;
  const scopes = project.names.scopesAt(document, spot.path, spot.onKey);
  const all = [
    ...scopes.flatMap((scope) => (scope.isDefinition ? [] : names(source, scope, spot.path))),
    ...runSuggestions(source, spot),
    ...(spot.onKey ? fields(source, spot.path, schemas) : choices(source, spot.path, schemas)),
  ];
  const taken = new Set(siblings(document.value, spot));
  return all.filter(({ value }) => !taken.has(value) && taken.add(value));
}

function siblings(root: Value, { path, onKey }: Spot): Value[] {
  const container = valueAt(root, path.slice(0, -1));
  if (isList(container)) return container.filter((_, index) => index !== path.at(-1));
  return onKey && isMapping(container)
    ? [...container.keys()].filter((key) => key !== path.at(-1))
    : [];
}

/** The fields that the file uses most come first. */
function fields({ project, document }: Source, path: Path, schemas: Schemas): Suggestion[] {
  const { directory, names } = project;
  const parent = schemas.fieldAt(directory, document, path.slice(0, -1));
  const named = sorted(parent.keys).flatMap((key) => {
    const { isForbidden, description } = parent.at(key);
    return isForbidden
      ? []
      : { value: key, kind: CompletionItemKind.Field, documentation: description };
  });
  // A bot names each of its suites under a kind of test.
  const takesKind = names
    .scopesAt(document, path, false)
    .some(({ noun, role }) => noun === 'suite' && role === 'waterfalls');
  const kinds = takesKind ? [...directory.edition.kinds.keys()] : [];
  const keys = [...containersIn(document.value)]
    .filter(isMapping)
    .flatMap((each) => [...each.keys()]);
  return mostUsedFirst(keys, [
    ...named,
    ...kinds.map((value) => ({ value, kind: CompletionItemKind.Field, detail: 'kind of test' })),
  ]);
}

function mostUsedFirst(uses: readonly string[], suggestions: Suggestion[]): Suggestion[] {
  const counts = groupBy<string, Suggestion['value']>(uses, (name) => name);
  const countOf = ({ value }: Suggestion): number => counts.get(value)?.length ?? 0;
  return suggestions.sort((a, b) => countOf(b) - countOf(a));
}

function choices({ project, document }: Source, path: Path, schemas: Schemas): Suggestion[] {
  const { choices } = schemas.fieldAt(project.directory, document, path);
  return choices.map((value) => ({ value, kind: CompletionItemKind.Value }));
}

/** The names that are used most in places like this one come first. */
function names(source: Source, scope: NameScope, path: Path): Suggestion[] {
  const { noun } = scope;
  if (noun === 'bot') return bots(source, scope, path);
  const found = noun === 'test' ? testNames(source) : definedNames(source, scope);
  const uses = source.project.names.uses(noun).filter((use) => use.scope === scope);
  return mostUsedFirst(
    uses.map(({ written }) => written),
    found.map((value) => ({ value, kind: CompletionItemKind.Reference, detail: noun })),
  );
}

/** One suite can join only basic suites. */
function definedNames({ project }: Source, { noun, role }: NameScope): string[] {
  const all = sorted(project.names.definitions(noun).map(({ name }) => name));
  if (noun !== 'suite' || role !== 'test_suites') return all;
  return all.filter((name) => project.roster.catalog.suites.get(name)?.definitions);
}

function testNames({ project: { directory, roster } }: Source): string[] {
  const tests = new Set([...roster.catalog.suites.values()].flatMap((suite) => suite.tests));
  return sorted(new Set([...tests].flatMap((test) => directory.edition.exceptionNames(test))));
}

/** Under a test's exceptions, the bots that run it come first. */
function bots({ project }: Source, { role }: NameScope, [outer, section]: Path): Suggestion[] {
  const { bots, edition } = project.directory;
  const isException = role === 'test_suite_exceptions';
  const running = new Set(
    isException
      ? runnersOf(project, (test) => edition.exceptionNames(test).includes(String(outer))).running
      : [],
  );
  const takesFullName =
    role === 'settings' || (isException && edition.sections.get(section as Section)?.qualified);
  const namesakes = groupBy(bots, ({ name }) => name);
  const spellings = ({ name, fullName }: Bot): string[] =>
    takesFullName && namesakes.get(name)?.length !== 1 ? [name, fullName] : [name];

  return bots
    .filter((bot) => role !== 'autoshard_exceptions' || bot.waterfallName === outer)
    .sort((a, b) => Number(running.has(b)) - Number(running.has(a)))
    .flatMap((bot) =>
      spellings(bot).map((value) => ({
        value,
        kind: CompletionItemKind.Reference,
        detail: running.has(bot) ? `runs this test · ${bot.waterfallName}` : bot.waterfallName,
      })),
    );
}
