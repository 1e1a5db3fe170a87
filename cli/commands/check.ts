import { Option } from 'commander';
import { workingTree } from '../../generator/files/files';
import { displayPath } from '../../generator/files/text-file';
import { UsageError } from '../../generator/findings/errors';
import { Project } from '../../generator/project/project';
import { logLine } from '../../generator/support/wording';
import { checkProject, fails } from '../../presubmit/check';
import type { Left } from '../../presubmit/fixes/apply';
import { textReport } from '../../presubmit/reporters/text';
import { simplifyRule } from '../../refactor/simplify/rule';
import {
  type Define,
  directoryOf,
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
    .option('-v, --verbose', 'show notes, and every finding in full')
    .addOption(outputDirOption())
    .addOption(formatOption(['text', ...Object.keys(REPORTERS)]));

  onRun<Options>(command, async (_, options) => {
    const { outputDir, staged, strict, format } = options;
    if (options.unsafeFixes && !options.fix)
      throw new UsageError(
        '--unsafe-fixes goes with --fix',
        'Run: bbgen check --fix --unsafe-fixes',
      );
    const dir = directoryOf(options);
    const left = options.fix ? await fix(options) : [];
    const files = staged
      ? (await import('../../generator/files/git-files')).stagedFiles(dir)
      : workingTree;
    const regenerate = regenerateCommand('bbgen generate', {
      '--dir': options.dir,
      '--output-dir': outputDir,
    });
    const findings = checkProject(Project.load(dir, { files }), {
      outputDir,
      regenerate,
      extraRules: [simplifyRule],
    });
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
