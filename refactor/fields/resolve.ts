// Reading a typed edit against the schema and the fields of the place that it is for.

import type { Role } from '../../generator/config/model';
import { Shape } from '../../generator/config/shape';
import { UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import { dotted, shellWord } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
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
} from '../../generator/syntax/value';
import type { FieldEdit } from './parse';

export interface ResolvedEdit extends Pick<FieldEdit, 'action' | 'path'> {
  readonly value: Value;
}

/** What the schema asks of the value at a path in the file of a role. */
export function shapeAt({ directory }: Project, role: Role, path: Path): Shape {
  const schema = role === 'gn_isolate_map' ? role : `${directory.edition.year}/${role}`;
  return path.reduce(inner, Shape.of(schema));
}

export function resolveEdit(edit: FieldEdit, fields: Mapping, shape: Shape): ResolvedEdit {
  const { action, text } = edit;
  const path = withDottedKeys(edit.path, fields);
  const isArgument = typeof path.at(-1) === 'number' && holdsArguments(path.slice(0, -1));
  if (action === 'set' && text === 'None' && !isArgument)
    throw new UsageError(
      `${dotted(path)} would be the text "None"`,
      `For no value, write ${shellWord(`${dotted(path)}=null`)}. For the text, write ${shellWord(`${dotted(path)}="None"`)}.`,
    );
  const place = path.reduce(inner, shape);
  return { action, path, value: valueOf(text, action === 'set' ? place : place.item) };
}

export function holdsArguments(path: Path): boolean {
  return String(path.at(-1)).endsWith('args');
}

export function inner(shape: Shape, key: Key): Shape {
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

/** A value is JSON if it parses as JSON, or else as a .pyl file would have it, or else the text as typed. */
function valueOf(text: string, shape: Shape): Value {
  const read = (format: string): Document | undefined =>
    readDocument(`value.${format}`, Buffer.from(text)).document;
  if (/^\s*-?(?:NaN|Infinity)\s*$/.test(text)) return text;
  const document = read('json') ?? (/^(?:True$|False$|[[{])/.test(text) ? read('pyl') : undefined);
  return document ? withText(document.value, document.tree, shape, document.file.text) : text;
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
