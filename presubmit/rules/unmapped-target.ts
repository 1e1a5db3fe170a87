import { namesRunTogether } from '../../generator/engine/unknown-names';
import type { Fix } from '../../generator/findings/fix';
import { didYouMean, Names } from '../../generator/support/nearest';
import { quote } from '../../generator/support/wording';
import { respell } from '../../generator/syntax/entry-fixes';
import { child, type EntryRef, isList, isString } from '../../generator/syntax/value';
import { blamer, targetMentions } from '../analysis/mentions';
import type { RuleContext } from '../context';
import type { Rule } from '../rule';

export const unmappedTarget: Rule = {
  id: 'unmapped-target',
  severity: 'warning',
  summary: 'A bot builds a target that is not in the isolate map.',
  needs: ['sources', 'tests'],
  affectedBy: 'sources',
  *check(context) {
    const { isolateMap, settings } = context.directory;
    if (!isolateMap.size) return;
    const known = new Names([
      'all',
      ...isolateMap.keys(),
      ...(settings.get('isolate_map_exempt') ?? []),
    ]);
    const blame = blamer(context);
    for (const mention of targetMentions(context, (target) => !known.has(target))) {
      const at = blame(mention, mention.text);
      if (!at || ('container' in at && isRunTogether(context, known, at))) continue;
      const slip = known.slipFor(mention.text);
      const hint = slip
        ? didYouMean([slip])
        : 'Add it there, or to "isolate_map_exempt" in bbgen.yaml.';
      const message = `the target ${quote(mention.text)} is not in the isolate map`;
      const fixes = 'container' in at ? respellTarget(context, at, mention.text, slip) : [];
      yield { at, message, hint, fixes, missingTarget: mention.text };
    }
  },
};

/** Targets that have run together are left to `missing-comma`, which explains them better. */
function isRunTogether({ directory }: RuleContext, known: Names, ref: EntryRef): boolean {
  const item = child(ref.container, ref.key);
  if (!isList(ref.container) || !isString(item) || !namesRunTogether(known, item)) return false;
  const document = directory.sources.documentOf(ref.container);
  const node = document?.entry(ref)?.value;
  const written = document?.file.text.slice(node?.start, node?.end) ?? '';
  return node?.pieces !== undefined || written.includes('\n');
}

/** A target may also be made from other fields, as a GPU test's is, and then no text can be changed. */
function respellTarget(
  { directory }: RuleContext,
  ref: EntryRef,
  target: string,
  meant?: string,
): Fix[] {
  const written = ref.onKey ? ref.key : child(ref.container, ref.key);
  return written === target ? respell(directory.sources, ref, meant) : [];
}
