import { type Hover, type HoverParams, MarkupKind } from 'vscode-languageserver';
import type { Client } from '../capabilities';
import { type Cursor, cursorAt } from '../cursor';
import { describeName } from '../describe-name';
import type { Schemas } from '../fields';
import { bold, plain, withoutMarkup } from '../markdown';
import { namesAt } from '../names';
import type { Source } from '../workspace';

export function hover(
  source: Source,
  { position }: HoverParams,
  schemas: Schemas,
  { prefersMarkdown }: Client,
): Hover | undefined {
  const { project, document, buffers } = source;
  const cursor = cursorAt(source, position);
  const [subject] = namesAt(project, cursor);
  const paragraphs = subject
    ? describeName(project, subject)
    : describeField(source, cursor, schemas);
  if (!paragraphs.length) return undefined;
  const value = paragraphs.join('\n\n');
  return {
    contents: prefersMarkdown
      ? { kind: MarkupKind.Markdown, value }
      : { kind: MarkupKind.PlainText, value: withoutMarkup(value) },
    range: buffers.rangeIn(document.file, cursor.span),
  };
}

function describeField({ project, document }: Source, cursor: Cursor, schemas: Schemas): string[] {
  const key = cursor.path.at(-1);
  if (cursor.on !== 'key' || typeof key !== 'string') return [];
  const { description } = schemas.fieldAt(project.directory, document, cursor.path);
  return description ? [bold(key), plain(description)] : [];
}
