import { startOfFile } from '../../generator/files/text-file';
import { quote } from '../../generator/support/wording';
import { isGenerated } from '../../checkout/bot-map';
import { type JsonFile, otherJsonFiles } from '../../checkout/json-files';
import type { RuleContext } from '../context';
import type { Rule } from '../rule';

export const orphanOutput: Rule = {
  id: 'orphan-output',
  severity: 'warning',
  summary: 'A generated file has no waterfall.',
  needs: ['sources'],
  affectedBy: 'other-files',
  check: (context) =>
    besideTheOutput(context)
      .filter(({ document }) => document && isGenerated(document.value))
      .map(({ path, stem }) => ({
        at: startOfFile(path),
        message: `this file was generated, but there is no waterfall ${quote(stem)}`,
        hint: 'Nothing keeps it up to date. Delete it, or remove its banner to keep it by hand.',
      })),
};

function besideTheOutput(context: RuleContext): readonly JsonFile[] {
  const { directory, outputDir, otherJson, generation } = context;
  // While a waterfall's name is wrong, its own file would look like an orphan.
  const isMisnamed = generation.findings.some(({ rule }) => /^(unsafe|duplicate)-name$/.test(rule));
  if (isMisnamed || !context.isSound('waterfalls')) return [];
  return outputDir === directory.dir ? otherJson : otherJsonFiles(directory, outputDir);
}
