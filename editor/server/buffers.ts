import os from 'node:os';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Position, Range, TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { textEdits } from '../../generator/edit/text-edits';
import { decode } from '../../generator/files/encoding';
import { type Files, overlay, realPath, workingTree } from '../../generator/files/files';
import { lineEnd, type Span, type TextFile } from '../../generator/files/text-file';
import type { Place } from '../../generator/findings/place';

const BYTE_ORDER_MARK = '\ufeff';

/** A buffer under another scheme than `file:`, or on another host, is not a file of ours. */
export function pathOf(uri: string): string | undefined {
  try {
    const url = new URL(uri);
    if (url.host === os.hostname().toLowerCase()) url.host = '';
    const file = fileURLToPath(url);
    return file.includes('\0') ? undefined : file;
  } catch {
    return undefined;
  }
}

/**
 * The editor's open buffers, laid over the disk. It also translates between the editor's positions
 * and the model's, whose text has `\n` line ends and no byte-order mark.
 */
export class Buffers implements Files {
  /** The key is the real path, since the editor and a setting may reach a file by different links. */
  private readonly open = new Map<string, TextDocument>();
  private readonly realPaths = new Map<string, string>();

  set(file: string, buffer: TextDocument): void {
    this.open.set(this.real(file), buffer);
  }

  delete(file: string): void {
    this.open.delete(this.real(file));
  }

  get(file: string): TextDocument | undefined {
    return this.open.get(this.real(file));
  }

  /** A change on disk may have pointed a link elsewhere. */
  forgetLinks(): void {
    this.realPaths.clear();
  }

  real(file: string): string {
    const real = this.realPaths.get(file) ?? realPath(file);
    this.realPaths.set(file, real);
    return real;
  }

  read(file: string): Buffer | undefined {
    const buffer = this.get(file);
    return buffer ? Buffer.from(buffer.getText()) : workingTree.read(file);
  }

  /** A buffer that has never been saved is listed too. */
  list(dir: string): readonly string[] | undefined {
    const present = new Map([...this.open.keys()].map((file) => [file, Buffer.of()]));
    return overlay(workingTree, present).list(this.real(dir));
  }

  /** An open file is named as the editor named it, since editors compare URIs as text. */
  uri(file: string): string {
    return this.get(file)?.uri ?? pathToFileURL(file).href;
  }

  range({ path, line, column, endLine, endColumn }: Place): Range {
    return {
      start: { line: line - 1, character: column - 1 + this.lead(path, line - 1) },
      end: { line: endLine - 1, character: endColumn - 1 + this.lead(path, endLine - 1) },
    };
  }

  rangeIn(file: TextFile, span: Span): Range {
    return this.range(file.place(span));
  }

  location(place: Place): Location {
    return { uri: this.uri(place.path), range: this.range(place) };
  }

  /** A position past the end of its line, or of the file, stands for that end. */
  offset({ path, text }: TextFile, { line, character }: Position): number {
    let start = 0;
    for (let passed = 0; passed < line && start <= text.length; passed++)
      start = lineEnd(text, start) + 1;
    return Math.min(start + Math.max(0, character - this.lead(path, line)), lineEnd(text, start));
  }

  /** The smallest edits that give a file these bytes. */
  edits(file: TextFile, bytes: Buffer): TextEdit[] {
    return textEdits(file.text, decode(bytes).text).map((edit) => ({
      range: this.rangeIn(file, edit),
      newText: edit.text.replaceAll('\n', file.encoding.lineEnd),
    }));
  }

  /** Most editors hide a byte-order mark. One that sends it counts it in the first line. */
  private lead(file: string, line: number): number {
    return line === 0 && this.get(file)?.getText().startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  }
}
