// Lists the steps that shorten the exceptions, and takes those that the owner chooses.

import { UsageError } from '../../generator/findings/errors';
import type { Place } from '../../generator/findings/place';
import type { Project } from '../../generator/project/project';
import { requireNoErrors } from '../../generator/project/same-output';
import { count, series } from '../../generator/support/wording';
import { atKey } from '../../generator/syntax/value';
import { exceptionEntries, type ExceptionEntry } from '../../presubmit/analysis/exception-entries';
import { findSteps, type Found, type Obstacle, type TakenStep } from './search';
import { ADDS_SUITES, type StepKind, wholeOf } from './steps/simplify-step';

interface SimplifyOptions {
  readonly newSuites?: boolean;
  /** Only steps of these kinds are looked for. */
  readonly only?: readonly StepKind[];
  /** Of the steps that the other options give, only those with these numbers are taken. */
  readonly numbers?: readonly number[];
  /** Is told how many entries are left, whenever steps have been proved. */
  readonly onProgress?: (entries: number) => void;
}

interface ListedStep extends Pick<TakenStep, 'kind' | 'message' | 'later'> {
  readonly number: number;
  readonly saves: number;
  /** In the sources as they were before any step. */
  readonly at: Place;
}

export interface Simplified {
  readonly project: Project;
  /** Numbers of entries, where each bot in each section of an exception is one. */
  readonly before: number;
  readonly after: number;
  /** Those that save the most come first. */
  readonly steps: readonly ListedStep[];
  readonly newSuites: readonly string[];
  readonly obstacles: readonly Obstacle[];
}

export function simplify(original: Project, options: SimplifyOptions = {}): Simplified {
  requireNoErrors(original);
  const { only, numbers, onProgress } = options;
  const mayAddSuites = only?.some((kind) => ADDS_SUITES.includes(kind)) ?? !!options.newSuites;
  const search = (isWanted: (step: TakenStep) => boolean): Found =>
    findSteps(original, { mayAddSuites, isWanted, onProgress });

  const all = search(({ kind }) => only?.includes(kind) ?? true);
  const listed = all.steps.toSorted((a, b) => b.saved.length - a.saved.length);
  const chosen = new Set(numbers?.map((number) => numbered(listed, number)) ?? listed);
  const { project } = chosen.size < listed.length ? replayed(all, listed, chosen, search) : all;

  const placeOf = placesIn(original);
  const added = new Set([...chosen].flatMap(({ adds = [] }) => adds));
  return {
    project,
    before: exceptionEntries(original.directory).length,
    after: exceptionEntries(project.directory).length,
    steps: listed.flatMap((step, index) => {
      if (!chosen.has(step)) return [];
      const { kind, message, later, saved } = step;
      return { number: index + 1, kind, message, later, saves: saved.length, at: placeOf(step) };
    }),
    newSuites: [...project.roster.catalog.suites.keys()].filter((name) => added.has(name)),
    obstacles: all.obstacles,
  };
}

function numbered(listed: readonly TakenStep[], number: number): TakenStep {
  const step = listed[number - 1];
  if (step) return step;
  throw new UsageError(
    `there is no step ${number}: the list has ${count(listed.length, 'step')}`,
    'The numbers are those that the same command prints without --step and --apply.',
  );
}

/** Takes just the chosen steps, each exactly as it was listed. */
function replayed(
  all: Found,
  listed: readonly TakenStep[],
  chosen: ReadonlySet<TakenStep>,
  search: (isWanted: (step: TakenStep) => boolean) => Found,
): Found {
  const wanted = new Set([...chosen].map(identity));
  const found = search((step) => wanted.has(identity(step)));
  const taken = new Set(found.steps.map(identity));
  const missed = all.steps.find((step) => chosen.has(step) && !taken.has(identity(step)));
  if (!missed) return found;

  const numberOf = (step: TakenStep): number => listed.indexOf(step) + 1;
  const needed = groundwork(all.steps, missed)
    .filter((step) => !chosen.has(step))
    .map(numberOf)
    .sort((a, b) => a - b)
    .map((number) => `--step ${number}`);
  throw new UsageError(
    `step ${numberOf(missed)} builds on other steps, so it cannot be taken without them`,
    needed.length
      ? `Add ${series(needed, Infinity)}.`
      : 'Take the others that you want first, and then list the steps again.',
  );
}

/** The earlier steps that touch a suite or test of this one, and those that touch theirs. */
function groundwork(steps: readonly TakenStep[], last: TakenStep): TakenStep[] {
  const touched = ({ changes = [], saved }: TakenStep): string[] => [
    ...changes.map(wholeOf),
    ...saved.map(({ test }) => test),
  ];
  const needs = (step: TakenStep): string[] => [...touched(step), ...(step.reliesOn ?? [])];
  const names = new Set(needs(last));
  return steps
    .slice(0, steps.indexOf(last))
    .reverse()
    .filter((step) => {
      const isNeeded = touched(step).some((name) => names.has(name));
      if (isNeeded) needs(step).forEach((name) => names.add(name));
      return isNeeded;
    });
}

function identity({ message, later, saved }: TakenStep): string {
  return JSON.stringify([message, later, saved.map(keyOf).sort()]);
}

function keyOf({ test, section, bot }: ExceptionEntry): string {
  return JSON.stringify([test, section, bot]);
}

function placesIn({ directory, roster }: Project): (step: TakenStep) => Place {
  const entries = new Map(
    exceptionEntries(directory)
      .toReversed()
      .map((each) => [keyOf(each), each]),
  );
  const { suites } = roster.catalog;
  return ({ saved: [first], suite = '' }) => {
    const origin =
      (first && entries.get(keyOf(first))) ?? suites.get(suite) ?? suites.values().next().value;
    return directory.sources.place(origin?.ref ?? atKey(directory.suites, suite));
  };
}
