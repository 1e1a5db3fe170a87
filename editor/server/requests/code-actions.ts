import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Position,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { EditRefused } from '../../../generator/edit/refusal';
import type { Fix } from '../../../generator/findings/fix';
import { editProject } from '../../../generator/project/edit-project';
import type { Diagnostics } from '../diagnostics';
import type { Source } from '../workspace';
import { editsTowards } from '../workspace-edit';

/** Editors ask again at every move of the cursor. A fix belongs to one version of a project. */
const known = new WeakMap<Fix, WorkspaceEdit | undefined>();

/** Each fix is proved, which is too slow to do for every finding in a large selection. */
const MOST_FINDINGS = 5;

/** Gives the fixes of the findings in the range, and of those that the editor names beside it. */
export function codeActions(
  source: Source,
  { range, context }: CodeActionParams,
  diagnostics: Diagnostics,
): CodeAction[] {
  const { live, document, buffers } = source;
  if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
  const asked = [range, ...context.diagnostics.map((each) => each.range)];
  const findings = live.findings.filter(
    ({ at, fixes }) =>
      fixes?.length &&
      at.path === document.file.path &&
      asked.some((each) => touch(each, buffers.range(at))),
  );
  return findings.slice(0, MOST_FINDINGS).flatMap((finding) =>
    (finding.fixes ?? []).flatMap((fix, index) => {
      if (!known.has(fix)) known.set(fix, editFor(source, fix));
      const edit = known.get(fix);
      if (!edit) return [];
      return {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostics.diagnostic(finding)],
        isPreferred: index === 0,
        edit,
      };
    }),
  );
}

/** A fix that cannot be made faithfully is not offered. */
function editFor(source: Source, { edits }: Fix): WorkspaceEdit | undefined {
  try {
    return editsTowards(source, editProject(source.project, edits));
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
