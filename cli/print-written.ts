import path from 'node:path';
import type { Written } from '../generator/project/generate';
import { InputError } from '../generator/findings/errors';
import { isError } from '../generator/findings/finding';
import { displayPath } from '../generator/files/text-file';
import { count, printable, series } from '../generator/support/wording';
import { textReport, totals } from '../presubmit/reporters/text';
import { stderr, stdout } from './terminal';

/** Says in a line what a generation changed. Errors in the input are thrown. */
export function printWritten(result: Written, quiet = false): void {
  const { findings } = result;
  if (findings.some(isError))
    throw new InputError(`${totals(findings)}; nothing was written`, findings);
  if (quiet) return;
  if (findings.length) stderr.line(textReport(findings, { style: stderr.style }));
  stdout.line(printable(summary(result)));
}

function summary({ written, unchanged }: Written): string {
  const any = written[0] ?? unchanged[0];
  if (any === undefined) return 'There are no waterfalls, so there is nothing to write.';
  const folder = displayPath(path.dirname(any));
  const where = folder === '.' ? '' : ` in ${folder}`;
  if (!written.length) return `Up to date: ${count(unchanged.length, 'file')}${where}.`;
  const names = series(
    written.map((file) => path.basename(file)),
    4,
  );
  return `Wrote ${names}${where}${unchanged.length ? `; ${unchanged.length} unchanged` : ''}.`;
}
