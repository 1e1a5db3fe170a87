import path from 'node:path';
import { filesUnder } from '../../generator/files/files';
import { TextFile } from '../../generator/files/text-file';
import { parseFilterFile } from '../../integrations/filter-files/filter-file';
import { isSidecar } from '../../checkout/json-files';
import type { Rule, RuleFinding } from '../rule';

/** A file with this many positive patterns is a list of tests to run, not one that lacks a "-". */
const ALLOW_LIST = 3;

export const filterSyntax: Rule = {
  id: 'filter-syntax',
  severity: 'warning',
  summary: 'A line of a filter file does not mean what it seems to.',
  needs: ['sources'],
  affectedBy: 'other-files',
  check: ({ directory: { files, dir } }) =>
    filesUnder(files, path.join(dir, 'filters'))
      .filter((file) => file.endsWith('.filter') && !isSidecar(file))
      .flatMap((file) => findingsIn(new TextFile(file, files.read(file) ?? Buffer.of()))),
};

function findingsIn(file: TextFile): RuleFinding[] {
  const { patterns, flaws } = parseFilterFile(file.text);
  const findings: RuleFinding[] = flaws.map(({ span, message, hint }) => ({
    at: file.place(span),
    message,
    hint,
  }));

  const sound = patterns.filter(({ text }) => !/^\/\*|\s/.test(text));
  const [first, ...rest] = sound;
  const opposite = rest.find(({ isNegative }) => isNegative !== first?.isNegative);
  const positives = sound.filter(({ isNegative }) => !isNegative);
  if (!first || !opposite || positives.length >= ALLOW_LIST) return findings;
  return findings.concat({
    at: file.place(opposite.span),
    message: 'this file has both positive and negative patterns',
    related: {
      at: file.place(first.span),
      message: `a ${first.isNegative ? 'negative' : 'positive'} one`,
    },
    hint: 'With a positive pattern, only the tests that match one run. Is a "-" missing?',
  });
}
