// Joining basic suites, and multiplying them by variants.

import type { Config, Test } from '../../config/model';
import { error, type Finding } from '../../findings/finding';
import { quote } from '../../support/wording';
import { at, type EntryRef, equal } from '../../syntax/value';
import type { SuiteTest } from '../catalog';
import { conflict } from '../suites';

/** Gives a basic suite's tests as an entry of a matrix does: once for each enabled variant. */
export function matrixTests(
  config: Config,
  tests: readonly SuiteTest[],
  matrix: Test,
  findings: Finding<EntryRef>[],
): SuiteTest[] {
  const names = matrix.get('variants') ?? [];
  if (!names.length) return tests.map((suiteTest) => inMatrix(suiteTest, matrix));
  const variants = names.flatMap((name, index) => {
    const body = config.variants.get(name);
    if (!body || body.get('enabled') === false || config.damaged.has(body)) return [];
    const finding = identifierFinding(config, name, body);
    if (finding) findings.push(finding);
    return finding ? [] : { name, body, via: at(names, index) };
  });
  return tests.flatMap((suiteTest) =>
    variants.map((variant) => inMatrix(suiteTest, matrix, variant)),
  );
}

function inMatrix(
  { key, definition, suiteName, suite }: SuiteTest,
  matrix: Test,
  variant?: SuiteTest['variant'],
): SuiteTest {
  const name = variant ? `${key} ${variant.body.get('identifier') ?? ''}` : key;
  return { key, name, definition, suiteName, suite, variant, matrix };
}

function identifierFinding(
  config: Config,
  name: string,
  body: Test,
): Finding<EntryRef> | undefined {
  const identifier = body.get('identifier');
  if (identifier && identifier === identifier.trim()) return undefined;
  const ref = identifier === undefined ? at(config.variants, name) : at(body, 'identifier');
  const message = `the variant ${quote(name)} needs an "identifier" that is not empty and has no outer spaces`;
  return error('cannot-build', ref, message);
}

/** Joins the tests of several suites, grouped by key. A test that two of them give alike comes once. */
export function combine(
  config: Config,
  parts: readonly (readonly SuiteTest[])[],
  findings: Finding<EntryRef>[],
): SuiteTest[] {
  const all = parts.flat();
  const isGrouped = parts.length === 1 && new Set(all.map(({ name }) => name)).size === all.length;
  if (isGrouped || new Set(all.map(({ key }) => key)).size === all.length) return all;

  const byKey = new Map<
    string,
    { tests: SuiteTest[]; byVariant: Map<string | undefined, SuiteTest[]> }
  >();
  for (const suiteTest of all) {
    const group = byKey.get(suiteTest.key) ?? {
      tests: [],
      byVariant: new Map<string | undefined, SuiteTest[]>(),
    };
    byKey.set(suiteTest.key, group);
    const alike = group.byVariant.get(suiteTest.variant?.name) ?? [];
    const [first] = alike;
    if (first && !equal(first.definition, suiteTest.definition)) {
      const isKnockOn =
        config.damaged.has(first.definition) || config.damaged.has(suiteTest.definition);
      if (!isKnockOn)
        findings.push(conflict(first, suiteTest, 'Make them equal, or give one another key.'));
    } else if (!alike.some((other) => equal(mixinsOf(other), mixinsOf(suiteTest)))) {
      group.byVariant.set(suiteTest.variant?.name, [...alike, suiteTest]);
      group.tests.push(suiteTest);
    }
  }
  return [...byKey.values()].flatMap((group) => group.tests);
}

function mixinsOf({ matrix }: SuiteTest): readonly string[] {
  return matrix?.get('mixins') ?? [];
}
