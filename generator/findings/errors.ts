import { type Finding, isError } from './finding';
import type { Place } from './place';
import { type PublicFinding, publicFinding } from './public-finding';

/** The request cannot be carried out, as when a name is unknown. The command exits with 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';

  constructor(
    message: string,
    /** The hint says what to do about it, and may have several lines. */
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** The input has mistakes that prevent an answer. The command exits with 1. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** The mistakes, in the shape that the library promises. */
  readonly findings: readonly (PublicFinding & Pick<Place, 'excerpt'>)[];

  constructor(
    message: string,
    /** @internal */
    readonly causes: readonly Finding[] = [],
  ) {
    super(message);
    this.findings = causes.map((each) => ({ ...publicFinding(each), excerpt: each.at.excerpt }));
  }
}

/** Stops a change if any finding is an error. */
export function refuseErrors(findings: readonly Finding[], why = 'mend the errors first'): void {
  const errors = findings.filter(isError);
  if (errors.length) throw new InputError(`${why}; nothing was changed`, errors);
}

/** Gives the `code` of a failed system call, such as `ENOENT`. */
export function systemCode(thrown: unknown): string | undefined {
  const isCoded = typeof thrown === 'object' && thrown !== null && 'code' in thrown;
  return isCoded && typeof thrown.code === 'string' ? thrown.code : undefined;
}

const REASONS: ReadonlyMap<string | undefined, string> = new Map([
  ['EACCES', 'permission denied'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EEXIST', 'a file is in the way'],
  ['EFBIG', 'the file would be too large'],
  ['EISDIR', 'it is a folder'],
  ['ELOOP', 'its symbolic links form a loop'],
  ['ENAMETOOLONG', 'the name is too long'],
  ['ENOENT', 'no such file or folder'],
  ['ENOSPC', 'the disk is full'],
  ['ENOTDIR', 'part of the path is not a folder'],
  ['EPERM', 'permission denied'],
  ['EROFS', 'the file system is read-only'],
]);

/** Says in plain words why something failed. */
export function reasonFor(thrown: unknown): string {
  return (
    REASONS.get(systemCode(thrown)) ?? (thrown instanceof Error ? thrown.message : String(thrown))
  );
}
