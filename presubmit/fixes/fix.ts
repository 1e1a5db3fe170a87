import path from 'node:path';
import { keepsComments } from '../../generator/edit/comments';
import { applyEdits } from '../../generator/edit/edits';
import { Layout } from '../../generator/edit/layout';
import { encode } from '../../generator/files/encoding';
import { withUnixLineEnds } from '../../generator/files/line-ends';
import { type FileWrite, writeFiles } from '../../generator/files/write-files';
import { isOwn } from '../../generator/project/ownership';
import { Project } from '../../generator/project/project';
import { hasSameOutput } from '../../generator/project/same-output';
import { count } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
import { readDocument } from '../../generator/syntax/read-document';
import { ruleFindings } from '../check';
import { type CheckOptions, RuleContext } from '../context';
import { repeatedKeys } from '../rules/duplicate-key';
import { notCanonical, uncanonicalFiles } from '../rules/not-canonical';
import { deadEntries } from './delete-dead';
import { unsortedTables } from './sort-keys';
import type { FindFixes, SourceFix } from './source-fix';

export interface Fixed {
  readonly file: string;
  readonly what: string;
  /** The fix was not safe, and `what` says why. */
  readonly isLeft?: boolean;
}

const UNSAFE = 'an edit would break an alias, change the output or lose a comment';
/** Tables nest this deep, and a round sorts one level. */
const MOST_ROUNDS = 4;
/** Each try is a whole build. */
const MOST_TRIES = 40;

/** Mends what can be mended without a person's judgement. With errors in the sources, nothing. */
export function fixProject(project: Project, options: CheckOptions): Fixed[] {
  const context = new RuleContext(project, options);
  if (!context.isBuilt) return [];
  const sources = new SourceFixer(context, options);
  sources.mend(
    deadEntries,
    (amount) => `deleted ${count(amount, 'dead exception')}, and kept any comments on them`,
  );
  sources.mend(unsortedTables, (amount) => `sorted ${count(amount, 'table')}`);

  const [tidied, regenerated] = [tidiedJson(context), regeneratedJson(context)];
  const edited = [...sources.changes].map(([file, bytes]) => ({ path: file, bytes }));
  writeFiles([...edited, ...tidied, ...regenerated]);
  return [
    ...sources.fixed,
    ...tidied.map((write) => ({ file: write.path, what: 'put in canonical form' })),
    ...regenerated.map((write) => ({ file: write.path, what: 'regenerated' })),
  ];
}

function tidiedJson(context: RuleContext): FileWrite[] {
  return (ruleFindings(notCanonical, context).length ? uncanonicalFiles(context) : [])
    .filter(({ document }) => ![...repeatedKeys(document)].length)
    .map(({ document: { file }, canonical }) => ({
      path: file.path,
      bytes:
        file.encoding.lineEnd === '\r\n'
          ? Buffer.from(canonical.toString().replaceAll('\n', '\r\n'))
          : canonical,
    }));
}

function regeneratedJson({ generation, outputDir, directory }: RuleContext): FileWrite[] {
  return generation.files
    .map(({ name, bytes }) => ({ path: path.join(outputDir, name), bytes }))
    .filter(
      ({ path: file, bytes }) =>
        !withUnixLineEnds(directory.files.read(file) ?? Buffer.of()).equals(bytes),
    );
}

/** Edits sources in memory, and keeps an edit only if it changes no output and loses no comment. */
class SourceFixer {
  readonly changes = new Map<string, Buffer>();
  readonly fixed: Fixed[] = [];
  private readonly original: Project;
  private tries = 0;

  constructor(
    private context: RuleContext,
    private readonly options: CheckOptions,
  ) {
    this.original = context.project;
  }

  mend<T>(find: FindFixes<T>, describe: (amount: number) => string): void {
    const totals = new Map<string, number>();
    const left = new Map<string, string | undefined>();
    this.tries = 0;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      let directory: Project | undefined;
      // Another project's files, and generated ones, are not ours to edit.
      for (const fix of find(this.context).filter(({ document }) =>
        isOwn(this.original.directory, document.file.path),
      )) {
        const { path: file } = fix.document.file;
        const done = this.asMuchAsIsSafe(fix, (result) => (directory = result));
        left.set(file, done < fix.items.length ? UNSAFE : fix.heldBack);
        if (done) totals.set(file, (totals.get(file) ?? 0) + done);
      }
      if (!directory) break;
      this.context = new RuleContext(directory, this.options);
    }
    for (const [file, amount] of totals) this.fixed.push({ file, what: describe(amount) });
    for (const [file, what] of left) if (what) this.fixed.push({ file, what, isLeft: true });
  }

  /** Tries everything, then halves what fails. */
  private asMuchAsIsSafe<T>(fix: SourceFix<T>, onSuccess: (directory: Project) => void): number {
    if (!fix.items.length) return 0;
    const layout = new Layout(fix.document);
    let accepted: readonly T[] = [];
    const attempt = (items: readonly T[]): void => {
      if (this.tries++ >= MOST_TRIES) return;
      const all = [...accepted, ...items];
      const directory = this.verified(
        fix.document,
        applyEdits(layout.text, fix.edits(layout, all)),
      );
      if (directory) {
        accepted = all;
        onSuccess(directory);
      } else if (items.length > 1) {
        attempt(items.slice(0, items.length >> 1));
        attempt(items.slice(items.length >> 1));
      }
    };
    attempt(fix.items);
    return accepted.length;
  }

  private verified(document: Document, text: string): Project | undefined {
    const { path: file, encoding } = document.file;
    const bytes = encode(text, encoding);
    const edited = readDocument(file, bytes).document;
    if (
      !edited ||
      edited.file.text.trimEnd() === document.file.text.trimEnd() ||
      !keepsComments(document, edited)
    )
      return undefined;
    const project = this.original.with(new Map([...this.changes, [file, bytes]]));
    if (!hasSameOutput(this.original, project)) return undefined;
    this.changes.set(file, bytes);
    return project;
  }
}
