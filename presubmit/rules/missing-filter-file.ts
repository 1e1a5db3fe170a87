import path from 'node:path';
import { filesUnder } from '../../generator/files/files';
import { displayPath } from '../../generator/files/text-file';
import { didYouMean, Names } from '../../generator/support/nearest';
import { quote } from '../../generator/support/wording';
import { argumentMentions, blamer } from '../analysis/mentions';
import type { Rule } from '../rule';

const FOLDER = 'filters/';

export const missingFilterFile: Rule = {
  id: 'missing-filter-file',
  severity: 'warning',
  summary: 'Every filter file that an argument names is there.',
  manual: 'checks.md#missing-filter-file',
  needsOutput: true,
  *check(context) {
    const { files, dir } = context.directory;
    const folder = path.join(dir, 'filters');
    if (!files.list(folder)) return;
    const present = new Names(
      filesUnder(files, folder).map((file) =>
        path.relative(folder, file).replaceAll(path.sep, '/'),
      ),
    );
    const missingIn = (argument: string): string[] =>
      filesNamed(argument, dir).filter((name) => !present.has(name));

    const blame = blamer(context);
    for (const mention of argumentMentions(context, (argument) => argument.includes(FOLDER))) {
      for (const name of missingIn(mention.text)) {
        const at = blame(mention, name);
        if (!at) continue;
        const [near] = present.near(name);
        const hint = near
          ? didYouMean([near])
          : 'The test launcher stops if it cannot read a filter file.';
        yield { at, message: `there is no ${quote(name)} in ${displayPath(folder)}`, hint };
      }
    }
  },
};

/** Paths are from the build folder, so ours is known by its last parts. Other projects have a filters/ too. */
function filesNamed(argument: string, dir: string): string[] {
  const homes = ['/testing/buildbot/', `/${path.basename(dir)}/`, '/../', '/./'];
  return argument.split(/[=;,\s]/).flatMap((word) => {
    const [before = '', name] = `/${word}`.split(FOLDER);
    const isOurs = before === '/' || homes.some((home) => before.endsWith(home));
    return isOurs && name && !/[$*]|\/$/.test(name) ? name : [];
  });
}
