import fs from 'node:fs';
import path from 'node:path';
import { realPath } from './files';

/** A save is several events, and the file may be missing between them, so we wait for quiet. */
const SETTLING_MS = 15;
/** Network drives and replaced folders send no events. */
const POLLING_MS = 500;
const SOURCE =
  /^(?:waterfalls|test_suites|test_suite_exceptions|gn_isolate_map|mixins|variants|bbgen)\.(?:pyl|ya?ml)$|^autoshard_exceptions\.json$/;

export interface SourcePaths {
  readonly dir: string;
  readonly infraDir: string;
  readonly paths: Iterable<string>;
}

/** Tells when a directory's sources change. It watches folders, since a save may replace the file. */
export class SourceWatcher {
  private paths: readonly string[] = [];
  private folders: readonly string[] = [];
  private guarded: readonly string[] = [];
  private seen = new Map<string, string>();
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private timer?: NodeJS.Timeout;

  constructor(
    sources: SourcePaths,
    private readonly onChange: () => void,
  ) {
    this.follow(sources);
    this.seen = this.stamps();
    setInterval(() => this.soon(), POLLING_MS);
  }

  /** Watches the files that the latest load read. A change of settings can change which they are. */
  follow({ dir, infraDir, paths }: SourcePaths): void {
    this.paths = [...paths];
    const homes = this.paths.map((file) => path.dirname(realPath(file)));
    this.folders = [
      ...new Set([dir, infraDir, path.join(infraDir, 'generated', 'testing'), ...homes]),
    ];
    for (const file of this.paths) if (!this.seen.has(file)) this.seen.set(file, stampOf(file));
    for (const folder of this.folders) if (!this.watchers.has(folder)) this.listen(folder);
  }

  /** Calls back once if one of these files is deleted, too. */
  guard(files: readonly string[]): void {
    this.guarded = files;
  }

  private listen(folder: string): void {
    try {
      const watcher = fs.watch(folder, () => this.soon());
      this.watchers.set(
        folder,
        watcher.on('error', () => this.watchers.delete(folder)),
      );
    } catch {
      // The folder is missing, or the system has no watches left. Polling covers both.
    }
  }

  private soon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const [before, now] = [this.seen, (this.seen = this.stamps())];
      const isChanged = (file: string): boolean =>
        (before.get(file) ?? '') !== (now.get(file) ?? '');
      const isGone = this.guarded.some((file) => !fs.existsSync(file));
      if (isGone) this.guarded = [];
      if (isGone || [...now.keys(), ...this.paths].some(isChanged)) this.onChange();
    }, SETTLING_MS);
  }

  private stamps(): Map<string, string> {
    const beside = this.folders.flatMap((folder) =>
      namesIn(folder)
        .filter((name) => SOURCE.test(name))
        .map((name) => path.join(folder, name)),
    );
    return new Map([...this.paths, ...beside].map((file) => [file, stampOf(file)]));
  }
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return '';
  }
}
