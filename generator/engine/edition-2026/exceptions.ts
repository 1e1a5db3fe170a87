import type { Strings } from '../../config/model';
import { error } from '../../findings/finding';
import { Names } from '../../support/nearest';
import { quote } from '../../support/wording';
import { at, atKey, type EntryRef } from '../../syntax/value';
import type { Draft } from '../draft';
import { exceptionFor, removeIfListed } from '../exceptions';
import type { Item } from '../recorder';
import { nameOf } from '../shared-steps';
import { step } from '../step';
import { listAt } from '../test-writer';
import { applyLayer } from './layers';

export const removal = step('remove_from', (draft) => {
  removeIfListed(draft, draft.suiteTest.name, 'remove_from');
});

export const modifications = step('modifications', (draft) => {
  const layer = exceptionFor(draft, nameOf(draft.test), 'modifications');
  if (layer) applyLayer(draft, layer);
});

export const replacements = step('replacements', (draft) => {
  exceptionFor(draft, nameOf(draft.test), 'replacements')?.forEach((flags, field) => {
    flags.forEach((value, flag) => replace(draft, field, flag, value, atKey(flags, flag)));
  });
});

function replace(
  draft: Draft,
  field: string,
  flag: string,
  value: string | null,
  cause: EntryRef,
): void {
  const args = listAt(draft.test, field) as Strings;
  const found = args.findIndex((argument) => argument === flag || argument.startsWith(`${flag}=`));
  const isBare = args[found] === flag;
  const missing = (what: string, hint?: string): void => {
    const message = `${quote(nameOf(draft.test))} has no ${what} in its ${field} on ${quote(draft.bot.name)}`;
    draft.report(error('missing-key', cause, message, { hint }));
  };
  if (found < 0) {
    const flags = new Names(args.map((argument) => argument.replace(/=.*/s, '')));
    return missing(quote(flag), flags.suggest(flag));
  }
  if (value !== null && isBare && found + 1 === args.length)
    return missing(`value after ${quote(flag)}`);

  const items = args.map((argument, index): Item => ({ value: argument, from: [index] }));
  if (value === null) {
    draft.recorder?.removing(at(args, found), cause, field);
    items.splice(found, 1);
  } else if (isBare) items[found + 1] = { value, from: [found + 1], cause };
  else items[found] = { value: `${flag}=${value}`, from: [found], cause };
  draft.rewrite(draft.test, field, items);
}
