import path from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { hasWaterfalls } from '../../generator/config/find-directory';
import type { Bot } from '../../generator/config/model';
import type { Files } from '../../generator/files/files';
import { type SourcePaths, SourceWatcher } from '../../generator/files/watch';
import type { Finding } from '../../generator/findings/finding';
import { Project } from '../../generator/project/project';
import { checkProject } from '../../presubmit/check';
import type { CheckOptions } from '../../presubmit/context';
import { simplifyRule } from '../../refactor/simplify/rule';
import type { Buffers } from './buffers';
import { carriedOver, withoutHalfTyped } from './half-typed';

/** A request that follows a keystroke, such as completion, gets this many milliseconds to go first. */
const HEAD_START = 10;
/** Long work stops to read the editor's messages after this many milliseconds. */
const TURN = 2;

/** The JSON is stale after every keystroke, which nobody needs to be told. */
const CHECK: CheckOptions = { skip: ['stale-output'], extraRules: [simplifyRule] };

/** A directory as it stands now, in the editor's buffers and on disk. */
export class LiveProject {
  private project: Project;
  /** The same version, with each half-typed source as it last parsed. */
  private parsed: Project;
  private readonly files: Files;
  private isStale = false;
  private knownFindings?: readonly Finding[];
  /** Counted so that a check can tell that it is outdated. */
  private changes = 0;
  private watcher?: SourceWatcher;
  /** Every file and folder that loads and checks have asked for, filter files included. */
  private readonly consulted = new Set<string>();

  constructor(
    readonly dir: string,
    private readonly buffers: Buffers,
  ) {
    const noted = (file: string): string => {
      this.consulted.add(file);
      return file;
    };
    this.files = {
      read: (file) => buffers.read(noted(file)),
      list: (folder) => buffers.list(noted(folder)),
    };
    this.project = Project.load(dir, { files: this.files });
    this.parsed = withoutHalfTyped(this.project, this.project, this.files);
  }

  /** There is no project while the directory is gone, as it may be on another branch. */
  get current(): Project | undefined {
    if (!this.isStale) return this.project;
    if (!hasWaterfalls(this.buffers, this.dir)) return undefined;
    this.project = this.project.reread();
    this.parsed = withoutHalfTyped(this.project, this.parsed, this.files);
    this.isStale = false;
    return this.project;
  }

  get findings(): readonly Finding[] {
    const { current, parsed } = this;
    return (this.knownFindings ??= current
      ? carriedOver(checkProject(parsed, CHECK), parsed, current)
      : []);
  }

  get sources(): string[] {
    return [...(this.current?.directory.paths ?? [])];
  }

  /** Gives the path by which the project knows a file, if that is one of its sources. */
  sourcePath(file: string): string | undefined {
    const real = this.buffers.real(file);
    return this.sources.find((each) => this.buffers.real(each) === real);
  }

  /** Says whether a change to the file could alter the findings. A new file alters its folder. */
  dependsOn(file: string): boolean {
    const real = this.buffers.real(file);
    const affected = [real, path.dirname(real)];
    return [...this.consulted].some((each) => affected.includes(this.buffers.real(each)));
  }

  invalidate(): void {
    this.isStale = true;
    this.knownFindings = undefined;
    this.changes++;
  }

  /** Calls back whenever something that it has consulted changes on disk. */
  watch(onChange: () => void): void {
    this.watcher = new SourceWatcher(this.watched, onChange);
  }

  /** Works out the findings between other messages, and calls back unless more changes come first. */
  async check(onChecked: () => void): Promise<void> {
    const { changes } = this;
    const isOutdated = (): boolean => changes !== this.changes;
    await setTimeout(HEAD_START);
    if (isOutdated()) return;

    const project = this.current && this.parsed;
    const bots = project?.directory.bots ?? [];
    await inTurns(bots, (bot) => project?.bot(bot), isOutdated);
    if (isOutdated()) return;
    this.knownFindings = this.findings;
    this.watcher?.follow(this.watched);
    // A keystroke that came during the check takes a few turns of the event loop to be read.
    await setTimeout(2);
    if (!isOutdated()) onChecked();
  }

  private get watched(): SourcePaths {
    return { ...this.project.directory, paths: this.consulted };
  }
}

/** Does some work for each bot, and lets the editor's messages in between. */
async function inTurns(
  bots: readonly Bot[],
  work: (bot: Bot) => unknown,
  isOutdated: () => boolean,
): Promise<void> {
  let since = performance.now();
  for (const bot of bots) {
    if (performance.now() - since > TURN) {
      await setImmediate();
      if (isOutdated()) return;
      since = performance.now();
    }
    work(bot);
  }
}
