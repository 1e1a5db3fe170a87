import type { Finding } from '../findings/finding';
import { Names } from '../support/nearest';
import { quote, series, shorten } from '../support/wording';
import { Float, isList, isMapping, isString, type Path, type Value } from '../syntax/value';
import { typesOf } from './schema-types';
import type { SchemaNode } from './schemas.generated';
import type { Mismatch } from './validators.generated';

type Description = Pick<Finding, 'message' | 'hint'>;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  array: 'a list',
  boolean: 'true or false',
  integer: 'an integer',
  number: 'a number',
  object: 'a mapping',
  string: 'a string',
};

/** Puts one of ajv's errors into a sentence. `path` leads to `value`. */
export function describeMismatch(mismatch: Mismatch, path: Path, value: Value): Description {
  const { keyword, params, parentSchema: schema } = mismatch;
  const subject = subjectOf(path);
  if (params.missingProperty !== undefined) {
    const near = isMapping(value) && new Names(value.keys()).slipFor(params.missingProperty);
    const hint = near ? `Is ${quote(near)} a misspelling of it?` : undefined;
    return { message: `${subject} has no ${quote(params.missingProperty)}`, hint };
  }
  if (params.additionalProperty !== undefined) {
    const known = new Names(Object.keys(schema.properties ?? {}));
    const hint = known.suggest(params.additionalProperty) ?? schema.hint;
    return { message: `${subject} is not allowed here`, hint };
  }
  const message = `${subject} must be ${wanted(keyword, schema)}, not ${describeValue(value)}`;
  return { message, hint: schema.hint ?? mend(value, schema) };
}

function subjectOf(path: Path): string {
  const last = path.at(-1);
  if (last === undefined) return 'the file';
  return isString(last) ? quote(last) : `item ${last + 1} of ${subjectOf(path.slice(0, -1))}`;
}

function wanted(keyword: string, schema: SchemaNode): string {
  if (keyword === 'minimum') return `${schema.minimum ?? 0} or more`;
  const choices = schema.enum?.map(String) ?? typesOf(schema).flatMap((t) => TYPE_NAMES[t] ?? []);
  return series(choices, choices.length, 'or');
}

export function describeValue(value: Value): string {
  if (isString(value)) return `the string ${quote(value)}`;
  if (isList(value)) return 'a list';
  if (isMapping(value)) return 'a mapping';
  if (value instanceof Float) return 'a number with a fraction or exponent';
  return value === null ? 'empty' : shorten(String(value));
}

function mend(value: Value, schema: SchemaNode): string | undefined {
  const types = typesOf(schema);
  if (isMapping(value) && types.includes('string')) return 'If it is text, put it in quotes.';
  if (!isString(value)) return undefined;
  if (types.includes('array')) return `For one item, write [${quote(value)}].`;
  const wantsNumber = types.includes('integer') || types.includes('number');
  if (/^-?\d+$/.test(value) && (wantsNumber || schema.enum?.includes(Number(value)))) {
    return `Write ${shorten(value)} without quotes.`;
  }
  if (types.includes('boolean'))
    return 'Write true or false without quotes (True or False in .pyl).';
  return undefined;
}
