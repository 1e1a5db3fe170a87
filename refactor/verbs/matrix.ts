// Listing a variant in a matrix suite, and taking it out.

import type { Suite } from '../../generator/engine/catalog';
import type { Address, Edit } from '../../generator/findings/edit';
import { UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import { quote, series, shellWord } from '../../generator/support/wording';
import {
  child,
  EMPTY,
  isList,
  isMapping,
  type List,
  type Value,
  valueAt,
} from '../../generator/syntax/value';
import { type Change, type Reach, refactor, type Workbench } from '../change';
import type { Wanted } from '../fields/parse';
import {
  addressOf,
  below,
  definitionsOf,
  fileFor,
  oneOf,
  requireNoun,
  runnersOf,
  suiteNamed,
} from '../select';
import { addEntry } from './add-entry';
import { type Removal, removing, withoutLayer } from './remove';

interface MatrixEntries {
  readonly matrices: readonly string[];
  /** By default, each suite of the matrix that has variants. */
  readonly suites?: readonly string[];
}

/** With fields, the variant is defined too. */
export function addVariantTo(
  project: Project,
  name: string,
  where: MatrixEntries,
  wanted: Wanted,
): Change {
  return refactor(project, (bench) => {
    requireNoun(project, 'variant');
    const isDefining = wanted.fields.length > 0;
    if (isDefining) {
      const existing = project.names.definitions('variant', name)[0]?.ref;
      addEntry(
        bench,
        'variant',
        'variants',
        below(fileFor(project, 'variants'), name),
        wanted,
        existing,
      );
    } else definitionsOf(project, 'variant', name);

    const comment = isDefining ? undefined : wanted.comment;
    for (const each of new Set(where.matrices)) {
      const matrix = asMatrix(bench, each);
      const at = addressOf(bench.project, matrix.ref);
      const suites = [...new Set(where.suites ?? suitesWithVariants(matrix))];
      bench.edit(suites.flatMap((suite) => listing(bench, matrix, at, suite, name, comment)));
    }
    return onlyMatrices(project, where);
  });
}

export function removeVariantFrom(
  project: Project,
  name: string,
  where: MatrixEntries & Removal,
): Change {
  return removing(project, where, (bench) => {
    definitionsOf(project, 'variant', name);
    const lists = where.matrices.flatMap((each) => {
      const matrix = matrixNamed(project, each);
      const suites =
        where.suites?.map((suite) => suiteNamed(project, suite).name) ?? matrix.members;
      const found = suites
        .map((suite) => variantsOf(matrix, suite))
        .filter((list) => list.includes(name));
      if (found.length < (where.suites?.length ?? 1))
        bench.note(
          `The variant ${quote(name)} is not in ${quote(each)}${where.suites ? ' for each of those suites' : ''}.`,
          project.directory.sources.place(matrix.ref),
        );
      return found;
    });
    const uses = project.names
      .uses('variant', name)
      .filter(({ ref }) => lists.some((list) => list === ref.container));
    bench.edit(uses.map((use) => withoutLayer(project, use)));
    return onlyMatrices(project, where);
  });
}

function listing(
  bench: Workbench,
  matrix: Suite,
  at: Address,
  suite: string,
  variant: string,
  comment?: string,
): Edit<Value>[] {
  suiteNamed(bench.project, suite);
  const list = below(at, suite, 'variants');
  const index = variantsOf(matrix, suite).indexOf(variant);
  if (index < 0) return [{ op: 'insert', at: list, value: variant, comment }];
  bench.note(
    `The variant ${quote(variant)} is already in ${quote(matrix.name)} for ${quote(suite)}.`,
  );
  return [{ op: 'set', at: below(list, index), value: variant, comment }];
}

/** A suite without variants runs once, plainly, and its first variant would end that. */
function suitesWithVariants(matrix: Suite): readonly string[] {
  const varied = matrix.members.filter((suite) => variantsOf(matrix, suite).length);
  if (varied.length) return varied;
  if (matrix.members.length === 1) return matrix.members;
  const message = `no suite of ${quote(matrix.name)} has variants yet`;
  if (!matrix.members.length) throw new UsageError(message, 'Name one with --suite.');
  throw oneOf(
    message,
    matrix.members.map((suite) => `--suite ${shellWord(suite)}`),
  );
}

function variantsOf({ ref }: Suite, suite: string): List {
  const list = valueAt(ref.container, [ref.key, suite, 'variants']);
  return isList(list) ? list : [];
}

/** An empty suite becomes a matrix when it gets its first variant. */
function asMatrix(bench: Workbench, name: string): Suite {
  const { definitions, ref } = suiteNamed(bench.project, name);
  if (definitions?.size === 0) {
    const at = addressOf(bench.project, ref);
    const to = { ...at, path: ['matrix_compound_suites', name] };
    bench.edit([
      { op: 'move', at, to },
      { op: 'set', at: to, value: EMPTY },
    ]);
  }
  return matrixNamed(bench.project, name);
}

export function matrixNamed(project: Project, name: string): Suite {
  const isMatrix = ({ definitions, ref }: Suite): boolean =>
    !definitions && isMapping(child(ref.container, ref.key));
  const suite = suiteNamed(project, name);
  if (isMatrix(suite)) return suite;
  const holders = [...project.roster.catalog.suites.values()]
    .filter((each) => isMatrix(each) && each.members.includes(name))
    .map((each) => quote(each.name));
  throw new UsageError(
    `${quote(name)} is not a matrix suite`,
    holders.length ? `It is part of ${series(holders)}.` : undefined,
  );
}

/** A bot also changes as a whole when one of its lists of tests comes or goes. */
export function onlyMatrices(project: Project, { matrices }: MatrixEntries): Reach {
  const runners = runnersOf(project, ({ name }) => matrices.includes(name));
  return {
    allows: ({ bot, job }) => (job ? matrices.includes(job.suite.name) : runners.has(bot.fullName)),
  };
}
