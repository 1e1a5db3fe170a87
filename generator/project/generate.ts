import path from 'node:path';
import { Builder } from '../engine/build';
import type { Directory } from './load';
import { type Generation, type RenderOptions, renderWaterfalls } from './waterfall-files';
import { writeFiles } from '../files/write-files';
import { isError } from '../findings/finding';

export interface GenerateOptions extends RenderOptions {
  /** In place of `.json`. */
  readonly suffix?: string;
}

export interface Written extends Generation {
  /** Absolute paths. Both lists are empty if a finding is an error. */
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
}

/** Builds every file, and only then writes those that differ. */
export function generateFiles(directory: Directory, options: GenerateOptions = {}): Written {
  const { files, findings: all } = renderWaterfalls(new Builder(directory), options);
  const severities = directory.settings.get('rules');
  const findings = all.filter((each) => isError(each) || severities?.get(each.rule) !== 'off');
  const writes = files.map(({ waterfall, bytes }) => ({
    path: path.resolve(options.outputDir ?? directory.dir, waterfall + (options.suffix ?? '.json')),
    bytes,
  }));
  const changed = new Set(writeFiles(writes));
  return {
    files,
    findings,
    written: [...changed].map((write) => write.path),
    unchanged: writes.filter((write) => !changed.has(write)).map((write) => write.path),
  };
}
