import { displayPath } from '../../generator/files/text-file';
import { didYouMean } from '../../generator/support/nearest';
import { quote } from '../../generator/support/wording';
import { filterFolder, filterUses, isMissing, ownFilters } from '../analysis/filter-files';
import { blamer, respellWithin } from '../analysis/mentions';
import type { Rule } from '../rule';

export const missingFilterFile: Rule = {
  id: 'missing-filter-file',
  severity: 'warning',
  summary: 'An argument names a filter file that is not there.',
  needs: ['sources', 'tests'],
  affectedBy: 'sources',
  *check(context) {
    const present = context.shared(ownFilters);
    if (!present) return;
    const blame = blamer(context);
    for (const use of context.shared(filterUses)) {
      const { mention, ownName: name = '' } = use;
      const at = isMissing(context, use) && blame(mention, name);
      if (!at) continue;
      const [near] = present.near(name);
      yield {
        at,
        message: `there is no ${quote(name)} in ${displayPath(filterFolder(context))}`,
        hint: near
          ? didYouMean([near])
          : 'The test launcher stops if it cannot read a filter file.',
        fixes: respellWithin(context, at, use.path, near && use.path.slice(0, -name.length) + near),
      };
    }
  },
};
