// Makes edits in memory, and keeps only those that leave every output byte as it is.

import { EditRefused } from '../../generator/edit/edit-document';
import type { Edit } from '../../generator/findings/edit';
import { editProject } from '../../generator/project/edit-project';
import type { Project } from '../../generator/project/project';
import { hasSameOutput } from '../../generator/project/same-output';
import type { Value } from '../../generator/syntax/value';

interface HasEdits {
  readonly edits: readonly Edit<Value>[];
}

interface Proved<T> {
  /** With all of the accepted changes made. */
  readonly project: Project;
  readonly accepted: readonly T[];
  /** The other changes, each with its reason. */
  readonly refused: ReadonlyMap<T, string>;
}

interface ProofOptions {
  /** Each try edits and reads whole files, so their number is bounded. */
  readonly mostTries: number;
  /** Gives a further reason to refuse the edited project, if there is one. */
  readonly objection?: (edited: Project) => string | undefined;
}

/** Tries all of the changes together, and halves any group that fails. */
export function proveChanges<T extends HasEdits>(
  original: Project,
  changes: readonly T[],
  { mostTries, objection }: ProofOptions,
): Proved<T> {
  let project = original;
  let accepted: readonly T[] = [];
  const refused = new Map<T, string>();
  let tries = 0;
  const attempt = (group: readonly T[]): void => {
    if (tries++ >= mostTries) {
      for (const each of group) refused.set(each, 'too many other edits were refused before it');
      return;
    }
    const all = [...accepted, ...group];
    const result = edited(original, all, objection);
    if (typeof result !== 'string') [project, accepted] = [result, all];
    else if (group.length === 1) refused.set(group[0] as T, result);
    else [group.slice(0, group.length >> 1), group.slice(group.length >> 1)].forEach(attempt);
  };
  if (changes.length) attempt(changes);
  return { project, accepted, refused };
}

/** Gives the edited project, or the reason why there is none. */
function edited(
  original: Project,
  changes: readonly HasEdits[],
  objection: ProofOptions['objection'],
): Project | string {
  try {
    const project = editProject(
      original,
      changes.flatMap(({ edits }) => edits),
    );
    if (project === original) return 'the edit would change nothing';
    if (!hasSameOutput(original, project)) return 'the edit would change the output';
    return objection?.(project) ?? project;
  } catch (thrown) {
    if (thrown instanceof EditRefused) return thrown.message;
    throw thrown;
  }
}
