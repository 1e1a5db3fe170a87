// Finds the suites, mixins and variants that are defined and never used.

import { namesRunTogether } from '../../generator/engine/unknown-names';
import type { NameIndex, Occurrence } from '../../generator/project/name-index';
import { child, isContainer, isString, type Value } from '../../generator/syntax/value';
import type { RuleContext } from '../context';
import { possibleCauses, type Symptom } from '../rules/unknown-key/knock-ons';

type Unused = Occurrence & Symptom;
type Usable = 'suite' | 'mixin' | 'variant';

export function unusedSuites(context: RuleContext): Unused[] {
  if (!context.isSound('waterfalls', 'test_suites')) return [];
  const { names, roster } = context.project;
  const reach = (written: readonly string[]): Set<string> => {
    const reached = meantBy(names, 'suite', written);
    // A set's loop also visits what is added on the way.
    for (const name of reached) {
      const members = roster.catalog.suites.get(name)?.members ?? [];
      meantBy(names, 'suite', members).forEach((member) => reached.add(member));
    }
    return reached;
  };
  const named = names.uses('suite').filter(({ scope }) => scope.role === 'waterfalls');
  return unreached(context, 'suite', named, reach, 'test_suites');
}

export function unusedMixins(context: RuleContext): Unused[] {
  if (!context.isSound('waterfalls', 'test_suites', 'variants', 'mixins')) return [];
  const own = context.inputs.find(({ role }) => role === 'mixins')?.document;
  return unnamed(context, 'mixin').filter(
    ({ document, name }) =>
      document === own && child(child(own.value, name), 'fail_if_unused') !== false,
  );
}

export function unusedVariants(context: RuleContext): Unused[] {
  return context.isSound('test_suites') ? unnamed(context, 'variant') : [];
}

function unnamed(context: RuleContext, noun: 'mixin' | 'variant'): Unused[] {
  const { names } = context.project;
  const reach = (written: readonly string[]): Set<string> => meantBy(names, noun, written);
  return unreached(context, noun, names.uses(noun), reach, `${noun}s`);
}

/** `field` is the key that such names are written under. A misspelling of it hides them. */
function unreached(
  context: RuleContext,
  noun: Usable,
  uses: readonly Occurrence[],
  reach: (written: readonly string[]) => ReadonlySet<string>,
  field: string,
): Unused[] {
  const reached = reach(uses.map(({ name }) => name));
  const unused = context.project.names.definitions(noun).filter(({ name }) => !reached.has(name));
  if (!unused.length) return [];
  const hidden = possibleCauses(context, `unused-${noun}`, [field]).map((cause) => ({
    cause,
    names: reach(textsIn(child(cause.at.container, cause.at.key))),
  }));
  return unused.map((each) => ({
    ...each,
    cause: hidden.find(({ names }) => names.has(each.name))?.cause,
  }));
}

function textsIn(value: Value | undefined): string[] {
  return (isContainer(value) ? [...value.values()] : [value]).filter(isString);
}

/** An unknown name counts as a use of what it was probably meant to be, since it has its own finding. */
function meantBy(names: NameIndex, noun: Usable, written: readonly string[]): Set<string> {
  const defined = names.defined(noun);
  return new Set(
    [...new Set(written)].flatMap((name) =>
      defined.has(name)
        ? name
        : (namesRunTogether(defined, name) ?? defined.near(name).slice(0, 1)),
    ),
  );
}
