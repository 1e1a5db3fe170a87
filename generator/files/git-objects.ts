// Parses git's objects, and fetches any number of them through one process.

import { spawn } from 'node:child_process';
import { UsageError } from '../findings/errors';
import { cannotStart, type Repository } from './repository';

export interface GitObject {
  readonly id: string;
  readonly type: string;
  readonly bytes: Buffer;
}

interface TreeEntry {
  readonly id: string;
  readonly isFolder: boolean;
}

export interface Commit {
  readonly id: string;
  readonly author: string;
  /** The author's date, in ISO 8601 with an offset. A reland or a rebase keeps it. */
  readonly date: string;
  /** The committer's date. */
  readonly landed: string;
  readonly subject: string;
}

const HEADER = /^([\da-f]+) ([a-z]+) (\d+)$/;
const [FOLDER, SUBMODULE] = ['40000', '160000'];

/** Runs one `git cat-file`. Await each `read` before the next, and `close` it at the end. */
export class ObjectReader {
  private readonly git;
  private readonly chunks: AsyncIterator<Buffer, undefined>;
  /** Resolves when git ends, with the message to give if it ended too early. */
  private readonly failure: Promise<string>;
  private unread: Buffer = Buffer.alloc(0);

  constructor({ root }: Repository) {
    const git = (this.git = spawn('git', ['cat-file', '--batch'], { cwd: root }));
    this.chunks = git.stdout[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
    let complaint = '';
    git.stderr.on('data', (chunk) => (complaint = String(chunk).split('\n', 1)[0] ?? ''));
    // Writing fails only when git has ended, which the next read reports.
    git.stdin.on('error', () => undefined);
    this.failure = new Promise((resolve) => {
      git.on('error', (error) => resolve(cannotStart(error)));
      git.on('close', () => resolve(`git failed: ${complaint}`));
    });
  }

  /** Fetches objects by any names that git takes. One that does not exist is undefined. */
  async read(names: readonly string[]): Promise<(GitObject | undefined)[]> {
    if (names.some((name) => /[\r\n]/.test(name)))
      throw new UsageError('git cannot look up a path that has a line break');
    this.git.stdin.write(names.map((name) => `${name}\n`).join(''));
    const objects: (GitObject | undefined)[] = [];
    while (objects.length < names.length) objects.push(await this.nextObject());
    return objects;
  }

  /** Fetches an object that a tree names. */
  async bytesOf(id: string): Promise<Buffer> {
    const [object] = await this.read([id]);
    if (!object) throw new UsageError(`git has lost the object ${id}`);
    return object.bytes;
  }

  close(): void {
    this.git.stdin.end();
    this.git.stdout.destroy();
  }

  private async nextObject(): Promise<GitObject | undefined> {
    while (!this.unread.includes('\n')) await this.fill(this.unread.length + 1);
    const header = this.take(this.unread.indexOf('\n')).toString();
    const [, id, type, size] = HEADER.exec(header) ?? [];
    if (id === undefined || type === undefined) return undefined;
    await this.fill(Number(size) + 1);
    return { id, type, bytes: this.take(Number(size)) };
  }

  /** Takes some bytes, and drops the line feed that follows them. */
  private take(length: number): Buffer {
    const bytes = this.unread.subarray(0, length);
    this.unread = this.unread.subarray(length + 1);
    return bytes;
  }

  private async fill(wanted: number): Promise<void> {
    const parts = [this.unread];
    for (let length = this.unread.length; length < wanted;) {
      const { value } = await this.chunks.next();
      if (!value) throw new UsageError(await this.failure);
      parts.push(value);
      length += value.length;
    }
    if (parts.length > 1) this.unread = Buffer.concat(parts);
  }
}

/** Lists a tree's files and folders by name. */
export function parseTree({ id, bytes }: Omit<GitObject, 'type'>): Map<string, TreeEntry> {
  const entries = new Map<string, TreeEntry>();
  for (let start = 0; start < bytes.length;) {
    const [space, nul] = [bytes.indexOf(0x20, start), bytes.indexOf(0, start)];
    const mode = bytes.toString('latin1', start, space);
    start = nul + 1 + id.length / 2;
    if (mode === SUBMODULE) continue;
    const entry = { id: bytes.toString('hex', nul + 1, start), isFolder: mode === FOLDER };
    entries.set(bytes.toString('utf8', space + 1, nul), entry);
  }
  return entries;
}

export function parseCommit({ id, bytes }: GitObject): Commit {
  const [headers = '', ...paragraphs] = commitText(bytes).split(/\n\s*\n/);
  const [, author = '', ...written] =
    /^author (.*?) ?<.*> (\d{1,11}) ([-+]\d{4})$/m.exec(headers) ?? [];
  const [, ...committed] = /^committer .*> (\d{1,11}) ([-+]\d{4})$/m.exec(headers) ?? [];
  const subject = (paragraphs[0] ?? '').trim().replace(/\s*\n/g, ' ');
  return { id, author, date: isoDate(written), landed: isoDate(committed), subject };
}

/** A commit names its parents even in a shallow clone that lacks them. */
export function namesParent({ bytes }: GitObject): boolean {
  return /^tree \w+\nparent /.test(bytes.toString('latin1'));
}

function commitText(bytes: Buffer): string {
  const headers = bytes.toString('latin1').split('\n\n', 1)[0] ?? '';
  try {
    return new TextDecoder(/^encoding (.+)$/m.exec(headers)?.[1]).decode(bytes);
  } catch {
    // Git, too, shows the bytes as they are when it does not know the encoding.
    return bytes.toString();
  }
}

function isoDate([seconds = '0', zone = '+0000']: readonly string[]): string {
  const [hours, minutes] = [zone.slice(0, 3), zone.slice(3)];
  const offset = Number(hours) * 3600 + Number(zone.charAt(0) + minutes) * 60;
  return `${new Date((Number(seconds) + offset) * 1000).toISOString().slice(0, 19)}${hours}:${minutes}`;
}
