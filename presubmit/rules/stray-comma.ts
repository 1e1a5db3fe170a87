import type { Fix } from '../../generator/findings/fix';
import { quote } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
import { guessAt } from '../../generator/syntax/entry-fixes';
import type { Sources } from '../../generator/syntax/sources';
import { at, isList, isString } from '../../generator/syntax/value';
import { containersOf, holdsArguments, isUnquoted } from '../analysis/source-containers';
import type { Rule, RuleFinding } from '../rule';

const CUT_SHORT = /^--[^=]+=.*[:,;]$/s;
/** `-Suite.Test` is the negative half of a test filter, not a flag. */
const FLAG = /^--|^-[\w-]+(=|$)|^\$\$MAGIC_/;
/** Matches a flag whose value is other flags, such as --extra-app-args. */
const HOLDS_FLAGS = /^[^=]*args=-/;

interface Arguments {
  readonly sources: Sources;
  readonly document: Document;
  readonly args: readonly string[];
}

export const strayComma: Rule = {
  id: 'stray-comma',
  severity: 'warning',
  summary: 'A comma cuts one argument in two.',
  needs: ['sources'],
  affectedBy: 'sources',
  *check({ inputs, directory: { sources } }) {
    for (const { document } of inputs) {
      for (const { container, under } of containersOf(document)) {
        if (!isList(container) || container.length < 2 || !container.every(isString)) continue;
        if (!holdsArguments(under) && !container[0]?.startsWith('--')) continue;
        const list = { sources, document, args: container };
        for (let index = 0; index < container.length - 1; index++) {
          const last = document.format === 'yaml' ? lastOfTightRun(list, index) : index;
          if (last > index) yield cutInBrackets(list, index, last);
          else if (stopsInMidValue(container, index)) yield cutWhereWrapped(list, index);
          index = last;
        }
      }
    }
  },
};

function stopsInMidValue(args: readonly string[], index: number): boolean {
  return CUT_SHORT.test(args[index] ?? '') && !FLAG.test(args[index + 1] ?? '');
}

function cutWhereWrapped(list: Arguments, index: number): RuleFinding {
  const [first = '', next = ''] = list.args.slice(index);
  return {
    at: at(list.args, index),
    message: `${quote(first)} stops in mid-value, and ${quote(next)} becomes an argument of its own`,
    hint: 'If they are one value, join them: in .pyl, by deleting the comma between them.',
    fixes: [join(list, index, index + 1, '')],
  };
}

/**
 * In YAML, `[--a=b,c]` is two items. Gives the index of the last item that was cut in that way
 * from the one at `start`.
 */
function lastOfTightRun(list: Arguments, start: number): number {
  const { args } = list;
  const first = args[start] ?? '';
  const hasValue = first.includes('=');
  if (!hasValue && FLAG.test(first)) return start;
  const mayBelong = (next = '--'): boolean => !FLAG.test(next) || HOLDS_FLAGS.test(first);
  let last = start;
  while (last + 1 < args.length && mayBelong(args[last + 1]) && isTight(list, last)) last++;
  // Plain words may be a list that is written without spaces, unless a space stands before them.
  return last > start && (hasValue || (start > 0 && !isTight(list, start - 1))) ? last : start;
}

/** Tells whether only a comma stands between an item and the next, and neither has quotes. */
function isTight({ document, args }: Arguments, index: number): boolean {
  // Searching the text first spares most files the building of their tree.
  if (!document.file.text.includes(`${args[index] ?? ''},${args[index + 1] ?? ''}`)) return false;
  const refs = [at(args, index), at(args, index + 1)];
  const [first, next] = refs.map((ref) => document.entry(ref)?.value);
  return (
    first !== undefined &&
    next?.start === first.end + 1 &&
    refs.every((ref) => isUnquoted(document, ref))
  );
}

function cutInBrackets(list: Arguments, start: number, last: number): RuleFinding {
  const parts = list.args.slice(start, last + 1);
  return {
    at: at(list.args, start),
    message: `inside [ ], a comma cuts ${quote(parts.join())} into ${parts.length} arguments`,
    hint: 'Put the argument in quotes. If they are separate, put a space after the comma.',
    fixes: [join(list, start, last, ',')],
  };
}

function join(
  { sources, document, args }: Arguments,
  start: number,
  last: number,
  glue: string,
): Fix {
  const parts = args.slice(start, last + 1);
  return guessAt(sources, at(args, start), 'Join them into one argument', (first) => {
    const { file, path } = first;
    const end = document.entry(at(args, start))?.value.end ?? 0;
    // Adjacent .pyl strings are one, so the value can stay wrapped as it is.
    if (document.format === 'pyl' && document.file.text[end] === ',')
      return [{ op: 'splice', file, start: end, end: end + 1, text: '' }];
    return parts.map((_, offset) =>
      offset
        ? { op: 'remove', at: { file, path: path.with(-1, start + offset) } }
        : { op: 'set', at: first, value: parts.join(glue) },
    );
  });
}
