import path from 'node:path';
import type { Files } from '../files/files';
import { displayPath, startOfFile } from '../files/text-file';
import { error, type Finding } from '../findings/finding';
import type { Document } from '../syntax/document';
import { readDocument } from '../syntax/read-document';
import { Sources } from '../syntax/sources';
import { child, type Container, EMPTY, type Value } from '../syntax/value';
import type { FileReading, Input, Role } from './model';
import { validate, type Validation } from './validate';

export const EXTENSIONS = ['.yaml', '.yml', '.pyl'];

export class InputReader {
  readonly sources: Sources;
  readonly inputs: Input[] = [];
  readonly paths = new Set<string>();
  readonly readings = new Map<string, FileReading>();
  readonly findings: Finding[] = [];
  readonly dormantFindings = new Map<Value | undefined, Finding[]>();
  readonly unreadable = new Set<Role>();
  readonly damaged = new Set<Container>();
  private readonly listings = new Map<string, readonly string[]>();

  /** A file whose bytes are as in `previous` is neither parsed nor validated again. */
  constructor(
    private readonly files: Files,
    dir: string,
    private readonly previous: ReadonlyMap<string, FileReading> = EMPTY,
  ) {
    this.sources = new Sources(dir);
  }

  /** Finds the one file in `dir` that holds `name`, whatever its format. */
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

  /**
   * Parses a file. After a syntax error, it gives the part that can still be read. `ifMissing`
   * makes the finding for a file that is not there.
   */
  parse(file: string, ifMissing?: () => Finding): Document | undefined {
    this.paths.add(file);
    const bytes = this.files.read(file);
    if (!bytes) {
      this.findings.push(ifMissing?.() ?? error('schema', startOfFile(file), 'no such file'));
      return undefined;
    }
    const old = this.previous.get(file);
    const reading = old?.bytes.equals(bytes)
      ? old
      : { bytes, parsed: readDocument(file, bytes), validations: new Map<string, Validation>() };
    this.readings.set(file, reading);
    const { findings } = reading.parsed;
    const document = reading.parsed.document ?? reading.parsed.recovered;
    findings.forEach((finding) => this.findings.push(finding));
    if (document) this.sources.add(document);
    return document;
  }

  /** Gives the part of the document that fits the schema, or undefined if none of it can be used. */
  conform(document: Document, schema: string, borrowed = false): Document | undefined {
    const known = this.readings.get(document.file.path)?.validations;
    const purpose = borrowed ? `borrowed ${schema}` : schema;
    const validation = known?.get(purpose) ?? validate(document, schema, borrowed);
    known?.set(purpose, validation);
    this.sources.add(validation.document);
    // A syntax error can leave a file in the wrong shape, so its schema errors would only mislead.
    if (this.isWhole(document)) this.keep(validation, borrowed);
    return validation.usable ? validation.document : undefined;
  }

  /** Validates a parsed file and records it as an input. An `optional` file may be empty. */
  accept(
    input: Omit<Input, 'document'>,
    parsed: Document | undefined,
    optional = true,
  ): Value | undefined {
    const isBlank = optional && parsed?.value === null;
    const document = isBlank
      ? parsed
      : parsed && this.conform(parsed, input.schema, input.borrowed);
    if (document) this.inputs.push({ ...input, document });
    if (!document || !this.isWhole(document)) this.unreadable.add(input.role);
    return isBlank ? EMPTY : document?.value;
  }

  isWhole({ file }: Document): boolean {
    return this.readings.get(file.path)?.parsed.document !== undefined;
  }

  private keep({ document, mistakes, damaged }: Validation, borrowed: boolean): void {
    damaged.forEach((container) => this.damaged.add(container));
    for (const { finding, under } of mistakes) {
      if (!borrowed || under === undefined) this.findings.push(finding);
      else {
        const mixin = child(document.value, under);
        this.dormantFindings.set(mixin, [...(this.dormantFindings.get(mixin) ?? []), finding]);
      }
    }
  }
}
