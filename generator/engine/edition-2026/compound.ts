// Joining basic suites, and multiplying them by variants.

import type { Config, Test } from '../../config/model';
import type { Problem } from '../../syntax/sources';
import { at, equal } from '../../syntax/value';
import { quote } from '../../support/wording';
import type { Entry } from '../edition';
import { conflict } from '../suites';

/** A basic suite's tests as one entry of a matrix gives them: once for each enabled variant. */
export function matrixEntries(
  config: Config,
  entries: readonly Entry[],
  matrix: Test,
  problems: Problem[],
): Entry[] {
  const names = matrix.get('variants') ?? [];
  if (!names.length) return entries.map((entry) => inMatrix(entry, matrix));
  const variants = names.flatMap((name, index) => {
    const body = config.variants.get(name);
    if (!body || body.get('enabled') === false || config.damaged.has(body)) return [];
    const problem = identifierProblem(config, name, body);
    if (problem) problems.push(problem);
    return problem ? [] : { name, body, via: at(names, index) };
  });
  return entries.flatMap((entry) => variants.map((variant) => inMatrix(entry, matrix, variant)));
}

function inMatrix(
  { key, definition, suiteName, suite }: Entry,
  matrix: Test,
  variant?: Entry['variant'],
): Entry {
  const name = variant ? `${key} ${variant.body.get('identifier') ?? ''}` : key;
  return { key, name, definition, suiteName, suite, variant, matrix };
}

function identifierProblem(config: Config, name: string, body: Test): Problem | undefined {
  const identifier = body.get('identifier');
  if (identifier && identifier === identifier.trim()) return undefined;
  const slot = identifier === undefined ? at(config.variants, name) : at(body, 'identifier');
  const message = `the variant ${quote(name)} needs an "identifier" that is not empty and has no outer spaces`;
  return { rule: 'cannot-build', slot, message };
}

/** The parts' tests, grouped by key. One that two parts give alike comes once. */
export function combine(
  config: Config,
  parts: readonly (readonly Entry[])[],
  problems: Problem[],
): Entry[] {
  const all = parts.flat();
  const isGrouped = parts.length === 1 && new Set(all.map(({ name }) => name)).size === all.length;
  if (isGrouped || new Set(all.map(({ key }) => key)).size === all.length) return all;

  const byKey = new Map<
    string,
    { entries: Entry[]; byVariant: Map<string | undefined, Entry[]> }
  >();
  for (const entry of all) {
    const group = byKey.get(entry.key) ?? {
      entries: [],
      byVariant: new Map<string | undefined, Entry[]>(),
    };
    byKey.set(entry.key, group);
    const alike = group.byVariant.get(entry.variant?.name) ?? [];
    const [first] = alike;
    if (first && !equal(first.definition, entry.definition)) {
      const isKnockOn =
        config.damaged.has(first.definition) || config.damaged.has(entry.definition);
      if (!isKnockOn)
        problems.push(conflict(first, entry, 'Make them equal, or give one another key.'));
    } else if (!alike.some((other) => equal(mixinsOf(other), mixinsOf(entry)))) {
      group.byVariant.set(entry.variant?.name, [...alike, entry]);
      group.entries.push(entry);
    }
  }
  return [...byKey.values()].flatMap((group) => group.entries);
}

function mixinsOf({ matrix }: Entry): readonly string[] {
  return matrix?.get('mixins') ?? [];
}
