import { startOfFile, TextFile } from '../files/text-file';
import { error, type Finding } from '../findings/finding';
import { LIMITS, megabytes } from '../support/limits';
import { figure, quote } from '../support/wording';
import { Document, type Format, repeatedKey } from './document';
import { parseJsonTree, parseJson } from './json/parse';
import { conflictMarker, ParseError } from './parse-error';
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

function formatOf(file: string): Format {
  if (/\.ya?ml$/i.test(file)) return 'yaml';
  return /\.json$/i.test(file) ? 'json' : 'pyl';
}

/** Parses a file in the format that its name gives. Mistakes come back as findings. */
export function readDocument(path: string, bytes: Buffer): Reading {
  const format = formatOf(path);
  const excess = format === 'json' ? excessOfJson(bytes) : excessOf(bytes, LIMITS.sourceBytes);
  if (excess) return { findings: [error('limit', startOfFile(path), excess)] };
  const file = new TextFile(path, bytes);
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

function excessOf(bytes: Buffer, limit: number): string | undefined {
  return bytes.length > limit ? `the file is larger than ${megabytes(limit)}` : undefined;
}

/** JSON can be so large that its text alone fills the memory, so it is measured before it is decoded. */
function excessOfJson(bytes: Buffer): string | undefined {
  const excess = excessOf(bytes, LIMITS.jsonBytes);
  if (excess !== undefined || bytes.length <= LIMITS.jsonLines) return excess;
  const hasTooMany = (lineEnd: string): boolean => {
    let lines = 0;
    for (
      let at = -1;
      lines <= LIMITS.jsonLines && (at = bytes.indexOf(lineEnd.charCodeAt(0), at + 1)) >= 0;
    )
      lines++;
    return lines > LIMITS.jsonLines;
  };
  return ['\n', '\r'].some(hasTooMany)
    ? `the file has more than ${figure(LIMITS.jsonLines)} lines`
    : undefined;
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
    document: new Document(file, 'json', parseJson(file.text), () => parseJsonTree(file.text)),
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
