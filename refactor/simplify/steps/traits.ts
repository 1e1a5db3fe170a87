// Finds the words that describe a bot, and what a suite's name claims about its bots.

import type { Bot } from '../../../generator/config/model';

/** Words of a bot's name that say nothing about it. */
const FILLER =
  /^(?:tests?|testers?|builders?|bots?|chromium|client|and|for|the|with|out|(?!32|64).{0,2}|\d{3,})$/;
/** Words of a suite's name that do not say whom it is for. */
const NO_CLAIM = /^(?:|g?tests?|scripts|suite|and|all|common|basic|core|base)$/;
const SANITIZER = /^(?:[a-z]{1,3}san|cfi)$/;
const SYSTEM = /^(?:android|chromeos|fuchsia|ios|lacros|linux|mac|win\d*)$/;
const BUILD = /^(?:dbg|debug|rel|release|fyi)$/;

/** Splits `CrWinAsan(dll)` into its words, but leaves a two-part word such as `KitKat` whole. */
function wordsOf(name: string): string[] {
  return name
    .replace(/\bToT/g, 'tot ')
    .replace(/(?<![A-Za-z\d])(no)[ _-](?=[A-Za-z])/gi, '$1')
    .split(/[^A-Za-z\d]+/)
    .flatMap((word) => {
      const humps = word.split(/(?<=[a-z])(?=[A-Z])/);
      return humps.length > 2 || /^(?:Android|Linux|Mac|Win)[A-Z]/.test(word) ? humps : word;
    })
    .map((word) => word.toLowerCase())
    .filter((word) => !FILLER.test(word));
}

/** Lists the words that describe a bot, the most telling first. */
function traitsOf({ name, machine, waterfallName }: Bot): string[] {
  const words = wordsOf(name);
  const sanitizers = words.filter((word) => SANITIZER.test(word));
  const os = wordsOf(machine.get('os_type') ?? '');
  return [...new Set([...os, ...sanitizers, ...words, ...wordsOf(waterfallName)])];
}

function commonTraits(bots: readonly Bot[]): string[] {
  const [first = [], ...rest] = bots.map(traitsOf);
  return first.filter((word) => rest.every((traits) => traits.includes(word)));
}

export function isTelling(word: string): boolean {
  return [SYSTEM, SANITIZER, BUILD].some((kind) => kind.test(word));
}

/** Finds one word, or else two, that all of some bots have and none of the others. */
export function ownTrait(bots: readonly Bot[], others: readonly Bot[]): string | undefined {
  const common = commonTraits(bots);
  const pairs = common.flatMap((a, index) => common.slice(index + 1).map((b) => [a, b]));
  const foreign = others.map(traitsOf);
  const isOwn = (words: readonly string[]): boolean =>
    !foreign.some((traits) => words.every((word) => traits.includes(word)));
  const own = common.filter((word) => isOwn([word]));
  const [best] = own;
  if (best === undefined) return pairs.find(isOwn)?.join('_');
  // Any other word may be half of a phrase, as in "Fast Ring".
  return isTelling(best)
    ? best
    : own
        .filter((word) => !isTelling(word))
        .slice(0, 2)
        .join('_');
}

/** Tells whether a suite's name has a word that is neither in the old name nor true of the bot. */
export function claimsMore(name: string, oldName: string, bot: Bot): boolean {
  const split = (text: string): string[] => text.toLowerCase().split(/[^a-z\d]+/);
  const known = [oldName, bot.name, bot.waterfallName].flatMap(split).concat(traitsOf(bot));
  const claims = split(name.replace(/(?:^|_)(?:non|not|without)_.*/, ''));
  return claims.some((word) => !NO_CLAIM.test(word) && !known.includes(word));
}
