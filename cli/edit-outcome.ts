// Writes a proved change, and gathers what there is to tell about it. The library uses this too.

import { botSetOf } from '../checkout/bot-set';
import { displayPath } from '../generator/files/text-file';
import { InputError } from '../generator/findings/errors';
import type { Finding } from '../generator/findings/finding';
import { publicFinding, type PublicFinding } from '../generator/findings/public-finding';
import { type DeletedComment, deletedComments } from '../generator/project/deleted-comments';
import { planSave, save, type Saving } from '../generator/project/save';
import { makeStyle } from '../generator/support/terminal/style';
import { fails } from '../presubmit/check';
import { compareVersions, type Comparison } from '../query/diff/compare';
import type { Change } from '../refactor/change';
import { newFindings } from '../refactor/new-findings';
import { deletedCommentsData } from './print-change';
import { sourceDiff } from './source-diff';

export interface Terms {
  readonly dryRun?: boolean;
  readonly strict?: boolean;
  readonly outputDir?: string;
  /** Signals belong to the program that calls the library. */
  readonly isLibrary?: boolean;
}

export interface Outcome {
  readonly change: Change;
  readonly saving: Saving;
  /** Those that `check` did not have before. */
  readonly findings: readonly Finding[];
  readonly comments: readonly DeletedComment[];
}

/** An edit's JSON, but for `diff`, whose numbers the command and the library give differently. */
interface OutcomeData {
  readonly files: string[];
  readonly findings: PublicFinding[];
  readonly notes: { message: string; file?: string; line?: number }[];
  readonly deleted_comments: ReturnType<typeof deletedCommentsData>;
  readonly source_diff?: string;
}

export function carryOut(change: Change, terms: Terms): Outcome {
  const saving = planSave(change.before, change.after, terms);
  const findings = [...newFindings(change), ...saving.warnings];
  if (terms.strict && fails(findings, true))
    throw new InputError(
      '--strict allows no new error or warning (the lines shown are as the change would leave them); nothing was changed',
      findings.filter(({ severity }) => severity !== 'note'),
    );
  const comments = deletedComments(change.before, change.after);
  if (!terms.dryRun) save(saving, [], terms.isLibrary);
  return { change, saving, findings, comments };
}

export function effectOf({ change: { before, after } }: Outcome): Comparison {
  const comparison = compareVersions(botSetOf(before), botSetOf(after), '');
  return { ...comparison, subject: 'after this change' };
}

export function outcomeData(
  { change, saving, findings, comments }: Outcome,
  { dryRun }: Terms,
): OutcomeData {
  const { sources, outputs, removals } = saving;
  return {
    files: [...sources, ...outputs, ...removals].map(({ path }) => displayPath(path)),
    findings: findings.map(publicFinding),
    notes: change.notes.map(({ message, at }) => ({
      message,
      ...(at && { file: at.file, line: at.line }),
    })),
    deleted_comments: deletedCommentsData(comments),
    ...(dryRun && { source_diff: sourceDiff(sources, makeStyle(false)) }),
  };
}
