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
import { EditRefused } from '../../../generator/edit/refusal';
import { type Finding, isError } from '../../../generator/findings/finding';
import { deletedComments } from '../../../generator/project/deleted-comments';
import { editProject } from '../../../generator/project/edit-project';
import type { Project } from '../../../generator/project/project';
import { printable } from '../../../generator/support/wording';
import { applyFixes } from '../../../presubmit/fixes/apply';
import type { Diagnostics } from '../diagnostics';
import { refusal } from '../faults';
import type { Source } from '../workspace';
import { editsTowards } from '../workspace-edit';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.bbgen`;
export const ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL];
export const APPLY_EDIT = 'bbgen.applyEdit';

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
    ({ at, fixes }) => fixes?.length && at.path === document.file.path,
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
  return (finding.fixes ?? []).flatMap((fix, index) =>
    actionFor(source, fix.title, fix, () => editProject(source.project, fix.edits)).map(
      (action) => ({
        ...action,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostics.diagnostic(finding)],
        isPreferred: index === 0,
      }),
    ),
  );
}

/** Does to one file what `check --fix` would. Editors run it unseen, on save, so it takes no guess and no comment. */
function fixAll(source: Source, findings: readonly Finding[]): CodeAction[] {
  const { project, document } = source;
  const first = findings.find(({ fixes }) => fixes?.some(({ isSafe }) => isSafe));
  if (!first || project.findings().some(isError)) return [];
  const fixed = (): Project =>
    applyFixes(project, { file: document.file.path, keepsComments: true }).project;
  return actionFor(source, 'Apply all safe fixes in this file', first, fixed).map((action) => ({
    ...action,
    kind: FIX_ALL,
  }));
}

/** Editors ask again at every move of the cursor. Each key lasts for one version of a project. */
const known = new WeakMap<object, CodeAction[]>();

/** A change that cannot be made faithfully is not offered. */
function actionFor(source: Source, title: string, key: object, make: () => Project): CodeAction[] {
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
    if (thrown instanceof EditRefused) return undefined;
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
