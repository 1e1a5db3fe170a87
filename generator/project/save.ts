import { type FileWrite, writeFiles } from '../files/write-files';
import { InputError } from '../findings/errors';
import { type Finding, isError } from '../findings/finding';
import { type GenerateOptions, outputsOf, replacementWarning } from './generate';
import type { Project } from './project';
import { renderWaterfalls } from './waterfall-files';

/** All that must be written to make a changed project the one on disk. */
export interface Saving {
  readonly sources: readonly FileWrite[];
  /** The generated files that differ from those on disk. */
  readonly outputs: readonly FileWrite[];
  readonly warnings: readonly Finding[];
}

/** `after` must come from `before` through `with`. Nothing is written yet, which suits a dry run. */
export function planSave(
  before: Project,
  after: Project,
  options: Pick<GenerateOptions, 'outputDir'> = {},
): Saving {
  const { files, findings } = renderWaterfalls(after, options);
  const errors = findings.filter(isError);
  if (errors.length)
    throw new InputError('the sources would not build; nothing was changed', errors);
  const sources = [...after.changes].flatMap(([file, bytes]) => {
    const expected = before.directory.readings.get(file)?.bytes ?? null;
    return bytes && !expected?.equals(bytes) ? { path: file, bytes, isSource: true, expected } : [];
  });
  const outputs = outputsOf(after, files, options).filter(({ isStale }) => isStale);
  return {
    sources,
    outputs,
    warnings: outputs.filter((each) => each.replacesHandWritten).map(replacementWarning),
  };
}

/** Writes everything or nothing. It refuses if someone has changed one of the sources meanwhile. */
export function save({ sources, outputs }: Saving, others: readonly FileWrite[] = []): void {
  writeFiles([...sources, ...others, ...outputs]);
}
