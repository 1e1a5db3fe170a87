// The library. All that is exported here is promised for good; docs/api.md describes it.

import path from 'node:path';
import { findDirectory } from './generator/config/find-directory';
import { displayPath } from './generator/files/text-file';
import { InputError, UsageError } from './generator/findings/errors';
import { isError } from './generator/findings/finding';
import { publicFinding, type PublicFinding as Finding } from './generator/findings/public-finding';
import { generateFiles } from './generator/project/generate';
import { Project } from './generator/project/project';
import { type Json, type JsonObject, toJson, toValue } from './generator/syntax/plain';
import { checkProject, fails } from './presubmit/check';
import { botSetAt, compareBots, compareVersions } from './tools/diff/compare';
import { diffData } from './tools/diff/json';
import { explainTest } from './tools/explain/explain';
import { explanationData } from './tools/explain/json';
import { botSetOf } from './tools/query/bot-set';

export { InputError, UsageError };
export type { Finding };

/** A configuration directory's sources, as they were when `load` read them. */
export interface Directory {
  /** Absolute. */
  readonly path: string;
  readonly edition: number;
}

export interface GenerateResult {
  /** False if a finding is an error. Nothing is written then. */
  readonly ok: boolean;
  readonly findings: readonly Finding[];
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
}

export interface CheckResult {
  readonly ok: boolean;
  readonly findings: readonly Finding[];
}

interface TestName {
  readonly kind: string;
  readonly name: string;
}

interface FieldChange {
  readonly path: readonly (string | number)[];
  readonly change: 'added' | 'removed' | 'changed';
  readonly before: Json;
  readonly after: Json;
}

export interface DiffResult {
  readonly bots: readonly {
    readonly waterfall: string;
    readonly bot: string;
    readonly status: 'added' | 'removed' | 'changed';
    readonly added: readonly TestName[];
    readonly removed: readonly TestName[];
    readonly changed: readonly (TestName & { readonly fields: readonly FieldChange[] })[];
    readonly fields: readonly FieldChange[];
  }[];
  readonly capacity: readonly {
    readonly dimensions: JsonObject;
    readonly before: number;
    readonly after: number;
  }[];
}

export interface ExplainResult {
  readonly runs: boolean;
  readonly test: JsonObject | null;
  readonly origins: readonly {
    readonly path: readonly (string | number)[];
    readonly value: Json;
    readonly layer: string;
    readonly file: string | null;
    readonly line: number | null;
  }[];
  /** Why it does not run. */
  readonly reasons: readonly {
    readonly message: string;
    readonly file: string;
    readonly line: number;
  }[];
}

const loaded = new WeakMap<Directory, Project>();

function projectOf(directory: Directory): Project {
  const project = loaded.get(directory);
  if (!project) throw new TypeError('the directory must come from load()');
  return project;
}

function plain(data: object): unknown {
  return toJson(toValue(data));
}

/** Reads a directory: by default, the one that the command would find from here. */
export function load(dir: string = findDirectory(path.resolve())): Directory {
  const project = Project.load(dir);
  const sources = project.directory;
  const directory = Object.freeze({ path: sources.dir, edition: sources.edition.year });
  loaded.set(directory, project);
  return directory;
}

/** Writes each waterfall's JSON, where it differs. */
export function generate(
  directory: Directory,
  {
    outputDir,
    waterfalls,
  }: { readonly outputDir?: string; readonly waterfalls?: readonly string[] } = {},
): GenerateResult {
  const { findings, written, unchanged } = generateFiles(projectOf(directory), {
    outputDir,
    waterfalls,
  });
  return {
    ok: !findings.some(isError),
    findings: findings.map(publicFinding),
    written: written.map(displayPath),
    unchanged: unchanged.map(displayPath),
  };
}

/** Runs the presubmit. It writes nothing. */
export function check(
  directory: Directory,
  { outputDir, strict }: { readonly outputDir?: string; readonly strict?: boolean } = {},
): CheckResult {
  const findings = checkProject(projectOf(directory), { outputDir });
  return { ok: !fails(findings, strict), findings: findings.map(publicFinding) };
}

/** Compares effective tests with a git revision, or those of `bot` with those of `other`. */
export function diff(
  directory: Directory,
  {
    bot,
    base,
    other,
  }: { readonly bot?: string; readonly base?: string; readonly other?: string } = {},
): DiffResult {
  const botSet = botSetOf(projectOf(directory));
  if (other !== undefined) {
    if (bot === undefined || base !== undefined)
      throw new UsageError('"other" goes with "bot", and not with "base"');
    return plain(diffData(compareBots(botSet, bot, other))) as DiffResult;
  }
  base ??= 'HEAD';
  return plain(
    diffData(compareVersions(botSetAt({ dir: directory.path }, base), botSet, base, bot)),
  ) as DiffResult;
}

/** Says where each value of a test comes from, or why the bot does not run it. */
export function explain(directory: Directory, bot: string, test: string): ExplainResult {
  return plain(explanationData(explainTest(projectOf(directory), bot, test))) as ExplainResult;
}
