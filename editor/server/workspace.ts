import path from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { findDirectory, hasWaterfalls } from '../../generator/config/find-directory';
import type { Project } from '../../generator/project/project';
import type { Document } from '../../generator/syntax/document';
import { type Buffers, pathOf } from './buffers';
import { LiveProject } from './live-project';

const MAY_BE_SOURCE = /\.(pyl|ya?ml|json)$/i;

/** The source that a request is about, in the current version of its project. */
export interface Source {
  readonly live: LiveProject;
  readonly project: Project;
  readonly document: Document;
  readonly buffers: Buffers;
}

/** Every directory in which the editor has opened a source. Each is served until the server ends. */
export class Workspace {
  private readonly byRealPath = new Map<string, LiveProject>();

  constructor(
    readonly buffers: Buffers,
    private readonly onChange: (live: LiveProject) => void,
  ) {}

  get projects(): LiveProject[] {
    return [...this.byRealPath.values()];
  }

  /** Takes a buffer's new text, or with none, goes back to the file on disk. */
  update(uri: string, buffer?: TextDocument): void {
    const file = pathOf(uri);
    if (file === undefined) return;
    if (buffer) this.buffers.set(file, buffer);
    else this.buffers.delete(file);
    for (const live of this.projects) if (live.dependsOn(file)) this.changed(live);
  }

  /** Starts to serve the directories that have this file as a source, and says whether there are any. */
  adopt(uri: string): boolean {
    const file = pathOf(uri);
    if (file === undefined || !MAY_BE_SOURCE.test(file)) return false;
    for (const dir of this.unservedAround(path.dirname(file))) {
      const live = new LiveProject(dir, this.buffers);
      if (live.sourcePath(file) !== undefined) this.serve(live);
    }
    return this.projects.some((live) => live.sourcePath(file) !== undefined);
  }

  /** Starts to serve the directory that a command would find from a folder. */
  adoptFolder(uri: string): void {
    const folder = pathOf(uri);
    const dir = folder === undefined ? undefined : findDirectory(folder, this.buffers);
    if (dir !== undefined && this.isUnserved(dir)) this.serve(new LiveProject(dir, this.buffers));
  }

  /** A file that several directories read is answered for by the one that it stands in. */
  source(uri: string): Source | undefined {
    const { buffers } = this;
    const file = pathOf(uri);
    if (file === undefined) return undefined;
    const home = this.byRealPath.get(buffers.real(path.dirname(file)));
    for (const live of home ? [home, ...this.projects] : this.projects) {
      const [known, project] = [live.sourcePath(file), live.current];
      if (known === undefined || !project) continue;
      const { sources, readings } = project.directory;
      const document = sources.documentAt(known) ?? readings.get(known)?.parsed.recovered;
      if (document) return { live, project, document, buffers };
    }
    return undefined;
  }

  /** A source stands in its directory, below it, or where a command would find the directory from. */
  private unservedAround(folder: string): string[] {
    const above = [folder];
    for (let dir = folder; dir !== path.dirname(dir);) above.push((dir = path.dirname(dir)));
    const nearest = above.find((dir) => this.showsWaterfalls(dir)) ?? folder;
    const candidates = new Set([nearest, findDirectory(folder, this.buffers)]);
    return [...candidates].filter((dir) => this.isUnserved(dir));
  }

  /** A folder far above a source may be one that the user cannot list. */
  private showsWaterfalls(dir: string): boolean {
    try {
      return hasWaterfalls(this.buffers, dir);
    } catch {
      return false;
    }
  }

  private isUnserved(dir: string): boolean {
    return !this.byRealPath.has(this.buffers.real(dir)) && hasWaterfalls(this.buffers, dir);
  }

  private serve(live: LiveProject): void {
    this.byRealPath.set(this.buffers.real(live.dir), live);
    live.watch(() => {
      this.buffers.forgetLinks();
      this.changed(live);
    });
    this.onChange(live);
  }

  private changed(live: LiveProject): void {
    live.invalidate();
    this.onChange(live);
  }
}
