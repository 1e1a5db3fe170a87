import type { Input } from '../../generator/config/model';
import { Shape } from '../../generator/config/shape';
import type { Fix } from '../../generator/findings/fix';
import { quote } from '../../generator/support/wording';
import { guessAt } from '../../generator/syntax/entry-fixes';
import {
  at,
  type EntryRef,
  isList,
  isString,
  type Key,
  type Value,
} from '../../generator/syntax/value';
import { A_TEST, fieldTables, SKYLAB } from '../analysis/key-scopes';
import { containersOf, holdsArguments, isPythonNone } from '../analysis/source-containers';
import type { RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

type Literal = boolean | null;

const LITERALS: ReadonlyMap<Value, Literal> = new Map([
  ['True', true],
  ['False', false],
  ['None', null],
]);

export const literalAsText: Rule = {
  id: 'literal-as-text',
  severity: 'warning',
  summary: 'True, False or None is written as text.',
  needs: ['sources'],
  affectedBy: 'sources',
  check: (context) => [...pythonNones(context), ...quotedLiterals(context)],
};

function* pythonNones(context: RuleContext): Iterable<RuleFinding> {
  for (const input of context.inputs) {
    const { document } = input;
    if (document.format !== 'yaml' || !document.file.text.includes('None')) continue;
    for (const { container, under } of containersOf(document)) {
      if (isList(container) && holdsArguments(under)) continue;
      for (const key of container.keys()) {
        const ref = at(container, key);
        if (!isPythonNone(document, ref)) continue;
        yield {
          at: ref,
          message: 'in YAML, None is the text "None"',
          hint: 'Write null for no value, or put it in quotes if the text is meant.',
          fixes: allows(input, ref, null) ? [write(context, ref, null, 'null')] : [],
        };
      }
    }
  }
}

function* quotedLiterals(context: RuleContext): Iterable<RuleFinding> {
  for (const { fields, scope, input } of context.shared(fieldTables)) {
    if (scope.noun !== A_TEST && scope.noun !== SKYLAB) continue;
    for (const [key, text] of fields) {
      const literal = LITERALS.get(text);
      if (literal === undefined || !isString(text)) continue;
      const ref = at(fields, key);
      // A field that can only be text, such as a description, may say anything.
      if (!allows(input, ref, literal) || isPythonNone(input.document, ref)) continue;
      const spelling = input.document.format === 'pyl' ? text : String(literal);
      yield {
        at: ref,
        message: `${quote(key)} is the text ${quote(text)}, which a recipe takes as true`,
        hint: `Write ${spelling}, without quotes.`,
        fixes: [write(context, ref, literal, spelling)],
      };
    }
  }
}

/** Tells whether the schema allows this value for the entry. */
function allows(
  { document, schema }: Input,
  { container, key }: EntryRef,
  value: Literal,
): boolean {
  const enter = (shape: Shape, step: Key): Shape =>
    isString(step) ? shape.member(step) : shape.item;
  const path = [...(document.pathTo(container) ?? []), key];
  return path.reduce(enter, Shape.of(schema)).surelyFits(value);
}

function write({ directory }: RuleContext, ref: EntryRef, value: Literal, spelling: string): Fix {
  return guessAt(directory.sources, ref, `Change to ${spelling}`, (at) => [
    { op: 'set', at, value },
  ]);
}
