import path from 'node:path';
import { decode, withUnixLineEnds } from '../files/encoding';
import { startOfFile } from '../files/text-file';
import { transact } from '../files/transaction/transaction';
import { clearTemporaryFiles, FileChangedError, type FileWrite } from '../files/write-files';
import { type Finding, isError } from '../findings/finding';
import type { Project } from './project';
import { BANNER, type Generation, type RenderOptions, renderWaterfalls } from './waterfall-files';

export interface GenerateOptions extends RenderOptions {
  /** The end of each file's name, in place of `.json`. */
  readonly suffix?: string;
  /** The library writes what was loaded, even if the sources have changed, and handles no signal. */
  readonly isLibrary?: boolean;
}

export interface Written extends Generation {
  /** The paths are absolute. Both lists are empty if a finding is an error. */
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly outputs: readonly Output[];
}

/** A generated file, beside what stands in its place now. */
export interface Output extends FileWrite {
  readonly old?: Buffer;
  readonly isStale: boolean;
  /** It would replace a file that someone wrote by hand. */
  readonly replacesHandWritten: boolean;
}

/** A save that comes during a build is met with another build, but not for ever. */
const MOST_BUILDS = 5;

/** Builds every file, and only then writes those that differ. */
export function generateFiles(project: Project, options: GenerateOptions = {}): Written {
  for (let builds = 1, current = project; ; builds++, current = current.reread()) {
    try {
      return buildAndWrite(current, options);
    } catch (thrown) {
      if (!(thrown instanceof FileChangedError) || builds === MOST_BUILDS) throw thrown;
    }
  }
}

function buildAndWrite(project: Project, options: GenerateOptions): Written {
  const { files, findings: own } = renderWaterfalls(project, options);
  const outputs = outputsOf(project, files, options);
  const stale = outputs.filter(({ isStale }) => isStale);
  const severities = project.directory.settings.get('rules');
  const findings = [
    ...own,
    ...stale.filter((each) => each.replacesHandWritten).map(replacementWarning),
  ];
  // Writing clears what a killed run left, and so must a run that has nothing to write.
  if (outputs[0] && !stale.length) clearTemporaryFiles(path.dirname(outputs[0].path));
  transact(
    project.directory.dir,
    stale,
    options.isLibrary ? { leavesSignals: true } : { verify: () => project.requireCurrent() },
  );
  return {
    files,
    outputs,
    findings: findings.filter((each) => isError(each) || severities?.get(each.rule) !== 'off'),
    written: stale.map((output) => output.path),
    unchanged: outputs.filter(({ isStale }) => !isStale).map((output) => output.path),
  };
}

export function outputsOf(
  { directory }: Project,
  files: Generation['files'],
  { outputDir = directory.dir, suffix = '.json' }: GenerateOptions = {},
): Output[] {
  return files.map(({ waterfall, bytes }) => {
    const file = path.resolve(outputDir, waterfall + suffix);
    const old = directory.files.read(file);
    const isStale = !old || !(old.equals(bytes) || withUnixLineEnds(old).equals(bytes));
    const replacesHandWritten = isStale && old !== undefined && isHandWritten(old);
    return { path: file, bytes, old, isStale, replacesHandWritten };
  });
}

export function hasBanner(bytes: Buffer): boolean {
  return bytes.includes(BANNER[0]) || decode(bytes.subarray(0, LOOKED_AT)).text.includes(BANNER[0]);
}

/** A hand-written file has bots but no banner. */
function isHandWritten(bytes: Buffer): boolean {
  const { text } = decode(bytes.subarray(0, LOOKED_AT));
  return /^\s*\{\s*"/.test(text) && !hasBanner(bytes);
}

/** The start of a file shows whether it is a JSON object. */
const LOOKED_AT = 4096;

export function replacementWarning({ path: file }: Output): Finding {
  return {
    rule: 'replaced-bot-map',
    severity: 'warning',
    at: startOfFile(file),
    message: 'this file was hand-written, and the waterfall of the same name has replaced it',
    hint: 'If its bots are still wanted, restore it from git and give the waterfall another name.',
  };
}
