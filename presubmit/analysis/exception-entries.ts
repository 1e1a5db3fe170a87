import type { Section } from '../../generator/config/model';
import type { Directory } from '../../generator/project/directory';
import { once } from '../../generator/support/once';
import {
  at,
  atKey,
  type EntryRef,
  isList,
  isMapping,
  isString,
  type Value,
} from '../../generator/syntax/value';

/** One bot in one section of one test's exceptions. */
export interface ExceptionEntry {
  readonly test: string;
  readonly section: Section;
  /** The name is as written, with or without its waterfall. */
  readonly bot: string;
  readonly ref: EntryRef;
  /** The value under the bot's name. An item of a list of bots has none. */
  readonly body?: Value;
}

/** In these sections, a name that no bot has is reported as `unknown-bot`. */
export const NEED_A_BOT: readonly Section[] = ['remove_from', 'remove_gtest_from', 'modifications'];

/** Several rules ask for the entries, so each version of a directory lists them once. */
export const exceptionEntries = once(listEntries, new WeakMap());

function listEntries({ exceptions, edition }: Directory): readonly ExceptionEntry[] {
  return [...exceptions].flatMap(([test, exception]) =>
    [...edition.sections.keys()].flatMap((section): ExceptionEntry[] => {
      const bots: Value | undefined = exception.get(section);
      if (isMapping(bots)) {
        return [...bots].map(([bot, body]) => ({
          test,
          section,
          bot,
          body,
          ref: atKey(bots, bot),
        }));
      }
      if (!isList(bots)) return [];
      return bots.flatMap((bot, index) =>
        isString(bot) ? { test, section, bot, ref: at(bots, index) } : [],
      );
    }),
  );
}

/** Tells whether an entry is written as adjacent .pyl strings, as two names without a comma are. */
export function isFused({ sources }: Directory, ref: EntryRef): boolean {
  return sources.documentOf(ref.container)?.entry(ref)?.value.pieces !== undefined;
}
