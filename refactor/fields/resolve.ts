// Reading a typed edit against the schema and the fields of the place that it is for.

import type { Role } from '../../generator/config/model';
import { Shape } from '../../generator/config/shape';
import { UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import { didYouMean, Names } from '../../generator/support/nearest';
import { dotted, quote, shellWord } from '../../generator/support/wording';
import { readDocument } from '../../generator/syntax/read-document';
import type { SyntaxNode } from '../../generator/syntax/tree';
import {
  child,
  isList,
  isMapping,
  isString,
  type Key,
  type Mapping,
  type Path,
  type Value,
  valueAt,
} from '../../generator/syntax/value';
import type { FieldEdit } from './parse';

export interface ResolvedEdit extends Pick<FieldEdit, 'action' | 'path'> {
  readonly value: Value;
}

/** What the schema asks of the value at a path in the file of a role. */
export function shapeAt({ directory }: Project, role: Role, path: Path): Shape {
  return path.reduce(inner, Shape.of(`${directory.edition.year}/${role}`));
}

export function resolveEdit(edit: FieldEdit, fields: Mapping, shape: Shape): ResolvedEdit {
  const path = withDottedKeys(edit.path, fields);
  refuseMisspelling({ ...edit, path }, fields, shape);
  const place = path.reduce(inner, shape);
  return {
    action: edit.action,
    path,
    value: valueOf(edit.text, edit.action === 'set' ? place : place.item),
  };
}

function inner(shape: Shape, key: Key): Shape {
  return isString(key) ? shape.member(key) : shape.item;
}

/** `explain` prints a key that has dots in it like several keys. One that exists is put together again. */
function withDottedKeys(path: Path, value: Value | undefined): Path {
  const [first] = path;
  if (first === undefined || value === undefined) return path;
  const joined = path.map((_, index) => dotted(path.slice(0, index + 1)));
  const last = isMapping(value)
    ? Math.max(
        0,
        joined.findIndex((key) => value.has(key)),
      )
    : 0;
  const key = last ? (joined[last] as string) : first;
  return [key, ...withDottedKeys(path.slice(last + 1), child(value, key))];
}

/** Refuses a new key that is nearly a known one, since `check` would warn of it. */
function refuseMisspelling({ path, quotedKeys }: FieldEdit, fields: Mapping, shape: Shape): void {
  path.forEach((key, depth) => {
    const above = path.slice(0, depth);
    if (
      !isString(key) ||
      quotedKeys.includes(key) ||
      valueAt(fields, [...above, key]) !== undefined
    )
      return;
    const known = new Names(above.reduce(inner, shape).keys);
    const meant = known.has(key) ? undefined : known.slipFor(key);
    if (meant === undefined) return;
    const literal = `${dotted(above)}[${JSON.stringify(key)}]`;
    throw new UsageError(
      `${quote(key)} is not a known field`,
      `${didYouMean([meant])}\nIf it is meant as typed, write it as ${shellWord(literal)}.`,
    );
  });
}

/** A value is JSON if it parses as JSON, and else the text as typed. */
function valueOf(text: string, shape: Shape): Value {
  const json = /^\s*-?(?:NaN|Infinity)\s*$/.test(text)
    ? undefined
    : readDocument('value.json', Buffer.from(text)).document;
  return json ? withText(json.value, json.tree, shape, json.file.text) : text;
}

/** Where the schema wants a string, a value of another type is the text that was typed for it. */
function withText(value: Value, node: SyntaxNode, shape: Shape, source: string): Value {
  if (isString(value) || (value === null && shape.allowsNull)) return value;
  if (shape.wantsText) return source.slice(node.start, node.end);
  const entries = (node.entries ?? []).map(
    ({ key, value: part }) =>
      [String(key), withText(child(value, key) ?? null, part, inner(shape, key), source)] as const,
  );
  if (isMapping(value)) return new Map(entries);
  return isList(value) ? entries.map(([, item]) => item) : value;
}
