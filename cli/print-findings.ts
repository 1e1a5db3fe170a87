import type { Finding } from '../generator/source/finding';
import { fails } from '../presubmit/check';
import { textReport, totals } from '../presubmit/reporters/text';
import { stdout } from './terminal';

interface Options {
  readonly strict?: boolean;
  readonly verbose?: boolean;
  readonly quiet?: boolean;
}

/** The presubmit's findings, and its verdict. */
export function printFindings(
  findings: readonly Finding[],
  { strict, verbose, quiet }: Options,
): void {
  const hasFailed = fails(findings, strict);
  if (quiet && !hasFailed) return;
  const { style } = stdout;
  const report = textReport(findings, { style, verbose });
  if (report) stdout.line(report);
  const verdict = hasFailed ? style.red('Failed') : style.green('Passed');
  const hasHiddenNotes = !verbose && findings.some(({ severity }) => severity === 'note');
  const tail = findings.length ? `${hasFailed ? ':' : ' with'} ${totals(findings)}` : '';
  stdout.line(`${verdict}${tail}.${hasHiddenNotes ? ' --verbose shows the notes.' : ''}`);
}
