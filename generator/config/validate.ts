import { error, type Finding } from '../findings/finding';
import type { Place } from '../findings/place';
import { groupBy } from '../support/order';
import { count, quote } from '../support/wording';
import type { Document } from '../syntax/document';
import {
  child,
  type Container,
  type EntryRef,
  Float,
  isContainer,
  isList,
  isString,
  type Key,
  type Path,
  type Value,
} from '../syntax/value';
import { describeMismatch } from './describe-mismatch';
import { MendedValue } from './mended-value';
import { typesOf } from './schema-types';
import { Shape } from './shape';
import { type Mismatch, validators } from './validators.generated';

export interface Validation {
  /** The document with a value that fits the schema. */
  readonly document: Document;
  /** Each mistake comes with the top-level key that it is under. */
  readonly mistakes: readonly { readonly finding: Finding; readonly under?: Key }[];
  readonly damaged: readonly Container[];
  /** False if even the outermost value is of the wrong type. */
  readonly usable: boolean;
}

/** A mismatch, with the refs that lead from the file's value down to it. */
interface TracedMismatch {
  readonly mismatch: Mismatch;
  readonly trail: readonly EntryRef[];
  readonly value: Value;
}

/**
 * Checks a document against a schema and gives a copy that fits it, so that the work can go on and
 * find other mistakes: YAML's guesses of type are undone, and wrong values are cut out.
 */
export function validate(document: Document, schema: string, perEntry = false): Validation {
  if (Shape.of(schema).surelyFits(document.value))
    return { document, mistakes: [], damaged: [], usable: true };

  const all = mismatches(document.value, schema).map((mismatch) =>
    locate(mismatch, document.value),
  );
  const mended = new MendedValue(document.value);
  const faults = all.filter((fault) => !settle(fault, document, mended));
  const retired = faults.filter((fault) => fault.mismatch.parentSchema.replacedBy);
  const mistakes = [
    ...retiredConstructs(retired, document, perEntry),
    ...faults
      .filter((fault) => !fault.mismatch.parentSchema.replacedBy)
      .map((fault) => ({ finding: wrongValue(fault, document), under: fault.trail[0]?.key })),
  ];
  const usable = faults.every(({ trail, mismatch }) => trail.length || mismatch.keyword !== 'type');
  const damaged = faults.flatMap((fault) => cutOut(fault, mended));
  return {
    document: all.length ? document.withValue(mended.value) : document,
    mistakes,
    damaged,
    usable,
  };
}

export function mismatches(value: Value, schema: string): readonly Mismatch[] {
  const validator = validators()[schema];
  if (!validator) throw new Error(`there is no schema ${schema}`);
  return validator(forAjv(value, Shape.of(schema))) ? [] : (validator.errors ?? []);
}

/** ajv reads plain objects. It needs only types, so any float stands as one with a fraction. */
function forAjv(value: Value, shape: Shape): unknown {
  if (isNumberOrBoolean(value) && shape.wantsText) return NOT_TEXT;
  if (typeof value !== 'object')
    return typeof value === 'bigint' ? Math.sign(Number(value)) : value;
  if (value === null) return null;
  if (value instanceof Float) return 0.5;
  if (isList(value)) return value.map((item) => forAjv(item, shape.item));
  const object = Object.create(NO_INHERITED_KEYS) as Record<string, unknown>;
  value.forEach((item, key) => (object[key] = forAjv(item, shape.member(key))));
  return object;
}

const NO_INHERITED_KEYS = Object.create(null) as object;
/** The schemas let a number stand for text, but the loader must hear of it. This fits no type. */
const NOT_TEXT = Symbol('not text');

function isNumberOrBoolean(value: Value): boolean {
  return value !== null && typeof value !== 'string' && !isContainer(value);
}

function locate(mismatch: Mismatch, root: Value): TracedMismatch {
  const keys = mismatch.instancePath
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  if (mismatch.params.additionalProperty !== undefined)
    keys.push(mismatch.params.additionalProperty);
  const trail: EntryRef[] = [];
  let value = root;
  for (const key of keys) {
    if (!isContainer(value)) break;
    trail.push({ container: value, key: isList(value) ? Number(key) : key });
    value = child(value, key) ?? null;
  }
  return { mismatch, trail, value };
}

