import { Option } from 'commander';
import { type Files, workingTree } from '../../generator/files/files';
import { displayPath } from '../../generator/files/text-file';
import { InputError, UsageError } from '../../generator/findings/errors';
import type { Finding } from '../../generator/findings/finding';
import { Project } from '../../generator/project/project';
import { count, logLine, series } from '../../generator/support/wording';
import { type BotSource, homeOf } from '../../checkout/bot-source';
import { Luci } from '../../checkout/luci/luci';
import { openBotSet } from '../../checkout/open-bots';
import { type LuciNeed, luciNotes } from '../../presubmit/analysis/luci/coverage';
import { checkBots, checkProject, fails, needsNoSources } from '../../presubmit/check';
import type { Left } from '../../presubmit/fixes/apply';
import { textReport } from '../../presubmit/reporters/text';
import { RULES } from '../../presubmit/rules';
import { simplifyRule } from '../../refactor/simplify/rule';
import { sourceOf, warn, warnOfAll } from '../bot-set-options';
import {
  type Define,
  formatOption,
  type GlobalOptions,
  onRun,
  outputDirOption,
  regenerateCommand,
} from '../options';
import { leftText, printFindings } from '../print-findings';
import { projectToChange } from '../project-to-change';
import { fail } from '../run';
import { stderr, stdout } from '../terminal';

const REPORTERS = {
  json: async () => (await import('../../presubmit/reporters/json')).jsonReport,
  github: async () => (await import('../../presubmit/reporters/github')).githubReport,
  sarif: async () => (await import('../../presubmit/reporters/sarif')).sarifReport,
};

interface Options extends GlobalOptions {
  readonly strict?: boolean;
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly staged?: boolean;
  readonly verbose?: boolean;
  readonly outputDir?: string;
  readonly format: 'text' | keyof typeof REPORTERS;
}

export const define: Define = (command) => {
  command
    .description('find hand edits, stale JSON and mistakes in the sources')
    .option('--strict', 'fail on warnings too')
    .option('--fix', 'regenerate, sort keys, tidy JSON and delete dead exceptions')
    .option('--unsafe-fixes', 'with --fix, also delete exceptions for unknown bots and tests')
    .addOption(new Option('--staged', 'check the git index, not the working tree').conflicts('fix'))
    .option(
      '-v, --verbose',
      "show notes, every finding in full, and which of LUCI's files were read",
    )
    .addOption(outputDirOption())
    .addOption(formatOption(['text', ...Object.keys(REPORTERS)]));

  onRun<Options>(command, async (_, options) => {
    const { staged, strict, format } = options;
    if (options.unsafeFixes && !options.fix)
      throw new UsageError(
        '--unsafe-fixes goes with --fix',
        'Run: bbgen check --fix --unsafe-fixes',
      );
    const source = sourceOf(options);
    const left = options.fix ? await fix(options) : [];
    const files = staged
      ? (await import('../../generator/files/git-files')).stagedFiles(homeOf(source))
      : workingTree;
    const findings =
      source.dir === undefined
        ? checkJson(source, files, options)
        : checkDirectory(source.dir, files, options);
    if (format === 'text') return printFindings(findings, options, left);
    if (fails(findings, strict)) fail();
    const isShown = format !== 'github' || options.verbose;
    stdout.write(
      (await REPORTERS[format]())(
        findings.filter(({ severity }) => isShown || severity !== 'note'),
      ),
    );
  });
};

function checkDirectory(dir: string, files: Files, options: Options): Finding[] {
  const { outputDir } = options;
  const regenerate = regenerateCommand('bbgen generate', {
    '--dir': options.dir,
    '--output-dir': outputDir,
  });
  const project = Project.load(dir, { files });
  const { infraDir, settings } = project.directory;
  const wanted = RULES.filter(({ id }) => settings.get('rules')?.get(id) !== 'off');
  printLuciNotes(new Luci(infraDir, files), wanted, options);
  return checkProject(project, { outputDir, regenerate, extraRules: [simplifyRule] });
}

function checkJson(source: BotSource, files: Files, options: Options): readonly Finding[] {
  if (options.outputDir !== undefined)
    throw new UsageError("--output-dir has no use here, since Starlark wrote this checkout's bots");
  try {
    const botSet = openBotSet(source, files);
    warnOfAll(botSet.warnings, options);
    const rules = RULES.filter(needsNoSources);
    if (options.verbose) {
      const bots = count(botSet.bots.length, 'bot');
      const ids = rules.map(({ id }) => id);
      stderr.line(`There are no sources, so Starlark's ${bots} get only ${series(ids, Infinity)}.`);
    }
    if (botSet.luci) printLuciNotes(botSet.luci, rules, options);
    return checkBots(botSet);
  } catch (thrown) {
    // A file that does not parse is a finding like any other.
    if (thrown instanceof InputError) return thrown.causes;
    throw thrown;
  }
}

function printLuciNotes(luci: Luci, rules: readonly LuciNeed[], options: Options): void {
  for (const { text, isWarning } of luciNotes(luci, rules)) {
    if (isWarning) warn(text, options);
    else if (options.verbose) stderr.line(logLine(text));
  }
}

async function fix(options: Options): Promise<readonly Left[]> {
  const { outputDir, unsafeFixes, format, quiet } = options;
  const { fixProject } = await import('../../presubmit/fixes/fix');
  const { done, left, warnings, comments } = fixProject(projectToChange(options), {
    outputDir,
    unsafeFixes,
  });
  const { deletedCommentsText } = await import('../print-change');
  const stream = format === 'text' && !quiet ? stdout : stderr;
  if (comments.length) stream.line(deletedCommentsText(comments));
  if (quiet) return left;
  if (warnings.length) stderr.line(textReport(warnings, { style: stderr.style }));
  for (const { file, what } of done) stream.line(logLine(`Fixed ${displayPath(file)}: ${what}.`));
  // The text format prints what is left beside the verdict, where it does not scroll away.
  if (format !== 'text') for (const each of left) stream.line(leftText(each));
  return left;
}
