// Finds strings in finished tests, generated or hand-written, and the lines they come from.

import type { Job } from '../../generator/engine/step';
import type { Fix } from '../../generator/findings/fix';
import type { Place } from '../../generator/findings/place';
import type { Document } from '../../generator/syntax/document';
import { setTo } from '../../generator/syntax/entry-fixes';
import { RefSet } from '../../generator/syntax/ref-map';
import {
  at,
  atKey,
  child,
  type EntryRef,
  isContainer,
  isList,
  isString,
  type Mapping,
  type Path,
  valueAt,
} from '../../generator/syntax/value';
import { Trace } from '../../query/explain/trace';
import { COMPILE_TARGETS, targetKey, testsIn } from '../../checkout/bot-map';
import type { ListedBot } from '../../checkout/bot-set';
import type { RuleContext } from '../context';

/** This is a test or a bot, with the job or the hand-written file that it comes from. */
interface Owner {
  readonly fields: Mapping;
  readonly list?: string;
  readonly job?: Job;
  readonly document?: Document;
}

export interface Mention {
  readonly text: string;
  readonly owner: Owner;
  readonly path: Path;
}

function ownersIn({ tests, directory, botSet }: RuleContext): Owner[] {
  return [
    ...tests.map(({ job, test }) => ({ fields: test, list: job.kind.list, job })),
    ...directory.bots.map(({ machine }) => ({ fields: machine })),
    ...ownersInJson(botSet.bots),
  ];
}

function ownersInJson(bots: readonly ListedBot[]): Owner[] {
  return bots
    .filter(({ document }) => document)
    .flatMap(({ spec, document }) => [
      { fields: spec, document },
      ...testsIn(spec).map(({ list, test }) => ({ fields: test, list, document })),
    ]);
}

function mentionsUnder(
  owner: Owner,
  keys: readonly (string | undefined)[],
  fits: (text: string) => boolean,
): Mention[] {
  const found: Mention[] = [];
  for (const key of keys) {
    if (key === undefined) continue;
    const value = owner.fields.get(key);
    if (isString(value) && fits(value)) found.push({ text: value, owner, path: [key] });
    if (!isList(value)) continue;
    value.forEach(
      (text, index) =>
        isString(text) && fits(text) && found.push({ text, owner, path: [key, index] }),
    );
  }
  return found;
}

/** Finds the names of build targets for which `fits` holds. */
export function targetMentions(context: RuleContext, fits: (target: string) => boolean): Mention[] {
  return targetsAmong(context.shared(ownersIn), fits);
}

export function targetsInJson(bots: readonly ListedBot[]): string[] {
  return targetsAmong(ownersInJson(bots), () => true).map(({ text }) => text);
}

function targetsAmong(owners: readonly Owner[], fits: (target: string) => boolean): Mention[] {
  return owners.flatMap((owner) => {
    const { list, fields: test } = owner;
    const keys =
      list === undefined
        ? [COMPILE_TARGETS]
        : [targetKey({ list, test }), 'override_compile_targets', 'override_isolate_target'];
    return mentionsUnder(owner, keys, fits);
  });
}

export function argumentMentions(
  context: RuleContext,
  fits: (argument: string) => boolean,
): Mention[] {
  const keys = ['args', 'precommit_args', 'non_precommit_args'];
  return context
    .shared(ownersIn)
    .flatMap((owner) => (owner.list === undefined ? [] : mentionsUnder(owner, keys, fits)));
}

/**
 * Gives a function that finds the line to edit for a mistake in a mention. For a mistake that it
 * has already located, that function gives undefined.
 */
export function blamer({
  directory,
}: RuleContext): (mention: Mention, wrong: string) => EntryRef | Place | undefined {
  const blamed = new RefSet();
  const inJson = new Map<Document, Set<string>>();
  return ({ owner: { fields, job, document }, path }, wrong) => {
    const container = valueAt(fields, path.slice(0, -1));
    let ref = at(isContainer(container) ? container : fields, path.at(-1) ?? '');
    if (document) {
      // A hand-written file repeats a name for every bot, so only the first is reported.
      const names = inJson.get(document) ?? new Set();
      inJson.set(document, names);
      return names.size < names.add(wrong).size ? document.place(ref) : undefined;
    }
    if (job) {
      const origin = new Trace(directory, job).originAt(path);
      const part = origin?.parts?.find(({ value }) => isString(value) && value.includes(wrong));
      ref = (part ?? origin)?.source ?? atKey(job.suiteTest.suite, job.suiteTest.key);
    }
    return blamed.add(ref, wrong) ? ref : undefined;
  };
}

/** Replaces a part of the text that was blamed. There is no fix if that text is a key, or is in JSON. */
export function respellWithin(
  { directory }: RuleContext,
  at: EntryRef | Place,
  wrong: string,
  right: string | undefined,
): Fix[] {
  if (right === undefined || !('container' in at) || at.onKey) return [];
  const text = child(at.container, at.key);
  if (!isString(text) || !text.includes(wrong)) return [];
  return [
    setTo(
      directory.sources,
      at,
      text.replace(wrong, () => right),
    ),
  ];
}
