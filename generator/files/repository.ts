import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { reasonFor, systemCode, UsageError } from '../findings/errors';
import { quote } from '../support/wording';
import { realPath } from './files';
import { folderName } from './text-file';

/** Runs `git` at the top of one working tree. */
export class Repository {
  private constructor(readonly root: string) {}

  /** Finds the repository that holds a path, without running git. */
  static find(start: string): Repository | undefined {
    const root = rootOf(realPath(start));
    return root === undefined ? undefined : new Repository(root);
  }

  /** Throws if there is none, with an error which says that `purpose` needs one. */
  static around(start: string, purpose: string): Repository {
    const repository = Repository.find(start);
    if (repository) return repository;
    throw new UsageError(`${folderName(start)} is not in a git repository, which ${purpose} needs`);
  }

  /** Gives the path from the top, with forward slashes, or undefined for a file outside. */
  relative(file: string): string | undefined {
    const parts = path.relative(this.root, file).split(path.sep);
    return parts[0] === '..' || parts[0]?.endsWith(':') ? undefined : parts.join('/');
  }

  run(args: readonly string[], input?: string): Buffer {
    const { output, complaint } = this.attempt(args, input);
    if (output) return output;
    throw new UsageError(`git failed: ${complaint}`);
  }

  /** Gives the line that a command prints, or undefined if it fails or there is no git. */
  answer(args: readonly string[]): string | undefined {
    const { status, stdout } = spawnSync('git', args, { cwd: this.root, encoding: 'utf8' });
    return status === 0 ? stdout.replace(/\r?\n$/, '') : undefined;
  }

  /** Runs a command, and splits its output at each NUL. */
  records(args: readonly string[]): string[] {
    return this.run(args).toString().split('\0').slice(0, -1);
  }

  /** Gives the id of a revision's tree, or undefined for `HEAD` before the first commit. */
  tree(revision: string): string | undefined {
    const tree = this.treeIfAny(revision);
    if (tree !== undefined) return tree;
    this.run(['rev-parse', '--git-dir']);
    if (revision === 'HEAD') return undefined;
    const hint = 'Give a commit, a branch or a tag. One from a remote may need "git fetch" first.';
    throw new UsageError(`git knows no revision ${quote(revision)}`, hint);
  }

  treeIfAny(revision: string): string | undefined {
    const resolve = (name: string): string | undefined =>
      this.attempt(['rev-parse', '--verify', '--quiet', '--end-of-options', name])
        .output?.toString()
        .trim();
    // This takes two steps, since a revision such as ":/text" would swallow the suffix.
    const object = resolve(revision);
    return object && /^[\da-f]+$/.test(object) ? resolve(`${object}^{tree}`) : undefined;
  }

  /** Tells whether the index has any file in a folder. If git cannot be run, the answer is no. */
  tracks(folder: string): boolean {
    const name = `./${this.relative(realPath(folder)) ?? ''}`;
    const args = ['--literal-pathspecs', 'ls-files', '--error-unmatch', '--', name];
    return spawnSync('git', args, { cwd: this.root, stdio: 'ignore' }).status === 0;
  }

  /** Tells whether a path is ignored, or belongs to another repository inside this one. */
  disowns(file: string): boolean {
    return rootOf(file) !== this.root || this.ignored([file]).length > 0;
  }

  /** Picks out the paths that git ignores. */
  ignored(files: readonly string[]): string[] {
    if (!files.length) return [];
    const names = files.map((file) => `./${this.relative(file) ?? ''}`);
    const { output } = this.attempt(['check-ignore', '--stdin', '-z'], `${names.join('\0')}\0`);
    const ignored = new Set(output?.toString().split('\0'));
    return files.filter((_, index) => ignored.has(names[index] ?? ''));
  }

  private attempt(args: readonly string[], input?: string): { output?: Buffer; complaint: string } {
    const options = { cwd: this.root, input, maxBuffer: Infinity };
    const { error, status, stdout, stderr } = spawnSync('git', args, options);
    if (error && systemCode(error) !== 'EPIPE') throw new UsageError(cannotStart(error));
    const complaint = stderr.toString().split('\n', 1)[0] ?? '';
    return { output: status === 0 ? stdout : undefined, complaint };
  }
}

export function cannotStart(error: Error): string {
  return systemCode(error) === 'ENOENT'
    ? 'git is not installed, or not on PATH'
    : `cannot run git: ${reasonFor(error)}`;
}

// Asking git would mislead inside a hook, where GIT_DIR makes any folder look like the top.
function rootOf(dir: string): string | undefined {
  if (fs.existsSync(path.join(dir, '.git'))) return dir;
  return dir === path.dirname(dir) ? undefined : rootOf(path.dirname(dir));
}
