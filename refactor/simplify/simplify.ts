// Takes every step that shortens the exceptions, in memory, and proves each before it counts.

import type { Role } from '../../generator/config/model';
import type { Place } from '../../generator/findings/place';
import { type NotOurs, whyNotOurs } from '../../generator/project/writable-sources';
import type { Project } from '../../generator/project/project';
import { requireNoErrors } from '../../generator/project/same-output';
import { atKey } from '../../generator/syntax/value';
import { exceptionEntries } from '../../presubmit/analysis/exception-entries';
import { dropFromSuite } from './steps/drop-from-suite';
import { mergeSuites } from './steps/merge-suites';
import { moveToBot } from './steps/move-to-bot';
import { moveToDefinition } from './steps/move-to-definition';
import {
  documentFor,
  type SimplifyStep,
  type StepFinder,
  type StepKind,
} from './steps/simplify-step';
import { RuleContext } from '../../presubmit/context';
import { proveChanges } from '../../presubmit/fixes/prove';
import { worsenedRule } from '../new-findings';
import { deleteDead } from './delete-dead';
import { regroup } from './regroup';

interface SimplifyOptions {
  readonly newSuites?: boolean;
  /** This is told how many entries are left, whenever steps have been proved. */
  readonly onProgress?: (entries: number) => void;
}

interface TakenStep {
  readonly kind: StepKind;
  readonly saves: number;
  readonly message: string;
  /** The place is in the sources as they were before any step. */
  readonly at: Place;
}

/** This is a source that further steps would have to edit, but that is not ours to write. */
interface Obstacle {
  readonly file: string;
  readonly why: NotOurs;
}

export interface Simplified {
  readonly project: Project;
  /** These count the entries, where each bot in each section of an exception is one. */
  readonly before: number;
  readonly after: number;
  /** The steps that save the most come first. */
  readonly steps: readonly TakenStep[];
  readonly newSuites: readonly string[];
  readonly obstacles: readonly Obstacle[];
}

const MOST_TRIES = 60;

export function simplify(original: Project, options: SimplifyOptions = {}): Simplified {
  requireNoErrors(original);
  // The steps that add nothing come first, so that no suite is made where a plainer step would do.
  const finders = [
    deleteDead,
    dropFromSuite,
    moveToDefinition,
    moveToBot,
    regroup(false),
    mergeSuites,
  ];
  if (options.newSuites) finders.push(regroup(true));
  const search = new Search(original, options);
  // One step can open the way for another of any sort, even for one that was refused.
  for (let count = -1; count < search.taken.length;) {
    count = search.taken.length;
    search.obstacles.clear();
    for (const find of finders) search.exhaust(find);
  }

  const { project } = search.context;
  return {
    project,
    before: exceptionEntries(original.directory).length,
    after: exceptionEntries(project.directory).length,
    steps: search.taken.toSorted((a, b) => b.saves - a.saves),
    newSuites: [...project.plan.catalog.suites.keys()].filter((name) => search.added.has(name)),
    obstacles: [...search.obstacles.values()],
  };
}

class Search {
  context: RuleContext;
  readonly taken: TakenStep[] = [];
  readonly added = new Set<string>();
  readonly obstacles = new Map<Role, Obstacle>();

  constructor(
    private readonly original: Project,
    private readonly options: SimplifyOptions,
  ) {
    this.context = contextFor(original);
  }

  /** Takes a finder's steps, a batch at a time, until it has none that has not been refused. */
  exhaust(find: StepFinder): void {
    const refused = new Set<string>();
    for (;;) {
      const steps = find(this.context).filter(
        (step) => !refused.has(step.message) && this.mayEdit(step),
      );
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
      const { kind, message, saved, adds = [] } = step;
      adds.forEach((name) => this.added.add(name));
      this.taken.push({ kind, message, saves: saved.length, at: this.placeOf(step) });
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

  private placeOf({ saved: [first], suite = '' }: SimplifyStep): Place {
    const { directory, plan } = this.original;
    const entry = exceptionEntries(directory).find(
      ({ test, section, bot }) =>
        test === first?.test && section === first.section && bot === first.bot,
    );
    const { suites } = plan.catalog;
    const origin = entry ?? suites.get(suite) ?? suites.values().next().value;
    return directory.sources.place(origin?.ref ?? atKey(directory.suites, suite));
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
