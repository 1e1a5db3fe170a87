import { isError } from '../generator/findings/finding';
import { count, logLine, printable } from '../generator/support/wording';
import { textReport } from '../presubmit/reporters/text';
import { diffData } from '../query/diff/json';
import { summarise } from '../query/diff/summary';
import { diffText } from '../query/diff/text';
import type { EditOptions } from './edit-command';
import { effectOf, type Outcome, outcomeData } from './edit-outcome';
import { deletedCommentsText, savedText } from './print-change';
import { sourceDiff } from './source-diff';
import { stderr, stdout } from './terminal';

export function printEdit(outcome: Outcome, options: EditOptions): void {
  const { dryRun, quiet, format } = options;
  if (format === 'json')
    return stdout.json({ ...outcomeData(outcome, options), diff: diffData(effectOf(outcome)) });
  if (!quiet || dryRun) return stdout.line(report(outcome, options));
  // Even `--quiet` hides neither a loss nor a failure.
  for (const text of [deletedCommentsText(outcome.comments), verdict(outcome)])
    if (text) stderr.line(text);
}

function report(outcome: Outcome, { dryRun, verbose }: EditOptions): string {
  const { change, saving, findings, comments } = outcome;
  const { style } = stdout;
  const effect = effectOf(outcome);
  const notes = change.notes.map(
    ({ message, at }) =>
      logLine(message) + (at ? style.dim(printable(` (${at.file}:${at.line})`)) : ''),
  );
  const failure = verdict(outcome, dryRun);
  const paragraphs = [
    dryRun && sourceDiff(saving.sources, style),
    effect.bots.length
      ? diffText(summarise(effect), stdout, verbose)
      : saving.sources.length > 0 && "No bot's tests change.",
    textReport(findings, { style, verbose }).trimEnd(),
    deletedCommentsText(comments, dryRun),
    [...notes, savedText(saving, dryRun), ...(failure ? [style.red(failure)] : [])].join('\n'),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

/** The last line is the one that gets read, so it must not sound like success when `check` will fail. */
function verdict({ findings }: Outcome, isDryRun = false): string | undefined {
  const errors = findings.filter(isError).length;
  const warnings = findings.filter(({ severity }) => severity === 'warning').length;
  const fails = isDryRun ? 'would then fail' : 'now fails';
  if (errors) return `"bbgen check" ${fails}, with ${count(errors, 'new error')}.`;
  return warnings
    ? `"bbgen check --strict" ${fails}, with ${count(warnings, 'new warning')}.`
    : undefined;
}
