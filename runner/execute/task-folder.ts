import fs from 'node:fs';
import path from 'node:path';
import { cannotWrite, whileWriting } from '../../generator/files/write-files';
import { systemCode } from '../../generator/findings/errors';
import { readResultFile, RESULT_FILE, resultFileText } from '../results/result-file';
import type { TaskResult } from '../results/task-result';

/**
 * Where a task keeps its logs, its result and its `${ISOLATED_OUTDIR}`s.
 *
 * The result lists what was written, and the next run deletes exactly that. A name that is still
 * taken then gets a number, so an attempt always starts with an empty log and an empty folder.
 */
export class TaskFolder {
  private readonly written: string[] = [];

  /** Makes the folder, or clears the last run out of it. */
  constructor(readonly dir: string) {
    whileWriting(dir, () => {
      const isNew = fs.mkdirSync(dir, { recursive: true }) !== undefined;
      if (isNew || !fs.lstatSync(this.resultFile, { throwIfNoEntry: false })) return;
      const earlier = new Set(readResultFile(dir)?.written);
      fs.unlinkSync(this.resultFile);
      removeAll(dir, earlier);
    });
  }

  private get resultFile(): string {
    return this.dir + path.sep + RESULT_FILE;
  }

  newFolder(stem: string): string {
    return this.claim(stem, '', (file) => fs.mkdirSync(file)).file;
  }

  newFile(stem: string, extension: string): { file: string; descriptor: number } {
    const { file, made } = this.claim(stem, extension, (each) => fs.openSync(each, 'ax'));
    return { file, descriptor: made };
  }

  write(stem: string, text: string): string {
    return this.claim(stem, '.txt', (file) => fs.writeFileSync(file, text, { flag: 'wx' })).file;
  }

  /** Notes what an attempt wrote in its folder, and gives the names at the top. */
  collect(folder: string): string[] {
    const entries = entriesOf(folder);
    const prefix = folder.slice(this.dir.length + 1).replaceAll(path.sep, '/');
    for (const entry of entries) {
      this.written.push(`${prefix}/${entry.name}`);
      if (entry.isDirectory()) this.collect(path.join(folder, entry.name));
    }
    return entries.map(({ name }) => name);
  }

  /** A child may not notice that the disk is full. This write does, since it needs a new block. */
  save(result: TaskResult): void {
    const text = resultFileText(result, this.written);
    whileWriting(this.resultFile, () => fs.writeFileSync(this.resultFile, text));
  }

  private claim<T>(
    stem: string,
    extension: string,
    make: (file: string) => T,
  ): { file: string; made: T } {
    for (let number = 1; ; number++) {
      const name = `${stem}${number > 1 ? `-${number}` : ''}${extension}`;
      const file = this.dir + path.sep + name;
      try {
        const made = make(file);
        this.written.push(name);
        return { file, made };
      } catch (thrown) {
        if (systemCode(thrown) !== 'EEXIST') throw cannotWrite(file, thrown);
      }
    }
  }
}

/** It walks the folder and not the list, so that no link or `..` in a list leads out of it. */
function removeAll(dir: string, listed: ReadonlySet<string>, prefix = ''): void {
  for (const entry of entriesOf(dir)) {
    if (!listed.has(prefix + entry.name)) continue;
    const file = dir + path.sep + entry.name;
    if (entry.isDirectory()) removeAll(file, listed, `${prefix}${entry.name}/`);
    try {
      if (entry.isDirectory()) fs.rmdirSync(file);
      else fs.unlinkSync(file);
    } catch {
      // It holds someone's file, or the test made it read-only. The next attempt takes another name.
    }
  }
}

/** A test may remove its folder, or make one that cannot be read. */
function entriesOf(dir: string): fs.Dirent[] {
  try {
    return fs.readdirSync(dir, { withFileTypes: true });
  } catch {
    return [];
  }
}
