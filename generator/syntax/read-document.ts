import { isAscii } from 'node:buffer';
import { startOfFile, TextFile } from '../files/text-file';
import { error, type Finding } from '../findings/finding';
import { LIMITS, megabytes } from '../support/limits';
import { quote } from '../support/wording';
import { Document, type Format, repeatedKey } from './document';
import { requireHeap } from './heap';
import { parseJsonTree, parseJson } from './json/parse';
import { conflictMarker, ParseError, spanAt } from './parse-error';
import { parsePylTree, parsePyl } from './pyl/parse';
import { recoverPyl } from './pyl/recover';
import type { Recovery } from './recovery';
import type { SyntaxNode } from './tree';
import type { ParsedYaml } from './yaml/parse';
import { parsePlainYamlWithTree, parsePlainYaml } from './yaml/parse-plain';

export interface Reading {
  /** The document is missing unless the whole file could be parsed. */
  readonly document?: Document;
  /** After a syntax error, this has the entries that can still be read. It is made on first use. */
  readonly recovered?: Document;
  readonly findings: readonly Finding[];
}

const LARGE_BYTES = 1 << 21;

function formatOf(file: string): Format {
  if (/\.ya?ml$/i.test(file)) return 'yaml';
  return /\.json$/i.test(file) ? 'json' : 'pyl';
}

/** An edit reads its result to prove it, and the project's next version then reads the same bytes. */
const readings = new WeakMap<Buffer, { path: string; reading: Reading }>();

/** Parses a file in the format that its name gives. Mistakes come back as findings. */
export function readDocument(path: string, bytes: Buffer): Reading {
  const known = readings.get(bytes);
  const reading = known?.path === path ? known.reading : read(path, bytes);
  // JSON can be huge, and whoever keeps its bytes may not want its value kept too.
  if (formatOf(path) !== 'json') readings.set(bytes, { path, reading });
  return reading;
}

function read(path: string, bytes: Buffer): Reading {
  const format = formatOf(path);
  const limit = format === 'json' ? LIMITS.jsonBytes : LIMITS.sourceBytes;
  const refusal = (message: string, hint?: string): Reading => ({
    findings: [error('limit', startOfFile(path), message, { hint })],
  });
  if (bytes.length > limit) return refusal(`the file is larger than ${megabytes(limit)}`);
  let file: TextFile;
  try {
    if (bytes.length > LARGE_BYTES) requireHeap(0.8, textSize(bytes));
    file = new TextFile(path, bytes);
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    return refusal(thrown.message, thrown.hint);
  }
  try {
    return READERS[format](file);
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    const { rule, span, message, hint } = conflictMarker(file.text) ?? thrown;
    const findings = [error(rule, file.place(span), message, { hint })];
    if (rule === 'limit' || format === 'json') return { findings };
    let made: { readonly document: Document | undefined } | undefined;
    return {
      findings,
      get recovered() {
        return (made ??= { document: recover(file, format) }).document;
      },
    };
  }
}

/** About what a file's text takes in the heap. Changing its line ends makes pieces and copies. */
function textSize(bytes: Buffer): number {
  const count = (byte: number): number => {
    let found = 0;
    for (let at = bytes.indexOf(byte); at >= 0; at = bytes.indexOf(byte, at + 1)) found++;
    return found;
  };
  const returns = count(0x0d);
  return (
    (returns ? 3 : 1) * (isAscii(bytes) ? 1 : 2) * bytes.length + 64 * returns + 16 * count(0x0a)
  );
}

/** A file whose tree would not fit in the heap has all its findings at its start. */
function jsonTree(text: string): SyntaxNode {
  try {
    return parseJsonTree(text);
  } catch (thrown) {
    if (thrown instanceof ParseError) return spanAt(0, 0);
    throw thrown;
  }
}

/** Gives undefined if no list or mapping can be made out, or if the rest passes a limit. */
function recover(file: TextFile, format: Format): Document | undefined {
  try {
    const recovery = format === 'yaml' ? recoverYaml(file.text) : recoverPyl(file.text);
    return (
      recovery && new Document(file, format, recovery.value, () => recovery.tree, recovery.damaged)
    );
  } catch (thrown) {
    if (thrown instanceof ParseError) return undefined;
    throw thrown;
  }
}

const READERS: Readonly<Record<Format, (file: TextFile) => Reading>> = {
  pyl: (file) => ({
    document: new Document(file, 'pyl', parsePyl(file.text), () => parsePylTree(file.text)),
    findings: [],
  }),
  json: (file) => ({
    document: new Document(file, 'json', parseJson(file.text), () => jsonTree(file.text)),
    findings: [],
  }),
  yaml: (file) => {
    const plain = parsePlainYaml(file.text);
    if (plain !== undefined) {
      const makeTree = (): SyntaxNode =>
        (parsePlainYamlWithTree(file.text) ?? parseYaml(file.text)).tree;
      return { document: new Document(file, 'yaml', plain, makeTree), findings: [] };
    }
    const { value, tree, repeatedKeys } = parseYaml(file.text);
    return {
      document: new Document(file, 'yaml', value, () => tree),
      findings: repeatedKeys.map(({ key, first, again }) =>
        repeatedKey(file, quote(key), first, again),
      ),
    };
  },
};

function recoverYaml(text: string): Recovery | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never need the library
  return (require('./yaml/recover') as typeof import('./yaml/recover')).recoverYaml(text);
}

function parseYaml(text: string): ParsedYaml {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never need the library
  return (require('./yaml/parse') as typeof import('./yaml/parse')).parseYaml(text);
}
