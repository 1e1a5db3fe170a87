import type { List, Mapping } from '../syntax/value';
import type { Draft } from './draft';
import type { EditionRules } from './inputs';
import { listAt } from './test-writer';

type Folding = EditionRules['folding'];

/** Joins the arguments that share one of the edition's prefixes, in the place of the first. */
export function fold(draft: Draft, target: Mapping, key: string): void {
  const list = listAt(target, key);
  const { folding } = draft.inputs.edition;
  if (list.length < 2 || !repeatsAPrefix(list, folding)) return;

  const items: { value: string; from: number[] }[] = [];
  const firstWith = new Map<Folding[number], (typeof items)[number]>();
  (list as readonly string[]).forEach((value, index) => {
    const rule = folding[ruleFor(value, folding)];
    const first = rule && firstWith.get(rule);
    if (first) {
      first.value += rule[1] + value.slice(rule[0].length);
      first.from.push(index);
      return;
    }
    const item = { value, from: [index] };
    items.push(item);
    if (rule) firstWith.set(rule, item);
  });
  draft.rewrite(target, key, items);
}

export function foldArgs(draft: Draft): void {
  if (draft.test.get('args') === draft.folded) return;
  fold(draft, draft.test, 'args');
  draft.folded = draft.test.get('args') ?? undefined;
}

/** Gives the index of the prefix that an argument starts with, or -1. */
function ruleFor(argument: string, folding: Folding): number {
  return folding.findIndex((rule) => argument.startsWith(rule[0]));
}

function repeatsAPrefix(list: List, folding: Folding): boolean {
  let seen = 0;
  for (let position = 0; position < list.length; position++) {
    const index = ruleFor(list[position] as string, folding);
    if (index < 0) continue;
    if (seen & (1 << index)) return true;
    seen |= 1 << index;
  }
  return false;
}
