import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Command,
  type Connection,
  ErrorCodes,
  type ExecuteCommandParams,
  type Position,
  type Range,
  ResponseError,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { type Finding, isError } from '../../../generator/findings/finding';
import { deletedComments } from '../../../generator/project/deleted-comments';
import { editProject } from '../../../generator/project/edit-project';
import type { Project } from '../../../generator/project/project';
import { printable } from '../../../generator/support/wording';
import { applyFixes } from '../../../presubmit/fixes/apply';
import type { Diagnostics } from '../diagnostics';
import { isRefusal, refusal } from '../faults';
import { addingTarget } from '../missing-target';
import type { Source } from '../workspace';
import { editsTowards } from '../workspace-edit';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.bbgen`;
export const ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL];
export const APPLY_EDIT = 'bbgen.applyEdit';

interface Remedy {
  readonly title: string;
  readonly make: () => Project;
}

/** Each fix is proved, which is too slow to do for every finding in a large selection. */
const MOST_FINDINGS = 5;

export function codeActions(
  source: Source,
  { range, context }: CodeActionParams,
  diagnostics: Diagnostics,
): CodeAction[] {
  const { live, document, buffers } = source;
  const { only, triggerKind } = context;
  const wants = (kind: string): boolean =>
    only?.some((each) => each === '' || `${kind}.`.startsWith(`${each}.`)) ??
    (kind !== FIX_ALL || triggerKind !== CodeActionTriggerKind.Automatic);

  const fixable = live.findings.filter(
    ({ at, fixes, missingTarget }) =>
      at.path === document.file.path && (missingTarget !== undefined || fixes?.length),
  );
  const ranges = [range, ...context.diagnostics.map((each) => each.range)];
  const near = fixable.filter(({ at }) => ranges.some((each) => touch(each, buffers.range(at))));
  return [
    ...(wants(CodeActionKind.QuickFix) ? near : [])
      .slice(0, MOST_FINDINGS)
      .flatMap((finding) => quickFixes(source, finding, diagnostics)),
    ...(wants(FIX_ALL) ? fixAll(source, fixable) : []),
  ];
}

function quickFixes(source: Source, finding: Finding, diagnostics: Diagnostics): CodeAction[] {
  const { project } = source;
  const { fixes = [], missingTarget } = finding;
  const own = fixes.flatMap((fix) =>
    actionFor(source, fix, { title: fix.title, make: () => editProject(project, fix.edits) }),
  );
  const adding =
    missingTarget === undefined
      ? []
      : actionFor(source, finding, addingTarget(project, missingTarget));
  return [...own, ...adding].map((action) => ({
    ...action,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnostics.diagnostic(finding)],
    isPreferred: action === own[0],
  }));
}

/** Does to one file what `check --fix` would. Editors run it unseen, on save, so it takes no guess and no comment. */
function fixAll(source: Source, findings: readonly Finding[]): CodeAction[] {
  const { project, document } = source;
  const key = findings.find(({ fixes }) => fixes?.some(({ isSafe }) => isSafe))?.fixes;
  if (!key || project.findings().some(isError)) return [];
  const make = (): Project =>
    applyFixes(project, { file: document.file.path, keepsComments: true }).project;
  const title = 'Apply all safe fixes in this file';
  return actionFor(source, key, { title, make }).map((action) => ({ ...action, kind: FIX_ALL }));
}

/** Editors ask again at every move of the cursor. Each key lasts for one version of a project. */
const known = new WeakMap<object, CodeAction[]>();

/** A change that cannot be made faithfully is not offered. */
function actionFor(source: Source, key: object, { title, make }: Remedy): CodeAction[] {
  if (!known.has(key)) {
    const changed = unlessRefused(make);
    known.set(key, changed?.changes.size ? [offer(source, title, changed)] : []);
  }
  return known.get(key) ?? [];
}

/** The title is all that a person sees before choosing, so it quotes each comment that would go. */
function offer(source: Source, title: string, changed: Project): CodeAction {
  const lost = deletedComments(source.project, changed).map(({ text }) => printable(text));
  return {
    title: lost.length ? `${title} (deletes ${lost.join(' ')})` : title,
    edit: editsTowards(source, changed),
  };
}

function unlessRefused(change: () => Project): Project | undefined {
  try {
    return change();
  } catch (thrown) {
    if (isRefusal(thrown)) return undefined;
    throw thrown;
  }
}

function touch(a: Range, b: Range): boolean {
  const isBefore = (x: Position, y: Position): boolean =>
    (x.line - y.line || x.character - y.character) < 0;
  return !isBefore(a.end, b.start) && !isBefore(b.end, a.start);
}

/** An editor that takes no edit in an action gets a command, and hands it back to `carryOut`. */
export function asCommand({ title, edit }: CodeAction): Command {
  return { title, command: APPLY_EDIT, arguments: [edit] };
}

export async function carryOut(
  { command, arguments: args }: ExecuteCommandParams,
  editor: Connection['workspace'],
): Promise<null> {
  const edit: unknown = args?.[0];
  if (command !== APPLY_EDIT || !WorkspaceEdit.is(edit))
    throw new ResponseError(ErrorCodes.InvalidParams, `the one command is ${APPLY_EDIT} EDIT`);
  const { applied, failureReason } = await editor.applyEdit(edit);
  if (!applied) throw refusal(failureReason ?? 'the editor did not apply the fix');
  return null;
}
