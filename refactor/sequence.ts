// Several commands as one change.

import { InputError, UsageError } from '../generator/findings/errors';
import type { Place } from '../generator/findings/place';
import type { Project } from '../generator/project/project';
import { requireNoErrors } from '../generator/project/same-output';
import type { Change, Note } from './change';
import type { Renaming } from './differences';

export interface Step {
  /** Says which command this is, as in `line 3`. */
  readonly label: string;
  readonly make: (project: Project) => Change;
}

/** Each step is proved against the version that the one before it left, as if it ran by itself. */
export function inSequence(before: Project, steps: readonly Step[]): Change {
  requireNoErrors(before);
  const notes: Note[] = [];
  const renamings: Renaming[] = [];
  let after = before;
  for (const { label, make } of steps) {
    const change = labelled(label, () => make(after));
    after = change.after;
    notes.push(...change.notes.map((note) => ({ ...note, message: `${label}: ${note.message}` })));
    renamings.push(...change.renamings);
  }
  const lasting = notes
    .filter(({ holdsIn }) => holdsIn?.(after) ?? true)
    .map((note) => (note.at && hasMoved(after, note.at) ? { message: note.message } : note));
  return { before, after, notes: lasting, renamings };
}

/** Puts a label before the message of whatever the work refuses. */
export function labelled<Result>(label: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof UsageError)
      throw new UsageError(`${label}: ${thrown.message}`, thrown.hint);
    if (thrown instanceof InputError)
      throw new InputError(`${label}: ${thrown.message}`, thrown.causes);
    throw thrown;
  }
}

/** A later step may have shifted the line that a note points at. */
function hasMoved({ directory }: Project, { path, line, excerpt }: Place): boolean {
  const lines = directory.sources.documentAt(path)?.file.text.split('\n', line);
  return lines?.[line - 1] !== excerpt?.text;
}
