// The names that stand at a position, and the other places that mean the same thing.

import type { Location } from 'vscode-languageserver';
import type { Bot } from '../../generator/config/model';
import type { Span } from '../../generator/files/text-file';
import type { Occurrence } from '../../generator/project/name-index';
import type { Project } from '../../generator/project/project';
import type { Buffers } from './buffers';
import type { Cursor } from './cursor';

/**
 * Gives what the cursor's text names, with a definition first. A test's key also names its target.
 * In `BOT WATERFALL`, only the part under the cursor counts.
 */
export function namesAt({ names }: Project, { ref, on, offset }: Cursor): Occurrence[] {
  const all = ref ? names.at(ref).filter(({ scope }) => scope.isKey === (on === 'key')) : [];
  const touched = all.filter((each) => {
    const { start, end } = spanOf(each);
    return start <= offset && offset <= end;
  });
  return (touched.length ? touched : all).toSorted(
    (a, b) => Number(b.scope.isDefinition) - Number(a.scope.isDefinition),
  );
}

/** Finds the name itself, without its quotes and whatever else its string says. */
export function spanOf({ document, ref, scope, noun, name }: Occurrence): Span {
  const entry = document.entry(ref);
  const { start, end } = (scope.isKey ? entry?.keySpan : entry?.value) ?? document.tree;
  const text = document.file.text.slice(start, end);
  const index = noun === 'waterfall' ? text.lastIndexOf(name) : text.indexOf(name);
  return index < 0 ? { start, end } : { start: start + index, end: start + index + name.length };
}

export function definitionsOf({ names }: Project, subject: Occurrence): Occurrence[] {
  return names.definitions(subject.noun, subject.name).filter((each) => mayBeSame(each, subject));
}

export function usesOf({ names }: Project, subject: Occurrence): Occurrence[] {
  return names.uses(subject.noun, subject.name).filter((each) => mayBeSame(each, subject));
}

/** A bot's plain name stands for its namesakes on every waterfall. */
export function botsNamed({ directory }: Project, subject: Occurrence): Bot[] {
  return directory.bots.filter(
    ({ name, waterfallName: waterfall }) =>
      name === subject.name && mayBeSame({ waterfall }, subject),
  );
}

/** A place that YAML aliases share, or that names several things, is given once. */
export function locationsOf(buffers: Buffers, occurrences: readonly Occurrence[]): Location[] {
  const places = occurrences.map((each) => each.document.file.place(spanOf(each)));
  const distinct = new Map(places.map((at) => [[at.path, at.line, at.column].join(), at]));
  return [...distinct.values()].map((place) => buffers.location(place));
}

function mayBeSame(a: Pick<Occurrence, 'waterfall'>, b: Occurrence): boolean {
  return a.waterfall === undefined || b.waterfall === undefined || a.waterfall === b.waterfall;
}
