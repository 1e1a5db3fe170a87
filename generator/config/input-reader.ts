import path from 'node:path';
import type { Document } from '../syntax/document';
import type { Files } from '../files/files';
import { error, type Finding } from '../findings/finding';
import { readDocument, type Reading } from '../syntax/read-document';
import { Sources } from '../syntax/sources';
import { displayPath, startOfFile } from '../files/text-file';
import { child, type Container, EMPTY, type Value } from '../syntax/value';
import type { Input, Role } from './model';
import { validate, type Validation } from './validate';

export const EXTENSIONS = ['.yaml', '.yml', '.pyl'];

/** Documents that were sound when last read, by path, for a caller that loads again and again. */
export type DocumentCache = Map<string, { bytes: Buffer; document: Document; schema?: string }>;

/** Finds, parses and validates inputs, and keeps all that goes wrong on the way. */
export class InputReader {
  readonly sources: Sources;
  readonly inputs: Input[] = [];
  readonly paths = new Set<string>();
  readonly findings: Finding[] = [];
  readonly dormantFindings = new Map<Value | undefined, Finding[]>();
  readonly unreadable = new Set<Role>();
  readonly damaged = new Set<Container>();
  private readonly listings = new Map<string, readonly string[]>();

  constructor(
    private readonly files: Files,
    dir: string,
    private readonly cache: DocumentCache = new Map(),
  ) {
    this.sources = new Sources(dir);
  }

  /** The one file in `dir` that holds `name`, whatever its format. */
  find(dir: string, name: string, extensions = EXTENSIONS): string | undefined {
    const listed = this.listings.get(dir) ?? this.files.list(dir) ?? [];
    this.listings.set(dir, listed);
    const [first, ...others] = extensions
      .filter((extension) => listed.includes(name + extension))
      .map((extension) => path.join(dir, name + extension));
    for (const other of others) {
      const message = `two files hold ${name}: this one and ${displayPath(first ?? '')}`;
      this.findings.push(error('schema', startOfFile(other), message, { hint: 'Keep one.' }));
    }
    return first;
  }

  /** Nothing if the file does not parse. `ifMissing` is the finding for one that is not there. */
  parse(file: string, ifMissing?: () => Finding): Document | undefined {
    this.paths.add(file);
    const bytes = this.files.read(file);
    if (!bytes) {
      this.findings.push(ifMissing?.() ?? error('schema', startOfFile(file), 'no such file'));
      return undefined;
    }
    const { document, findings } = this.readCached(file, bytes);
    findings.forEach((finding) => this.findings.push(finding));
    if (document) this.sources.add(document);
    return document;
  }

  /** The document's value once it fits the schema; nothing if it is beyond use. */
  conform(document: Document, schema: string, borrowed = false): Value | undefined {
    const { path: file } = document.file;
    const cached = this.cache.get(file);
    if (cached?.schema === schema) return document.value;
    const validation = validate(document, schema, borrowed);
    if (validation.mistakes.length) this.cache.delete(file);
    else if (cached) cached.schema = schema;
    this.keep(validation, borrowed ? document : undefined);
    return validation.usable ? document.value : undefined;
  }

  /** Takes a parsed file as an input. `optional` lets it be empty. */
  accept(
    input: Omit<Input, 'document'>,
    document: Document | undefined,
    optional = true,
  ): Value | undefined {
    const isBlank = optional && document?.value === null;
    const value = isBlank
      ? EMPTY
      : document && this.conform(document, input.schema, input.borrowed);
    if (document && value) this.inputs.push({ ...input, document });
    else this.unreadable.add(input.role);
    return value;
  }

  private readCached(file: string, bytes: Buffer): Reading {
    const cached = this.cache.get(file);
    if (cached?.bytes.equals(bytes)) return { document: cached.document, findings: [] };
    const reading = readDocument(file, bytes);
    const { document, findings } = reading;
    if (document && !findings.length) this.cache.set(file, { bytes, document });
    else this.cache.delete(file);
    return reading;
  }

  private keep({ mistakes, damaged }: Validation, borrowed?: Document): void {
    damaged.forEach((container) => this.damaged.add(container));
    for (const { finding, under } of mistakes) {
      if (!borrowed || under === undefined) this.findings.push(finding);
      else {
        const mixin = child(borrowed.value, under);
        this.dormantFindings.set(mixin, [...(this.dormantFindings.get(mixin) ?? []), finding]);
      }
    }
  }
}