/** Mends what is no mistake: a mapping left empty, or YAML text that looked like a number. */
function settle(
  { mismatch, trail, value }: TracedMismatch,
  document: Document,
  mended: MendedValue,
): boolean {
  const ref = trail.at(-1);
  if (!ref || mismatch.keyword !== 'type') return false;
  const schema = mismatch.parentSchema;
  let meant: Value | undefined;
  if (value === null && schema.default) meant = new Map();
  else if (document.format === 'yaml' && typesOf(schema).includes('string')) {
    meant = document.entry(ref)?.value.typed;
  }
  if (meant !== undefined) mended.put(pathOf(trail), meant);
  return meant !== undefined || schema.lenient === true;
}

function wrongValue({ mismatch, trail, value }: TracedMismatch, document: Document): Finding {
  const path = pathOf(trail);
  const { message, hint } = describeMismatch(mismatch, path, value);
  const ref = trail.at(-1);
  const onKey = mismatch.keyword === 'additionalProperties' || undefined;
  const stray = path.length < 2 && isList(value) ? commaAfterAll(document) : undefined;
  if (stray)
    return error('schema', stray, 'this comma makes the file a tuple', { hint: 'Delete it.' });
  return error('schema', document.place(ref && { ...ref, onKey }), message, { hint });
}

/** Python reads `{…},` as a tuple of one. */
function commaAfterAll({ format, tree, file }: Document): Place | undefined {
  const [only, another] = format === 'pyl' ? (tree.entries ?? []) : [];
  if (!only || another || only.value.start !== tree.start) return undefined;
  const gap = /^(?:[^,#]|#.*){0,9999}/.exec(file.text.slice(only.value.end))?.[0] ?? '';
  const start = only.value.end + gap.length;
  return file.place({ start, end: start + 1 });
}

/** An old directory uses each construct hundreds of times, so each gets one finding a file or entry. */
function retiredConstructs(
  faults: readonly TracedMismatch[],
  document: Document,
  perEntry: boolean,
): Validation['mistakes'] {
  const construct = ({ mismatch, trail }: TracedMismatch): string =>
    mismatch.parentSchema.construct ?? quote(String(trail.at(-1)?.key));
  const groups = groupBy(faults, (fault) =>
    [construct(fault), perEntry && fault.trail[0]?.key].join(),
  );
  return [...groups.values()].map(([first, ...rest]) => {
    const ref = first.trail.at(-1);
    const more = rest.length ? ` (and ${count(rest.length, 'more place')} in this file)` : '';
    const message = `${construct(first)} belongs to a directory from between the two editions${more}`;
    const hint = first.mismatch.parentSchema.replacedBy;
    const place = document.place(ref && { ...ref, onKey: true });
    return {
      finding: error('unsupported-edition', place, message, { hint }),
      under: first.trail[0]?.key,
    };
  });
}

/** Takes a wrong value out, and gives the containers that are no longer as they were written. */
function cutOut({ mismatch, trail }: TracedMismatch, mended: MendedValue): Container[] {
  const path = pathOf(trail);
  if (mismatch.keyword === 'required') return mended.trailTo(path);
  if (!path.length) return [];
  const types = mismatch.keyword === 'type' ? typesOf(mismatch.parentSchema) : [];
  if (types.includes('object') || types.includes('array')) {
    // An empty stand-in keeps the name defined.
    mended.put(path, types.includes('object') ? new Map() : []);
    return mended.trailTo(path);
  }
  // Taking an item out of a list would move the others, so the whole list goes.
  const owner = path.slice(0, path.findLastIndex(isString) + 1);
  return mended.put(owner, owner.length === path.length ? undefined : []);
}

function pathOf(trail: readonly EntryRef[]): Path {
  return trail.map(({ key }) => key);
}
