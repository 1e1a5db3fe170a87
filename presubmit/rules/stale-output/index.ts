import path from 'node:path';
import { withUnixLineEnds } from '../../../generator/files/encoding';
import { startOfFile, TextFile } from '../../../generator/files/text-file';
import type { Related } from '../../../generator/findings/finding';
import { outputsOf } from '../../../generator/project/generate';
import { type WaterfallFile, waterfallValue } from '../../../generator/project/waterfall-files';
import { groupBy } from '../../../generator/support/order';
import { count, quote } from '../../../generator/support/wording';
import { readDocument } from '../../../generator/syntax/read-document';
import { equal, isMapping, type Value } from '../../../generator/syntax/value';
import { firstDifference } from '../../analysis/json-bytes';
import { type Difference, differences } from './differences';
import type { RuleContext } from '../../context';
import type { Rule, RuleFinding } from '../../rule';

export const staleOutput: Rule = {
  id: 'stale-output',
  severity: 'error',
  summary: 'A generated file is not what its sources give.',
  needs: ['sources', 'tests'],
  affectedBy: 'other-files',
  *check(context) {
    const botsByWaterfall = groupBy(context.bots, ({ bot }) => bot.waterfallName);
    for (const file of context.outputs) {
      const finding = compare(context, file, botsByWaterfall.get(file.waterfall) ?? []);
      if (finding) yield finding;
    }
  },
};

function compare(
  context: RuleContext,
  generated: WaterfallFile,
  bots: RuleContext['bots'],
): RuleFinding | undefined {
  const file = path.join(context.outputDir, generated.name);
  const bytes = context.directory.files.read(file);
  if (!bytes) {
    const message = `the output of the waterfall ${quote(generated.waterfall)} is missing`;
    return { at: startOfFile(file), message, hint: `Run: ${context.regenerate}` };
  }
  if (bytes.equals(generated.bytes) || withUnixLineEnds(bytes).equals(generated.bytes))
    return undefined;

  const [output] = outputsOf(context.project, [generated], { outputDir: context.outputDir });
  const hint = output?.replacesHandWritten
    ? `This file has no banner, so it seems hand-written, and generating would replace it. To keep it, give the waterfall another name. To replace it, run: ${context.regenerate}`
    : `Never edit this file: change the sources, then run: ${context.regenerate}`;
  const { document, findings } = readDocument(file, bytes);
  const [unreadable] = findings;
  if (unreadable?.rule === 'limit')
    return { at: startOfFile(file), message: unreadable.message, hint };
  const at = firstDifference(document?.file ?? new TextFile(file, bytes), generated.bytes);
  if (!document)
    return { at, message: `this is no longer JSON: ${unreadable?.message ?? ''}`, hint };

  const [first, ...others] = isMapping(document.value)
    ? differences(context.directory, document.value, bots)
    : [];
  if (!first) return { at, message: lesserDifference(document.value, waterfallValue(bots)), hint };
  const more = others.length ? ` (and ${count(others.length, 'more difference')})` : '';
  const details = others.length ? others.map(({ text }) => text) : undefined;
  return { at, message: first.text + more, details, related: sourceLine(context, first), hint };
}

function lesserDifference(written: Value, generated: Value): string {
  return equal(written, generated)
    ? 'the tests are the same, but the layout or encoding is not as generated'
    : 'the order of the tests, an empty list or the banner is not as generated';
}

function sourceLine({ directory }: RuleContext, difference: Difference): Related | undefined {
  const source = difference.source?.();
  const place = directory.sources.find(source?.ref);
  return source && place && { at: place, message: source.message };
}
