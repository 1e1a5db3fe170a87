import type { Bot } from '../config/model';
import type { Catalog, SuiteTest } from '../engine/catalog';
import { ANY_ITEM, ANY_KEY, type NameScope, type Noun } from '../engine/name-scopes';
import { Names } from '../support/nearest';
import { groupBy } from '../support/order';
import type { Document } from '../syntax/document';
import {
  type Container,
  type EntryRef,
  isContainer,
  isList,
  isMapping,
  isString,
  type Key,
  type Path,
  type Value,
} from '../syntax/value';
import type { Directory } from './directory';

export interface Occurrence {
  readonly noun: Noun;
  /** The name of the thing, as its definition has it. */
  readonly name: string;
  /** The text at this place. It may say more, as `BOT WATERFALL` and `TEST VARIANT` do. */
  readonly written: string;
  readonly ref: EntryRef;
  readonly document: Document;
  readonly scope: NameScope;
  /** A bot's waterfall, where the place is its definition or names the waterfall too. */
  readonly waterfall?: string;
  /** The variant whose identifier is part of a test's name here. */
  readonly variant?: string;
}

/** Every name in a directory, with where it is defined and used. Each noun is indexed when first asked for. */
export class NameIndex {
  private readonly byNoun = new Map<Noun, readonly Occurrence[]>();
  private readonly byName = new Map<Noun, ReadonlyMap<string, readonly Occurrence[]>>();
  private readonly definedNames = new Map<Noun, Names>();

  constructor(
    private readonly directory: Directory,
    private readonly catalog: () => Catalog,
  ) {}

  occurrences(noun: Noun): readonly Occurrence[] {
    return remember(this.byNoun, noun, () => this.resolved(noun, this.written(noun)));
  }

  defined(noun: Noun): Names {
    return remember(
      this.definedNames,
      noun,
      () => new Names(this.definitions(noun).map(({ name }) => name)),
    );
  }

  /** The definitions of one name, or of all. A bot or a test can have several. */
  definitions(noun: Noun, name?: string): Occurrence[] {
    return this.named(noun, name).filter(({ scope }) => scope.isDefinition);
  }

  /** The uses of one name, or of all, whether or not anything defines it. */
  uses(noun: Noun, name?: string): Occurrence[] {
    return this.named(noun, name).filter(({ scope }) => !scope.isDefinition);
  }

  unknown(noun: Noun): Occurrence[] {
    const defined = this.defined(noun);
    return this.uses(noun).filter(({ name }) => !defined.has(name));
  }

  /** The scopes that a place is in. It need not hold a name yet, so this also serves completion. */
  scopesAt(document: Document, path: Path, onKey: boolean): NameScope[] {
    const fits = (step: string, key: Key | undefined): boolean =>
      typeof key === 'number' ? step === ANY_ITEM : step === ANY_KEY || step === key;
    return this.directory.edition.nameScopes.filter(
      (scope) =>
        scope.isKey === onKey &&
        scope.path.length === path.length &&
        scope.path.every((step, depth) => fits(step, path[depth])) &&
        this.documentsFor(scope).some(({ file }) => file.path === document.file.path),
    );
  }

  /** What one entry names. A test's key can name its target too, and a full name its waterfall. */
  at({ container, key }: EntryRef): Occurrence[] {
    const nouns = new Set(this.directory.edition.nameScopes.map(({ noun }) => noun));
    return [...nouns].flatMap((noun) =>
      this.occurrences(noun).filter(({ ref }) => ref.container === container && ref.key === key),
    );
  }

  private named(noun: Noun, name?: string): readonly Occurrence[] {
    const all = this.occurrences(noun);
    if (name === undefined) return all;
    return remember(this.byName, noun, () => groupBy(all, (each) => each.name)).get(name) ?? [];
  }

  private documentsFor({ role }: NameScope): Document[] {
    const { inputs, settingsDocument } = this.directory;
    if (role === 'settings') return settingsDocument ? [settingsDocument] : [];
    return inputs.filter((input) => input.role === role).map(({ document }) => document);
  }

  private written(noun: Noun): Occurrence[] {
    const found: Occurrence[] = [];
    for (const scope of this.directory.edition.nameScopes.filter((each) => each.noun === noun)) {
      for (const document of this.documentsFor(scope)) {
        visit(document.value, scope.path, 0, (container, key, value) => {
          const name = scope.isKey ? key : value;
          if (!isString(name) || scope.when?.(value) === false) return;
          const ref = { container, key, onKey: scope.isKey || undefined };
          found.push({ noun, name, written: name, ref, document, scope });
        });
      }
    }
    return found;
  }

  private resolved(noun: Noun, written: Occurrence[]): Occurrence[] {
    if (noun === 'bot') return withWaterfalls(written, this.directory.bots);
    if (noun === 'test') return withTestKeys(written, this.testsByExceptionName());
    if (noun !== 'waterfall') return written;
    const inFullNames = this.uses('bot').flatMap(({ waterfall, ...use }) =>
      waterfall === undefined ? [] : { ...use, noun, name: waterfall },
    );
    return [...written, ...inFullNames];
  }

  private testsByExceptionName(): Map<string, { readonly test: SuiteTest }[]> {
    const { edition } = this.directory;
    const tests = new Set([...this.catalog().suites.values()].flatMap((suite) => suite.tests));
    const named = [...tests].flatMap((test) =>
      edition.exceptionNames(test).map((name) => ({ name, test })),
    );
    return groupBy(named, ({ name }) => name);
  }
}

function remember<T>(known: Map<Noun, T>, noun: Noun, make: () => T): T {
  const value = known.get(noun) ?? make();
  known.set(noun, value);
  return value;
}

/** Calls `found` for each entry that the rest of a scope's path leads to. */
function visit(
  value: Value,
  path: readonly string[],
  depth: number,
  found: (container: Container, key: Key, value: Value) => void,
): void {
  if (!isContainer(value)) return;
  const step = path[depth] as string;
  const enter = (item: Value | undefined, key: Key): void => {
    if (item === undefined) return;
    if (depth + 1 === path.length) found(value, key, item);
    else visit(item, path, depth + 1, found);
  };
  if (step === (isList(value) ? ANY_ITEM : ANY_KEY)) value.forEach(enter);
  else if (isMapping(value) && step !== ANY_ITEM) enter(value.get(step), step);
}

function withWaterfalls(occurrences: readonly Occurrence[], bots: readonly Bot[]): Occurrence[] {
  const plain = new Set(bots.map(({ name }) => name));
  const byFullName = new Map(bots.map((bot) => [bot.fullName, bot]));
  const homes = new Map<Container, string>(bots.map((bot) => [bot.machines, bot.waterfallName]));
  return occurrences.map((each) => {
    if (each.scope.isDefinition) return { ...each, waterfall: homes.get(each.ref.container) };
    const bot = plain.has(each.name) ? undefined : byFullName.get(each.name);
    return bot ? { ...each, name: bot.name, waterfall: bot.waterfallName } : each;
  });
}

/** An exception is filed under a test's finished name, which may stand for several keys. */
function withTestKeys(
  occurrences: readonly Occurrence[],
  testsByName: ReadonlyMap<string, readonly { readonly test: SuiteTest }[]>,
): Occurrence[] {
  return occurrences.flatMap((each) => {
    const tests = each.scope.isDefinition ? undefined : testsByName.get(each.name);
    if (!tests) return each;
    const distinct = groupBy(tests, ({ test }) => JSON.stringify([test.key, test.variant?.name]));
    return [...distinct.values()].map(([{ test }]) => ({
      ...each,
      name: test.key,
      variant: test.variant?.name,
    }));
  });
}
