// Finds strings in finished tests, generated or hand-written, and the lines they come from.

import { ARGUMENT_FIELDS, COMPILE_TARGETS, targetKey } from '../../checkout/bot-map';
import type { ListedBot } from '../../checkout/bot-set';
import type { Fix } from '../../generator/findings/fix';
import { setTo } from '../../generator/syntax/entry-fixes';
import { RefSet } from '../../generator/syntax/ref-map';
import type { Where } from '../../generator/syntax/sources';
import { child, isList, isString, type Path } from '../../generator/syntax/value';
import type { RuleContext } from '../context';
import {
  type FinishedTest,
  finishedTests,
  testsOf,
  whereDefined,
  whereNamed,
  whereSet,
} from './finished-tests';

/** A test or, without `list`, a bot, whose own fields then stand as `test`. */
type Owner =
  FinishedTest | (Pick<FinishedTest, 'bot' | 'job' | 'test'> & { readonly list?: undefined });

export interface Mention {
  readonly text: string;
  readonly owner: Owner;
  readonly path: Path;
}

function asOwner(bot: ListedBot): Owner {
  return { bot, test: bot.built?.bot.machine ?? bot.spec };
}

function mentionsUnder(
  owner: Owner,
  keys: readonly (string | undefined)[],
  fits: (text: string) => boolean,
): Mention[] {
  const found: Mention[] = [];
  for (const key of keys) {
    if (key === undefined) continue;
    const value = owner.test.get(key);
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
  return targetsAmong(
    [...context.shared(finishedTests), ...context.botSet.bots.map(asOwner)],
    fits,
  );
}

export function targetsInJson(bots: readonly ListedBot[]): string[] {
  return targetsAmong([...bots.flatMap(testsOf), ...bots.map(asOwner)], () => true).map(
    ({ text }) => text,
  );
}

function targetsAmong(owners: readonly Owner[], fits: (target: string) => boolean): Mention[] {
  return owners.flatMap((owner) => {
    const { list, test } = owner;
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
  return context
    .shared(finishedTests)
    .flatMap((test) => mentionsUnder(test, ARGUMENT_FIELDS, fits));
}

/**
 * Gives a function that finds the line to edit for a mistake in a mention. For a mistake that it
 * has already located, that function gives undefined.
 */
export function blamer({
  botSet,
}: RuleContext): (mention: Mention, wrong: string) => Where | undefined {
  const blamed = new RefSet();
  const inJson = new Set<string>();
  return ({ owner, path }, wrong) => {
    // A JSON file repeats a name for every bot, so only the first is reported.
    const { file } = owner.bot;
    if (file && inJson.size === inJson.add(`${file} ${wrong}`).size) return undefined;
    const where =
      whereSet(botSet, owner, path, wrong) ??
      (owner.list === undefined ? whereNamed(owner.bot) : whereDefined(owner));
    return 'container' in where && !blamed.add(where, wrong) ? undefined : where;
  };
}

/** Replaces a part of the text that was blamed. There is no fix if that text is a key, or is in JSON. */
export function respellWithin(
  { directory }: RuleContext,
  at: Where,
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
