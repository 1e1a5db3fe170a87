import path from 'node:path';
import { ANALYZE_CONFIG } from '../../generator/config/waterfall-names';
import { withUnixLineEnds } from '../../generator/files/encoding';
import { canonicalJson } from '../../generator/output/canonical-json';
import type { Document } from '../../generator/syntax/document';
import { firstDifference } from '../analysis/json-bytes';
import type { RuleContext } from '../context';
import type { Rule } from '../rule';

export const notCanonical: Rule = {
  id: 'not-canonical',
  severity: 'note',
  byEdition: { 2018: 'error' },
  summary: 'Hand-written JSON is not in canonical form.',
  needs: ['sources'],
  affectedBy: 'other-files',
  check: (context) =>
    context.shared(uncanonicalFiles).map(({ document, canonical }) => ({
      at: firstDifference(document.file, canonical),
      message: 'this hand-written file is not in canonical form',
      hint: 'Run "bbgen check --fix" to sort its keys and indent it.',
    })),
};

export function uncanonicalFiles(
  context: RuleContext,
): { document: Document; bytes: Buffer; canonical: Buffer }[] {
  const botMaps = new Set(context.handWritten.map(({ document }) => document));
  return context.otherJson.flatMap(({ document, bytes, path: file }) => {
    if (!document || !(botMaps.has(document) || path.basename(file) === ANALYZE_CONFIG)) return [];
    const canonical = canonicalJson(document.value);
    return withUnixLineEnds(bytes).equals(canonical) ? [] : { document, bytes, canonical };
  });
}
