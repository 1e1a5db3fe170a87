import path from 'node:path';
import type { DefinitionParams, Location } from 'vscode-languageserver';
import { startOfFile } from '../../../generator/files/text-file';
import { type Cursor, cursorAt } from '../cursor';
import { definitionsOf, locationsOf, namesAt } from '../names';
import type { Source } from '../workspace';

/** An argument's path starts at the build folder, so only its end says which of our files it means. */
const FILTER_PATH = /[^\s=;,'"]*\bfilters\/([^\s=;,'"]+)/g;

export function definition(source: Source, { position }: DefinitionParams): Location[] {
  const { project, buffers } = source;
  const cursor = cursorAt(source, position);
  const named = namesAt(project, cursor);
  if (!named.length) return filterFileAt(source, cursor);

  // A test's key is its own definition, so it leads on to its target where it has one.
  const ofUses = named.flatMap((each) =>
    each.scope.isDefinition ? [] : definitionsOf(project, each),
  );
  const own = named.filter(({ scope }) => scope.isDefinition);
  return locationsOf(buffers, ofUses.length ? ofUses : own);
}

/** One argument may name several filter files. The one under the cursor is preferred. */
function filterFileAt(
  { project, document, buffers }: Source,
  { span, offset }: Cursor,
): Location[] {
  const { dir, files } = project.directory;
  const paths = [...document.file.text.slice(span.start, span.end).matchAll(FILTER_PATH)];
  const [, name] = paths.findLast(({ index }) => span.start + index <= offset) ?? paths[0] ?? [];
  const file = name && path.join(dir, 'filters', name);
  return file && files.read(file) ? [buffers.location(startOfFile(file))] : [];
}
