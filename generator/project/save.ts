import path from 'node:path';
import { realPath } from '../files/files';
import { type FileUpdate, transact } from '../files/transaction/transaction';
import type { FileRemoval, FileWrite } from '../files/write-files';
import { refuseErrors } from '../findings/errors';
import type { Finding } from '../findings/finding';
import { type GenerateOptions, hasBanner, outputsOf, replacementWarning } from './generate';
import type { Project } from './project';
import { renderWaterfalls } from './waterfall-files';

/** All that must be written to make a changed project the one on disk. */
export interface Saving {
  readonly before: Project;
  readonly sources: readonly FileWrite[];
  /** The generated files that differ from those on disk. */
  readonly outputs: readonly FileWrite[];
  /** The sources that are deleted, and the generated files of the waterfalls that are gone. */
  readonly removals: readonly FileRemoval[];
  readonly warnings: readonly Finding[];
}

/** `after` must come from `before` through `with`. Nothing is written yet, which suits a dry run. */
export function planSave(
  before: Project,
  after: Project,
  options: Pick<GenerateOptions, 'outputDir'> = {},
): Saving {
  const { files, findings } = renderWaterfalls(after, options);
  refuseErrors(findings, 'the sources would not build');
  const updates = [...after.changes].flatMap(([file, bytes]): FileUpdate[] => {
    const expected = before.directory.readings.get(file)?.bytes ?? null;
    const isSame = bytes ? expected?.equals(bytes) : !expected;
    return isSame ? [] : [{ path: file, bytes, isSource: true, expected }];
  });
  const generated = outputsOf(after, files, options);
  const outputs = generated.filter(({ isStale }) => isStale);
  return {
    before,
    sources: updates.filter((each) => each.bytes !== undefined),
    outputs,
    removals: [
      ...updates.filter((each) => each.bytes === undefined),
      ...leftOver(before, generated, options.outputDir),
    ],
    warnings: outputs.filter((each) => each.replacesHandWritten).map(replacementWarning),
  };
}

export function save(
  saving: Saving,
  others: readonly FileUpdate[] = [],
  leavesSignals = false,
): void {
  const { before, sources, outputs, removals } = saving;
  saveFiles(before, [...sources, ...others, ...outputs, ...removals], leavesSignals);
}

/** Writes everything or nothing. It refuses if any source is no longer as `project` read it. */
export function saveFiles(
  project: Project,
  updates: readonly FileUpdate[],
  leavesSignals = false,
): void {
  transact(project.directory.dir, updates, {
    verify: () => project.requireCurrent(),
    leavesSignals,
  });
}

function leftOver(
  { directory }: Project,
  generated: readonly FileWrite[],
  outputDir = directory.dir,
): FileRemoval[] {
  // A new name can still mean the old file: through a link, or where case does not count.
  const kept = new Set(generated.map((output) => realPath(output.path)));
  return directory.waterfalls.flatMap((waterfall) => {
    const file = path.resolve(outputDir, `${waterfall.get('name') ?? ''}.json`);
    const expected = kept.has(realPath(file)) ? undefined : directory.files.read(file);
    return expected && hasBanner(expected) ? { path: file, expected } : [];
  });
}
