// A step shortens the sources. The `simplify` rule suggests steps, and the command takes them.

import type { Bot, Role } from '../../../generator/config/model';
import type { Suite } from '../../../generator/engine/catalog';
import type { Address, Edit } from '../../../generator/findings/edit';
import { groupBy } from '../../../generator/support/order';
import type { Document } from '../../../generator/syntax/document';
import { child, isMapping, type Key, type Value } from '../../../generator/syntax/value';
import type { RuleContext } from '../../../presubmit/context';
import {
  exceptionEntries,
  type ExceptionEntry,
} from '../../../presubmit/analysis/exception-entries';

export const STEP_KINDS = [
  'delete',
  'drop-from-suite',
  'move-to-definition',
  'move-to-bot',
  'use-composition',
  'merge',
  'new-composition',
  'split-suite',
] as const;

export type StepKind = (typeof STEP_KINDS)[number];

export const ADDS_SUITES: readonly StepKind[] = ['new-composition', 'split-suite'];

export type Edits = Edit<Value>[];

/** A step is expected to keep the output as it is, but only making its edits can prove that. */
export interface SimplifyStep {
  readonly kind: StepKind;
  /** Worded as a command. No two steps of one project have the same one. */
  readonly message: string;
  /** What an edit will do after the step that it would not have done before. */
  readonly later: string;
  /** The entries that it deletes. */
  readonly saved: readonly ExceptionEntry[];
  /** Where a step that deletes no entry is reported. */
  readonly suite?: string;
  /** The suites that it makes. */
  readonly adds?: readonly string[];
  /** The inputs that it edits. */
  readonly roles: readonly Role[];
  /** Names of suites or tests. A step shares no batch with another that changes one of them. */
  readonly changes?: readonly string[];
  readonly reliesOn?: readonly string[];
  /** The edits are made on demand, since that reads comments, which `check` does not need. */
  readonly edits: () => Edits;
}

/** Gives the steps of one sort, the best first. */
export type StepFinder = (context: RuleContext) => SimplifyStep[];

export function documentFor({ inputs }: RuleContext, role: Role): Document | undefined {
  return inputs.find((input) => input.role === role)?.document;
}

export function entriesOf(context: RuleContext, test: string): readonly ExceptionEntry[] {
  return context.shared(entriesByTest).get(test) ?? [];
}

function entriesByTest({ directory }: RuleContext): Map<string, ExceptionEntry[]> {
  return groupBy(exceptionEntries(directory), ({ test }) => test);
}

export function addressIn(context: RuleContext, role: Role, ...path: Key[]): Address {
  return { file: documentFor(context, role)?.file.path ?? '', path };
}

export function below({ file, path }: Address, ...keys: readonly Key[]): Address {
  return { file, path: [...path, ...keys] };
}

export function entryAddress(context: RuleContext, entry: ExceptionEntry): Address {
  return addressIn(context, 'test_suite_exceptions', entry.test, entry.section, entry.ref.key);
}

export function suiteAddress(context: RuleContext, { ref }: Suite): Address {
  return context.directory.sources.addressOf(ref) ?? addressIn(context, 'test_suites');
}

/** Names one test or member of a suite, for a step's `changes`. */
export function entryIn(suite: Suite, key: string): string {
  return `${suite.name}\n${key}`;
}

/** Undoes `entryIn`. Any other name stays as it is. */
export function wholeOf(change: string): string {
  return change.replace(/\n[^]*/, '');
}

export function bodyOf({ ref }: Suite): Value {
  return child(ref.container, ref.key) ?? null;
}

export function isMatrix(suite: Suite): boolean {
  return !suite.definitions && isMapping(bodyOf(suite));
}

export function botAddress(context: RuleContext, { waterfall, name }: Bot): Address {
  const index = context.directory.waterfalls.indexOf(waterfall);
  return addressIn(context, 'waterfalls', index, 'machines', name);
}

/** Deletes entries, with each section and exception that this empties. */
export function deletions(context: RuleContext, entries: readonly ExceptionEntry[]): Edits {
  return entries.map((entry) => ({ op: 'remove', at: entryAddress(context, entry), prune: 1 }));
}
