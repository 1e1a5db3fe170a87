// The one mechanism behind every editing command: make edits, then prove how far they reach.

import { EditRefused } from '../generator/edit/edit-document';
import type { Edit } from '../generator/findings/edit';
import { InputError } from '../generator/findings/errors';
import { isError } from '../generator/findings/finding';
import type { Place } from '../generator/findings/place';
import { editProject } from '../generator/project/edit-project';
import type { Project } from '../generator/project/project';
import { requireNoErrors } from '../generator/project/same-output';
import { quote, series } from '../generator/support/wording';
import type { Value } from '../generator/syntax/value';
import { type Difference, differences, type Renaming } from './differences';

/** Something that the user should know about a change, and the line that it concerns. */
export interface Note {
  readonly message: string;
  readonly at?: Place;
  /** Whether it is still worth saying once further commands have made this version. */
  readonly holdsIn?: (project: Project) => boolean;
}

/** An edit that has been proved, and is not yet written. */
export interface Change {
  readonly before: Project;
  readonly after: Project;
  readonly notes: readonly Note[];
  readonly renamings: readonly Renaming[];
}

/** A command's statement of what it may change in the output. */
export interface Reach {
  readonly allows: (difference: Difference) => boolean;
  /** Pairs a renamed bot or test with its old self. */
  readonly renaming?: Renaming;
  /** Gives the likely cause of a difference that is not allowed, for the refusal's message. */
  readonly explain?: (difference: Difference) => string | undefined;
}

export const NOTHING: Reach = { allows: () => false };

/** A project while a command works on it. */
export class Workbench {
  readonly notes: Note[] = [];

  constructor(public project: Project) {}

  /**
   * Makes a batch of edits, whose addresses all refer to the project as it is before the call. If
   * that is refused and there is a `fallback`, it is made instead, and the result is false.
   */
  edit(edits: readonly Edit<Value>[], fallback?: readonly Edit<Value>[]): boolean {
    if (!edits.length) return true;
    try {
      this.project = editProject(this.project, edits);
      return true;
    } catch (thrown) {
      if (!(thrown instanceof EditRefused)) throw thrown;
      if (!fallback) throw refusal(thrown.message, thrown.place);
      this.edit(fallback);
      return false;
    }
  }

  /** Refuses the change unless the edits so far give sources that build. */
  requireBuilt(): void {
    const errors = this.project.findings().filter(isError);
    if (errors.length)
      throw new InputError(
        'the sources would not build after this change (the lines shown are as it would leave them); nothing was changed',
        errors,
      );
  }

  note(message: string, at?: Place, holdsIn?: Note['holdsIn']): void {
    if (!this.notes.some((each) => each.message === message))
      this.notes.push({ message, at, holdsIn });
  }
}

/** Lets a command edit a project, and gives the change only if it builds and stays within its reach. */
export function refactor(before: Project, work: (bench: Workbench) => Reach): Change {
  requireNoErrors(before);
  const bench = new Workbench(before);
  const { allows, renaming, explain } = work(bench);
  bench.requireBuilt();
  const strays = differences(before, bench.project, renaming).filter((each) => !allows(each));
  if (strays[0]) {
    const why = explain?.(strays[0]);
    throw refusal(
      `this would also change ${series(strays.map(describe), 3)}${why ? `, since ${why}` : ''}`,
    );
  }
  return {
    before,
    after: bench.project,
    notes: bench.notes,
    renamings: renaming ? [renaming] : [],
  };
}

export function refusal(reason: string, at?: Place): InputError {
  return new InputError(`${at ? `${at.file}:${at.line}: ` : ''}${reason}; nothing was changed`);
}

function describe({ bot, job }: Difference): string {
  return job
    ? `${quote(job.suiteTest.name)} on ${quote(bot.fullName)}`
    : `the bot ${quote(bot.fullName)}`;
}
