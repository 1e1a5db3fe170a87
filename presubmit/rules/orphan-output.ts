import { startOfFile } from '../../generator/source/text-file';
import { quote } from '../../generator/source/wording';
import { isGenerated } from '../../tools/query/bot-map';
import { otherJsonFiles } from '../../tools/query/json-files';
import type { Rule } from '../rule';

export const orphanOutput: Rule = {
  id: 'orphan-output',
  severity: 'warning',
  summary: 'Every file with the generated banner has a waterfall.',
  needsOutput: true,
  check: ({ directory, outputDir, otherJson }) =>
    (outputDir === directory.dir ? otherJson : otherJsonFiles(directory, outputDir))
      .filter(({ document }) => document && isGenerated(document.value))
      .map(({ path, stem }) => ({
        at: startOfFile(path),
        message: `this file was generated, but there is no waterfall ${quote(stem)}`,
        hint: 'Nothing keeps it up to date. Delete it, or remove its banner to keep it by hand.',
      })),
};
