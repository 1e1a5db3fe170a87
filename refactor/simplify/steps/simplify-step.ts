// A step shortens the sources. The `simplify` rule suggests steps, and the command takes them.

import type { Bot, Role } from '../../../generator/config/model';
import type { Suite } from '../../../generator/engine/catalog';
import type { Address, Edit } from '../../../generator/findings/edit';
import type { Document } from '../../../generator/syntax/document';
import type { Key, Value } from '../../../generator/syntax/value';
import type { RuleContext } from '../../../presubmit/context';
import type { ExceptionEntry } from '../../../presubmit/analysis/exception-entries';

export type StepKind =
  | 'delete'
  | 'move-to-definition'
  | 'move-to-bot'
  | 'drop-from-suite'
  | 'use-composition'
  | 'merge'
  | 'new-composition'
  | 'split-suite';

export type Edits = Edit<Value>[];

/** A step is expected to keep the output as it is, but only making its edits can prove that. */
export interface SimplifyStep {
  readonly kind: StepKind;
  /** The message is worded as a command. No two steps of one project have the same one. */
  readonly message: string;
  /** The step deletes these entries. */
  readonly saved: readonly ExceptionEntry[];
  /** A step that deletes no entry is reported at this suite. */
  readonly suite?: string;
  /** The step makes suites with these names. */
  readonly adds?: readonly string[];
  /** The step edits these inputs. */
  readonly roles: readonly Role[];
  /**
   * These name what the step changes and relies on. It cannot share a batch with a step that
   * changes any of them.
   */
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

export function botAddress(context: RuleContext, { waterfall, name }: Bot): Address {
  const index = context.directory.waterfalls.indexOf(waterfall);
  return addressIn(context, 'waterfalls', index, 'machines', name);
}

/** Deletes entries, with each section and exception that this empties. */
export function deletions(context: RuleContext, entries: readonly ExceptionEntry[]): Edits {
  return entries.map((entry) => ({ op: 'remove', at: entryAddress(context, entry), prune: 1 }));
}
