import { startOfFile } from '../../generator/files/text-file';
import { quote, series } from '../../generator/support/wording';
import { isMapping } from '../../generator/syntax/value';
import { botSpecs, isGenerated } from '../../checkout/bot-map';
import { type JsonFile, otherJsonFiles } from '../../checkout/json-files';
import { readConsoles } from '../analysis/luci/consoles';
import { isExternal, isInternal } from '../analysis/luci/waterfalls';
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
      .map((file) => ({
        at: startOfFile(file.path),
        message: `this file was generated, but there is no waterfall ${quote(file.stem)}`,
        hint: advice(context, file),
      })),
};

/** Builders read a file whether or not a waterfall writes it, so deleting one can stop their tests. */
function advice(context: RuleContext, { document, stem }: JsonFile): string {
  const builders = context.luci?.buildbucket?.content;
  const shown = context.shared(readConsoles)?.names;
  const names = isMapping(document?.value) ? botSpecs(document.value).map(([name]) => name) : [];
  const readers = names.filter((name) => builders?.has(name) === true || shown?.has(name));
  const keep = 'Give it a waterfall, or take off its banner to keep it by hand.';
  if (readers.length)
    return `Builders may still read it: LUCI knows ${series(readers.map(quote), 2)}. ${keep}`;
  if (!builders || isInternal(stem) || isExternal(context, stem))
    return `Builders may still read it, and nothing in this checkout can tell. ${keep}`;
  return "No builder has its bots' names. Delete it, or take off its banner to keep it by hand.";
}

function besideTheOutput(context: RuleContext): readonly JsonFile[] {
  const { directory, outputDir, otherJson, generation } = context;
  // While a waterfall's name is wrong, its own file would look like an orphan.
  const isMisnamed = generation.findings.some(({ rule }) => /^(unsafe|duplicate)-name$/.test(rule));
  if (isMisnamed || !context.isSound('waterfalls')) return [];
  return outputDir === directory.dir ? otherJson : otherJsonFiles(directory, outputDir);
}
