import { commentsOf } from '../../generator/edit/comment-owners';
import type { Address } from '../../generator/findings/edit';
import { UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import { quote, shellWord } from '../../generator/support/wording';
import { atKey } from '../../generator/syntax/value';
import { type Change, refactor, type Workbench } from '../change';
import { fieldsAt } from '../fields/edit-fields';
import { parseEdits, type Wanted } from '../fields/parse';
import { addressOf, below, oneOf, parentOf, placeAt, suiteNamed } from '../select';
import { onlyBuilders, targetsOfTest } from '../targets';
import { addEntry } from './add-entry';
import { addTargetEntry } from './add-target';

/** With a label, the test's target is added to the isolate map too. */
export function addTest(
  project: Project,
  key: string,
  suites: readonly string[],
  wanted: Wanted,
  { label, type }: { readonly label?: string; readonly type?: string } = {},
): Change {
  return refactor(project, (bench) => {
    if (label === undefined && type !== undefined) throw new UsageError('--type needs --label');
    let target = key;
    for (const suite of new Set(suites)) {
      const { definitions, ref, members } = suiteNamed(bench.project, suite);
      if (!definitions)
        throw oneOf(
          `${quote(suite)} is made of suites, and a test goes in one of those`,
          members.map((each) => `--in ${shellWord(each)}`),
        );
      const at = below(addressOf(bench.project, ref), key);
      const existing = definitions.has(key) ? atKey(definitions, key) : undefined;
      addEntry(bench, 'test', 'test_suites', at, wanted, existing);
      if (!existing) noteCommentedOut(bench, at, key);
      target = targetsOfTest(fieldsAt(bench.project, at))[0] ?? key;
    }
    if (label === undefined) return { allows: ({ job }) => job?.suiteTest.key === key };
    const fields = [`label=${label}`, ...(type === undefined ? [] : [`type=${type}`])];
    addTargetEntry(bench, target, parseEdits(fields));
    return {
      allows: (each) => each.job?.suiteTest.key === key || onlyBuilders(target).allows(each),
    };
  });
}

/** Only a person can tell how much of the comment around it is now out of date. */
function noteCommentedOut(bench: Workbench, test: Address, key: string): void {
  const { file, path } = parentOf(test);
  const document = bench.project.directory.sources.documentAt(file);
  const lines = document ? commentsOf(document, path).own : [];
  if (lines.some((line) => line.replace(/[#\s'"]/g, '').startsWith(`${key}:`)))
    bench.note(
      `${quote(String(path.at(-1)))} still has a commented-out ${quote(key)}, which may now go.`,
      placeAt(bench.project, test),
    );
}
