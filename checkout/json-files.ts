// Reads the JSON files that bbgen did not write.

import path from 'node:path';
import type { Config } from '../generator/config/model';
import { ANALYZE_CONFIG } from '../generator/config/waterfall-names';
import type { Files } from '../generator/files/files';
import { TextFile } from '../generator/files/text-file';
import { parseJson } from '../generator/syntax/json/parse';
import { readDocument, type Reading } from '../generator/syntax/read-document';
import { COMPILE_TARGETS, isBotMap, isInTargets } from './bot-map';

export interface JsonFile extends Reading {
  readonly path: string;
  /** The file's name without `.json`. For a bot map, that is its waterfall. */
  readonly stem: string;
  readonly bytes: Buffer;
}

const COMMENT_OR_LAST_COMMA =
  /("(?:[^"\\\n]|\\.){0,9999}")|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[}\]])/g;
const LARGEST_SETTINGS_FILE = 1 << 20;

/** Two versions of a checkout have most files in common, and so share their specs. */
const lastRead = new Map<string, JsonFile>();

export function readJsonFile(files: Files, file: string): JsonFile | undefined {
  const bytes = files.read(file);
  if (!bytes) return undefined;
  const known = lastRead.get(file);
  if (known?.document && known.bytes.equals(bytes)) return known;
  const stem = path.basename(file, '.json');
  const read = { path: file, stem, bytes, ...readDocument(file, bytes) };
  lastRead.set(file, read);
  return read;
}

/** On some disks and in archives, macOS keeps the attributes of `name` in a file `._name`. */
export function isSidecar(file: string): boolean {
  return path.basename(file).startsWith('._');
}

/** Reads the paths that are JSON files. Other tools' settings that are not quite JSON are left out. */
export function readJsonFiles(files: Files, paths: readonly string[]): JsonFile[] {
  return paths
    .filter((file) => file.endsWith('.json') && !isSidecar(file))
    .flatMap((file) => readJsonFile(files, file) ?? [])
    .filter((file) => file.document ?? !(isLargeData(file) || isLooseSettings(file)));
}

/** A file that is too large to read is none of our business unless it has bots. */
function isLargeData(file: JsonFile): boolean {
  return file.findings[0]?.rule === 'limit' && !mayHoldBots(file);
}

/** Reads the JSON files in a folder that are neither an input nor a waterfall's output. */
export function otherJsonFiles(config: Config, dir = config.dir): JsonFile[] {
  const ours = new Set(config.waterfalls.map((waterfall) => `${waterfall.get('name') ?? ''}.json`));
  const names = (config.files.list(dir) ?? []).filter((name) => !ours.has(name));
  const paths = names.map((name) => path.join(dir, name));
  return readJsonFiles(
    config.files,
    paths.filter((file) => !config.paths.has(file)),
  );
}

/** Guesses from its place and text whether a file that does not parse was a bot map. */
export function mayHoldBots({ path: file, bytes }: JsonFile): boolean {
  const list = new RegExp(`(?:tests|scripts|${COMPILE_TARGETS})"\\s*:\\s*\\[|"AAAAA1 `);
  return isInTargets(file) || list.test(bytes.toString('latin1'));
}

/** A broken file that is empty, or only settings with comments, as tsconfig.json is. */
function isLooseSettings({ path: file, bytes }: JsonFile): boolean {
  const isOurs = isInTargets(file) || path.basename(file) === ANALYZE_CONFIG;
  if (isOurs || bytes.length > LARGEST_SETTINGS_FILE) return false;
  const { text } = new TextFile(file, bytes);
  const strict = text.replace(COMMENT_OR_LAST_COMMA, '$1').replace(COMMENT_OR_LAST_COMMA, '$1');
  try {
    return !strict.trim() || !isBotMap(parseJson(strict));
  } catch {
    return false;
  }
}
