import type { Finding } from '../generator/findings/finding';
import { fails } from '../presubmit/check';
import { textReport, totals } from '../presubmit/reporters/text';
import { fail } from './run';
import { stdout } from './terminal';

interface Options {
  readonly strict?: boolean;
  readonly verbose?: boolean;
  readonly quiet?: boolean;
  readonly staged?: boolean;
}

/** Prints the presubmit's findings and its verdict, and sets the exit code. */
export function printFindings(
  findings: readonly Finding[],
  { strict, verbose, quiet, staged }: Options,
): void {
  const hasFailed = fails(findings, strict);
  if (hasFailed) fail();
  else if (quiet) return;
  const { style } = stdout;
  const report = textReport(findings, { style, verbose });
  if (report) stdout.line(report);
  const verdict = hasFailed ? style.red('Failed') : style.green('Passed');
  const hasHiddenNotes = !verbose && findings.some(({ severity }) => severity === 'note');
  const tail = findings.length ? `${hasFailed ? ':' : ' with'} ${totals(findings)}` : '';
  stdout.line(`${verdict}${tail}.${hasHiddenNotes ? ' --verbose shows the notes.' : ''}`);
  if (hasFailed && staged)
    stdout.line('This is about the staged files: "git add" what you mend or regenerate.');
}
