import { didYouMean, Names } from '../../generator/support/nearest';
import { quote } from '../../generator/support/wording';
import { setTo } from '../../generator/syntax/entry-fixes';
import { at } from '../../generator/syntax/value';
import type { Rule } from '../rule';

export const misspeltLabel: Rule = {
  id: 'misspelt-label',
  severity: 'warning',
  summary: "A label in the isolate map is a near miss for its target's name.",
  // In the 2026 edition a test's wrong label stops generation, and is then reported only there.
  needs: ['sources', 'tests'],
  affectedBy: 'sources',
  *check({ directory: { isolateMap, sources }, inputs }) {
    const own = new Set(inputs.map(({ document }) => document));
    for (const [target, entry] of isolateMap) {
      const label = entry.get('label') ?? '';
      const [written, meant] = [nameIn(label), nameIn(target)];
      // A label may well have another name altogether, as `chromedriver_server` for `chromedriver`.
      if (!written || written === meant || !new Names([meant]).slipFor(written)) continue;
      const document = sources.documentOf(entry);
      if (!document || !own.has(document)) continue;
      const mended = label.slice(0, -written.length) + meant;
      const ref = at(entry, 'label');
      yield {
        at: ref,
        message: `the label of ${quote(target)} ends in ${quote(written)}`,
        hint: didYouMean([mended]),
        fixes: [setTo(sources, ref, mended)],
      };
    }
  },
};

function nameIn(label: string): string {
  return label.split(/[:/]/).at(-1) ?? '';
}
