// What `bbgen simplify` and the `simplify` rule share: a step that shortens the sources.

import type { Bot, Role } from '../../../generator/config/model';
import type { Suite } from '../../../generator/engine/catalog';
import type { Address, Edit } from '../../../generator/findings/edit';
import type { Document } from '../../../generator/syntax/document';
import type { Key, Value } from '../../../generator/syntax/value';
import type { RuleContext } from '../../context';
import type { ExceptionEntry } from '../exception-entries';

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

/** A change that is expected to keep the output. Only making it can prove that. */
export interface Step {
  readonly kind: StepKind;
  /** What it does, as a command. No two steps of one project have the same message. */
  readonly message: string;
  /** The entries that it deletes. */
  readonly saved: readonly ExceptionEntry[];
  /** The suite that a step which deletes no entry is about. */
  readonly suite?: string;
  /** The names of the suites that it makes. */
  readonly adds?: readonly string[];
  /** The inputs that it edits. */
  readonly roles: readonly Role[];
  /** Names for what it changes and what it relies on. A step cannot be taken beside one that changes either. */
  readonly changes?: readonly string[];
  readonly reliesOn?: readonly string[];
  /** Working out the edits reads comments, which a mere check has no need for. */
  readonly edits: () => Edits;
}

/** Gives the steps of one sort, the best first. */
export type StepFinder = (context: RuleContext) => Step[];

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
