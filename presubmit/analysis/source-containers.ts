// Lists the containers in the files that people write, for rules that look at values anywhere.

import { once } from '../../generator/support/once';
import type { Document } from '../../generator/syntax/document';
import {
  at,
  child,
  type Container,
  type EntryRef,
  isContainer,
  isList,
  isString,
  type Key,
  type Value,
} from '../../generator/syntax/value';
import type { RuleContext } from '../context';

/** Pairs a list or a mapping with the nearest key above it. */
interface Held {
  readonly container: Container;
  readonly under: string;
}

/** Versions of a project share their unchanged documents, so each is walked only once. */
export const containersOf = once(
  ({ value }: Document): readonly Held[] => [...collect(value, '', new Map()).values()],
  new WeakMap(),
);

function collect(value: Value, under: string, found: Map<Container, Held>): Map<Container, Held> {
  if (!isContainer(value) || found.has(value)) return found;
  found.set(value, { container: value, under });
  value.forEach((item: Value, key: Key) => {
    if (typeof item === 'object') collect(item, isString(key) ? key : under, found);
  });
  return found;
}

/** Gives the settings file and the sources, except those borrowed from another project. */
export function ownDocuments({ inputs, directory }: RuleContext): Document[] {
  return [...inputs.map(({ document }) => document), directory.settingsDocument ?? []].flat();
}

/** Such a key holds a list of arguments, or under `replacements` a mapping of flags to values. */
export function holdsArguments(key: string): boolean {
  return key.endsWith('args');
}

export interface WrittenArgument {
  readonly text: string;
  readonly ref: EntryRef;
}

/** Lists every argument in a file. A replacement is given as the `--flag=value` that it makes. */
export function argumentsIn(document: Document): WrittenArgument[] {
  const found: WrittenArgument[] = [];
  for (const { container, under } of containersOf(document)) {
    if (!holdsArguments(under)) continue;
    container.forEach((item: Value, key: Key) => {
      if (!isString(item)) return;
      found.push({ text: isList(container) ? item : `${key}=${item}`, ref: at(container, key) });
    });
  }
  return found;
}

/** For a YAML entry. Slow at first, since it builds the file's syntax tree. */
export function isUnquoted(document: Document, ref: EntryRef): boolean {
  const node = document.entry(ref)?.value;
  return node !== undefined && !/['"|>]/.test(document.file.text.charAt(node.start));
}

/** Tells whether an entry is Python's `None` in a YAML file, which reads it as text. */
export function isPythonNone(document: Document | undefined, ref: EntryRef): boolean {
  const isNone = child(ref.container, ref.key) === 'None';
  return isNone && document?.format === 'yaml' && isUnquoted(document, ref);
}
