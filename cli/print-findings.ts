import { displayPath } from '../generator/files/text-file';
import type { Finding } from '../generator/findings/finding';
import { count, figure, logLine } from '../generator/support/wording';
import { fails } from '../presubmit/check';
import type { Left } from '../presubmit/fixes/apply';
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
  left: readonly Left[] = [],
): void {
  const hasFailed = fails(findings, strict);
  if (hasFailed) fail();
  else if (quiet) return;
  const { style } = stdout;
  const report = textReport(findings, { style, verbose });
  if (report) stdout.line(report);
  for (const each of left) stdout.line(leftText(each));
  const verdict = hasFailed ? style.red('Failed') : style.green('Passed');
  const hasHiddenNotes = !verbose && findings.some(({ severity }) => severity === 'note');
  const tail = findings.length ? `${hasFailed ? ':' : ' with'} ${totals(findings)}` : '';
  const amountLeft = left.reduce((sum, { amount }) => sum + amount, 0);
  const unfixed = amountLeft ? `; --fix left ${figure(amountLeft)}` : '';
  stdout.line(`${verdict}${tail}${unfixed}.${hasHiddenNotes ? ' --verbose shows the notes.' : ''}`);
  if (hasFailed && staged)
    stdout.line('This is about the staged files: "git add" what you mend or regenerate.');
}

export function leftText({ file, amount, why }: Left): string {
  return logLine(`Left ${count(amount, 'finding')} in ${displayPath(file)}: ${why}.`);
}
