// The library. All that is exported here is promised for good; docs/api.md describes it.

import path from 'node:path';
import { carryOut, effectOf, outcomeData } from './cli/edit-outcome';
import { linesOf, parseScript } from './cli/edit-script';
import { findDirectory } from './generator/config/find-directory';
import { displayPath, startOfFile } from './generator/files/text-file';
import { recover } from './generator/files/transaction/transaction';
import { InputError, UsageError } from './generator/findings/errors';
import { isError } from './generator/findings/finding';
import { publicFinding, type PublicFinding as Finding } from './generator/findings/public-finding';
import { generateFiles } from './generator/project/generate';
import { Project } from './generator/project/project';
import type {
  CheckResult,
  DiffResult,
  EditResult,
  ExplainResult,
  GenerateResult,
} from './library-results';
import { checkProject, fails } from './presubmit/check';
import { baselineAt } from './query/diff/baseline';
import { compareBots, compareVersions } from './query/diff/compare';
import { diffDataIn } from './query/diff/json';
import { explainTest } from './query/explain/explain';
import { explanationDataIn } from './query/explain/json';
import { simplifyRule } from './refactor/simplify/rule';
import { inSequence } from './refactor/sequence';
import { chooseTasks, toPlan } from './runner/execute/choose-tasks';
import { execute } from './runner/execute/execute';
import { checked, type PlanOptions, type RunOptions } from './runner/library-options';
import { openPlan } from './runner/open-plan';
import type { Plan } from './runner/plan/task';
import { type RunResult, verdictData } from './runner/results/json';
import { allBots } from './checkout/open-bots';
import { PLAIN } from './generator/output/value-form';

export { InputError, UsageError };
export type { CheckResult, DiffResult, EditResult, ExplainResult, GenerateResult };
export type { Finding, Plan, PlanOptions, RunOptions, RunResult };

/** Stands for a configuration directory's sources, as they were when `load` read them. */
export interface Directory {
  /** The path is absolute. */
  readonly path: string;
  readonly edition: number;
}

const loaded = new WeakMap<Directory, Project>();

function projectOf(directory: Directory): Project {
  const project = loaded.get(directory);
  if (!project) throw new TypeError('the directory must come from load()');
  return project;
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
  const notes = recoverSources(directory);
  const { findings, written, unchanged } = generateFiles(projectOf(directory), {
    outputDir,
    waterfalls,
    isLibrary: true,
  });
  return {
    ok: !findings.some(isError),
    findings: [...notes, ...findings.map(publicFinding)],
    written: written.map(displayPath),
    unchanged: unchanged.map(displayPath),
  };
}

/** Sources that were loaded in the middle of a change are loaded again once it is settled. */
function recoverSources(directory: Directory): Finding[] {
  const project = projectOf(directory);
  const message = recover(directory.path, { leavesSignals: true });
  if (message === undefined) return [];
  loaded.set(directory, project.reread());
  const at = startOfFile(directory.path);
  return [publicFinding({ rule: 'interrupted-change', severity: 'note', at, message })];
}

/** Runs the presubmit. It writes nothing. */
export function check(
  directory: Directory,
  { outputDir, strict }: { readonly outputDir?: string; readonly strict?: boolean } = {},
): CheckResult {
  const findings = checkProject(projectOf(directory), { outputDir, extraRules: [simplifyRule] });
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
  const botSet = allBots(projectOf(directory));
  if (other !== undefined) {
    if (bot === undefined || base !== undefined)
      throw new UsageError('"other" goes with "bot", and not with "base"');
    return diffDataIn(PLAIN, compareBots(botSet, bot, other));
  }
  base ??= 'HEAD';
  const baseline = baselineAt({ dir: directory.path }, base, botSet);
  return diffDataIn(PLAIN, compareVersions(baseline, botSet, base, bot));
}

/** Says where each value of a test comes from, or why the bot does not run it. */
export function explain(directory: Directory, bot: string, test: string): ExplainResult {
  return explanationDataIn(PLAIN, explainTest(projectOf(directory), bot, test));
}

/**
 * Makes the changes of some editing commands, all or nothing. They are one script, or a list of
 * lines or of lists of words. Afterwards `directory` stands for the edited sources.
 */
export function edit(
  directory: Directory,
  commands: string | readonly (string | readonly string[])[],
  {
    dryRun,
    strict,
    outputDir,
  }: { readonly dryRun?: boolean; readonly strict?: boolean; readonly outputDir?: string } = {},
): EditResult {
  const lines = [commands]
    .flat()
    .flatMap<string | readonly string[]>((each) =>
      typeof each === 'string' ? linesOf(each) : [each],
    );
  const steps = parseScript(lines);
  const recovery = dryRun ? [] : recoverSources(directory);
  const change = inSequence(projectOf(directory), steps);
  const outcome = carryOut(change, { dryRun, strict, outputDir, isLibrary: true });
  if (!dryRun) loaded.set(directory, change.after.reread());
  const data = outcomeData(outcome, { dryRun });
  return {
    ...data,
    findings: [...recovery, ...data.findings],
    diff: diffDataIn(PLAIN, effectOf(outcome)),
  };
}

/** Lists the tasks that bots would run. It needs no build. */
export function plan(directory: Directory, options: PlanOptions = {}): Plan {
  const botSet = allBots(projectOf(directory));
  return openPlan(botSet, directory.path, checked(options), process).plan;
}

/** Runs a bot's tasks on this machine. It prints nothing. */
export async function run(directory: Directory, options: RunOptions): Promise<RunResult> {
  const request = toPlan(checked(options));
  const opened = openPlan(allBots(projectOf(directory)), directory.path, request, process);
  const { verdict, interrupt } = await execute(chooseTasks(opened.plan, options), {
    ...options,
    root: opened.root,
  });
  // The signal was held back only to end the tasks. A program that takes none should now end too.
  if (interrupt?.isUnheard) process.kill(process.pid, interrupt.signal);
  return verdictData(verdict);
}
