// Applies the fixes that findings carry, in memory.

import { commentSpans, commentsOf } from '../../generator/edit/comment-owners';
import type { Edit } from '../../generator/findings/edit';
import type { Fix } from '../../generator/findings/fix';
import { deletedComments } from '../../generator/project/deleted-comments';
import type { Directory } from '../../generator/project/directory';
import { adviceInHeader, whyNotOurs } from '../../generator/project/writable-sources';
import type { Project } from '../../generator/project/project';
import { groupBy } from '../../generator/support/order';
import { count } from '../../generator/support/wording';
import { ruleFindings } from '../check';
import { type CheckOptions, RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';
import { RULES } from '../rules';
import { proveChanges } from './prove';

export interface FixOptions extends Pick<CheckOptions, 'outputDir'> {
  /** Also applies the deletions that are not safe. */
  readonly unsafeFixes?: boolean;
  /** Leaves a fix that would delete a comment, for a caller that cannot show it. */
  readonly keepsComments?: boolean;
  /** Applies only the fixes that stay within this file. */
  readonly file?: string;
}

export interface Done {
  readonly file: string;
  readonly what: string;
}

/** Counts the findings in one file that were left unfixed for the same reason. */
export interface Left {
  readonly file: string;
  readonly amount: number;
  readonly why: string;
}

interface Applied {
  readonly project: Project;
  readonly done: readonly Done[];
  readonly left: readonly Left[];
}

/** A task is a finding that `--fix` is expected to mend. It has edits, or a reason to be left. */
interface Task {
  readonly rule: Rule;
  readonly file: string;
  readonly edits: readonly Edit[];
  readonly whyLeft?: string;
}

/** One fix can uncover another, so fixing is repeated for up to this many rounds. */
const MOST_ROUNDS = 5;
const RUN_AGAIN = 'other fixes uncovered it, so run --fix again';
const TAKES_COMMENT = 'a comment would be deleted';
const MOST_TRIES = 40;

/** Every fix that is applied keeps each output byte, and each comment on its own entry. */
export function applyFixes(original: Project, options: FixOptions, rules = RULES): Applied {
  const mended: Task[] = [];
  const objection = (edited: Project): string | undefined =>
    options.keepsComments && deletedComments(original, edited).length ? TAKES_COMMENT : undefined;
  let project = original;
  for (let round = 1; ; round++) {
    const context = new RuleContext(project, { ...options, skip: ['stale-output'] });
    const tasks = rules.flatMap((rule) =>
      ruleFindings(rule, context).flatMap((each) => taskFor(context, rule, each, options) ?? []),
    );
    // Findings may share a fix, as those in one unsorted table do.
    const alike = groupBy(
      tasks.filter(({ whyLeft }) => !whyLeft),
      ({ edits }) => JSON.stringify(edits),
    );
    const changes = [...alike.values()].map((group) => ({ edits: group[0].edits, group }));
    const { accepted, refused, ...proved } =
      round > MOST_ROUNDS
        ? { project, accepted: [], refused: changes.map((each) => [each, RUN_AGAIN] as const) }
        : proveChanges(project, changes, { mostTries: MOST_TRIES, objection });
    if (!accepted.length) {
      const unproved = [...refused].flatMap(([{ group }, whyLeft]) =>
        group.map((task) => ({ ...task, whyLeft })),
      );
      const left = [...tasks.filter(({ whyLeft }) => whyLeft), ...unproved];
      return { project, done: summarise(mended), left: tally(left) };
    }
    for (const { group } of accepted) mended.push(group[0]);
    project = proved.project;
  }
}

function taskFor(
  { directory }: RuleContext,
  rule: Rule,
  { at, fixes = [], whyLeft }: RuleFinding,
  { unsafeFixes, keepsComments, file: only }: FixOptions,
): Task | undefined {
  const fix = fixes.find(({ isSafe }) => isSafe) ?? fixes.slice(0, 1).find(onlyDeletes);
  if (!fix && !whyLeft) return undefined;
  const file = directory.sources.place(at).path;
  const task = { rule, file, edits: fix?.edits ?? [] };
  if (!fix) return { ...task, whyLeft };

  for (const edited of new Set(fix.edits.flatMap(filesOf))) {
    if (only !== undefined && edited !== only) return undefined;
    const why = whyNotOurs(directory, edited);
    if (!why) continue;
    const advice = why === 'generated' && adviceInHeader(directory, edited);
    const more = advice ? ` (it says: ${advice})` : '';
    return { ...task, file: edited, whyLeft: `the file is ${why}, so it is never written${more}` };
  }
  if (keepsComments && fix.edits.some((edit) => removesNearComment(directory, edit)))
    return { ...task, whyLeft: TAKES_COMMENT };
  if (fix.isSafe || unsafeFixes) return task;
  return { ...task, whyLeft: `${whyLeft ?? 'it may still be wanted'} (--unsafe-fixes deletes it)` };
}

/** `--unsafe-fixes` applies only deletions. Any other unsafe fix is a guess for a person to pick. */
function onlyDeletes({ edits }: Fix): boolean {
  return edits.every(({ op }) => op === 'remove');
}

/** The proof would find these too, but only by halving, which takes many seconds in a large file. */
function removesNearComment({ sources }: Directory, edit: Edit): boolean {
  const document = edit.op === 'remove' && sources.documentAt(edit.at.file);
  if (!document) return false;
  const { path } = edit.at;
  const { own, nested } = commentsOf(document, path);
  const isCommented = (_: unknown, depth: number): boolean =>
    Object.values(commentSpans(document, path.slice(0, depth + 1))).flat().length > 0;
  return own.length + nested.length > 0 || path.some(isCommented);
}

function filesOf(edit: Edit): string[] {
  if (edit.op === 'splice') return [edit.file];
  return 'to' in edit ? [edit.at.file, edit.to.file] : [edit.at.file];
}

function summarise(mended: readonly Task[]): Done[] {
  return [...groupBy(mended, ({ rule, file }) => `${rule.id} ${file}`).values()].map((group) => {
    const [{ rule, file }] = group;
    const what = rule.describeFixes?.(group.length);
    return { file, what: what ?? `mended ${count(group.length, `${rule.id} finding`)}` };
  });
}

function tally(left: readonly Task[]): Left[] {
  return [...groupBy(left, ({ file, whyLeft }) => JSON.stringify([file, whyLeft])).values()].map(
    (group) => ({ file: group[0].file, amount: group.length, why: group[0].whyLeft ?? '' }),
  );
}
