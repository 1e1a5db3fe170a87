import type { Location, ReferenceParams } from 'vscode-languageserver';
import { cursorAt } from '../cursor';
import { definitionsOf, locationsOf, namesAt, usesOf } from '../names';
import type { Source } from '../workspace';

export function references(
  source: Source,
  { position, context }: ReferenceParams,
): Location[] | undefined {
  const { project, buffers } = source;
  const [subject] = namesAt(project, cursorAt(source, position));
  if (!subject) return undefined;
  const definitions = context.includeDeclaration ? definitionsOf(project, subject) : [];
  return locationsOf(buffers, [...definitions, ...usesOf(project, subject)]);
}
