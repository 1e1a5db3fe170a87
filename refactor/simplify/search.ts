// Takes steps in memory until none is left, and proves each before it counts.

import type { Role } from '../../generator/config/model';
import type { Project } from '../../generator/project/project';
import { type NotOurs, whyNotOurs } from '../../generator/project/writable-sources';
import { exceptionEntries } from '../../presubmit/analysis/exception-entries';
import { RuleContext } from '../../presubmit/context';
import { proveChanges } from '../../presubmit/fixes/prove';
import { worsenedRule } from '../new-findings';
import { deleteDead } from './delete-dead';
import { regroup } from './regroup';
import { dropFromSuite } from './steps/drop-from-suite';
import { mergeSuites } from './steps/merge-suites';
import { moveToBot } from './steps/move-to-bot';
import { moveToDefinition } from './steps/move-to-definition';
import { documentFor, type SimplifyStep, type StepFinder } from './steps/simplify-step';

/** A source that further steps would have to edit, but that is not ours to write. */
export interface Obstacle {
  readonly file: string;
  readonly why: NotOurs;
}

interface SearchOptions {
  readonly mayAddSuites: boolean;
  readonly isWanted: (step: SimplifyStep) => boolean;
  readonly onProgress?: (entries: number) => void;
}

/** It lacks `edits`, which would keep a whole version of the project in memory. */
export type TakenStep = Omit<SimplifyStep, 'edits' | 'roles'>;

export interface Found {
  readonly project: Project;
  /** In the order in which they were taken. */
  readonly steps: readonly TakenStep[];
  readonly obstacles: readonly Obstacle[];
}

const MOST_TRIES = 60;

export function findSteps(original: Project, options: SearchOptions): Found {
  // The steps that add nothing come first, so that no suite is made where a plainer step would do.
  const finders = [
    deleteDead,
    dropFromSuite,
    moveToDefinition,
    moveToBot,
    regroup(false),
    mergeSuites,
  ];
  if (options.mayAddSuites) finders.push(regroup(true));
  const search = new Search(original, options);
  // One step can open the way for another of any sort, even for one that was refused.
  for (let count = -1; count < search.taken.length;) {
    count = search.taken.length;
    search.obstacles.clear();
    for (const find of finders) search.exhaust(find);
  }
  const { context, taken, obstacles } = search;
  return { project: context.project, steps: taken, obstacles: [...obstacles.values()] };
}

class Search {
  context: RuleContext;
  readonly taken: TakenStep[] = [];
  readonly obstacles = new Map<Role, Obstacle>();

  constructor(
    private readonly original: Project,
    private readonly options: SearchOptions,
  ) {
    this.context = contextFor(original);
  }

  /** Takes a finder's steps, a batch at a time, until it has none that has not been refused. */
  exhaust(find: StepFinder): void {
    const refused = new Set<string>();
    for (;;) {
      const steps = this.context
        .shared(find)
        .filter((step) => !refused.has(step.message) && this.options.isWanted(step))
        .filter((step) => this.mayEdit(step));
      if (!steps.length) return;
      for (const { message } of this.take(compatible(steps))) refused.add(message);
    }
  }

  /** Takes the steps that can be proved, and gives the others. */
  private take(steps: readonly SimplifyStep[]): SimplifyStep[] {
    const before = this.context;
    const changes = steps.map((step) => ({ step, edits: step.edits() }));
    const { accepted, refused } = proveChanges(before.project, changes, {
      mostTries: MOST_TRIES,
      objection: (edited) => {
        const after = contextFor(edited);
        const finding = worsenedRule(before, after);
        if (!finding) this.context = after;
        return finding;
      },
    });
    for (const { step } of accepted) {
      const { kind, message, later, saved, suite, adds, changes, reliesOn } = step;
      this.taken.push({ kind, message, later, saved, suite, adds, changes, reliesOn });
    }
    this.options.onProgress?.(exceptionEntries(this.context.directory).length);
    return [...refused.keys()].map(({ step }) => step);
  }

  private mayEdit({ roles }: SimplifyStep): boolean {
    return roles.every((role) => {
      const file = documentFor(this.context, role)?.file.path ?? '';
      const why = whyNotOurs(this.original.directory, file);
      if (why) this.obstacles.set(role, { file, why });
      return !why;
    });
  }
}

function contextFor(project: Project): RuleContext {
  return new RuleContext(project, { skip: ['stale-output'] });
}

/** Picks steps that can be taken together, preferring the earlier ones. */
function compatible(steps: readonly SimplifyStep[]): SimplifyStep[] {
  const [changed, reliedOn] = [new Set<string>(), new Set<string>()];
  return steps.filter(({ changes = [], reliesOn = [] }) => {
    const clashes =
      changes.some((name) => changed.has(name) || reliedOn.has(name)) ||
      reliesOn.some((name) => changed.has(name));
    if (clashes) return false;
    changes.forEach((name) => changed.add(name));
    reliesOn.forEach((name) => reliedOn.add(name));
    return true;
  });
}
