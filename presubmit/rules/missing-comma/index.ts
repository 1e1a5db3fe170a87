import { lineStart } from '../../../generator/files/text-file';
import type { Fix } from '../../../generator/findings/fix';
import { quote } from '../../../generator/support/wording';
import { retype } from '../../../generator/syntax/entry-fixes';
import { NEED_A_BOT } from '../../analysis/exception-entries';
import { type ItemBreak, pylItemBreaks, yamlItemBreaks } from './split-items';
import { holdsArguments, ownDocuments } from '../../analysis/source-containers';
import type { RuleContext } from '../../context';
import type { Rule, RuleFinding } from '../../rule';

/** A string that ends in one of these was wrapped on purpose. */
const GOES_ON = /[\s=:,;]$/;
/** Matches a flag whose value is other flags, such as --extra-browser-args. */
const HOLDS_FLAGS = /^[^=]*=-/;
const FLAG = /^-|^\$\$MAGIC_/;
const DASH = /^-\s+/;

export const missingComma: Rule = {
  id: 'missing-comma',
  severity: 'warning',
  summary: 'Two items of a list run together.',
  needs: ['sources'],
  affectedBy: 'sources',
  check: (context) =>
    ownDocuments(context).flatMap((document) => {
      const [itemBreaks, looksLikeTwo, findingFor] =
        document.format === 'pyl'
          ? [pylItemBreaks(document), areTwoStrings, fusedStrings]
          : [yamlItemBreaks(document), areTwoLines, runOnLine];
      return itemBreaks
        .filter(
          (itemBreak) => looksLikeTwo(context, itemBreak) && !isUnknownName(context, itemBreak),
        )
        .map(findingFor);
    }),
};

function areTwoStrings(context: RuleContext, itemBreak: ItemBreak): boolean {
  return startsAnArgument(itemBreak) || joinsKnownNames(context, itemBreak);
}

/** After `A.*:`, `-B.*` continues a test filter, but `--b` starts a new argument. */
function startsAnArgument({ first, second, whole }: ItemBreak): boolean {
  if (!FLAG.test(second.text) || first.text === '') return false;
  if (!GOES_ON.test(first.text)) return true;
  return second.text.startsWith('--') && /[:,;]$/.test(first.text) && !HOLDS_FLAGS.test(whole);
}

/** YAML joins lines with a space, so a value that has spaces may be wrapped on purpose. */
function areTwoLines(context: RuleContext, itemBreak: ItemBreak): boolean {
  const { first, second, whole, under } = itemBreak;
  if (isKnownName(context, whole)) return false;
  if (DASH.test(second.text) || joinsKnownNames(context, itemBreak)) return true;
  if (FLAG.test(second.text)) return !HOLDS_FLAGS.test(whole);
  const areWords = !/\s/.test(first.text + second.text);
  return areWords && (holdsArguments(under) || FLAG.test(whole) || under.endsWith('_targets'));
}

function joinsKnownNames(context: RuleContext, { first, second }: ItemBreak): boolean {
  return isKnownName(context, first.text) && isKnownName(context, second.text);
}

function isKnownName({ project, botNames }: RuleContext, name: string): boolean {
  const nouns = ['suite', 'mixin', 'variant', 'target'] as const;
  return (
    name === 'all' ||
    botNames.has(name) ||
    nouns.some((noun) => project.names.defined(noun).has(name))
  );
}

/** An item that should be a name is an error already, and that error asks about the comma. */
function isUnknownName(context: RuleContext, { file, item, whole, under }: ItemBreak): boolean {
  const { generation, botNames, directory } = context;
  if (NEED_A_BOT.some((section) => section === under))
    return !botNames.has(whole) && directory.settings.get('rules')?.get('unknown-bot') !== 'off';
  const { line, column } = file.place(item);
  return generation.findings.some(
    ({ rule, at }) =>
      rule.startsWith('unknown-') &&
      at.path === file.path &&
      at.line === line &&
      at.column === column,
  );
}

function fusedStrings({ file, first, second }: ItemBreak): RuleFinding {
  const { end } = first;
  return {
    at: file.place(second),
    message: `${quote(first.text)} and ${quote(second.text)} are joined into one item`,
    related: { at: file.place({ start: end, end: end + 1 }), message: 'add a comma here' },
    fixes: [retype('Add the comma', file, { start: end, end }, ',')],
  };
}

function runOnLine(itemBreak: ItemBreak): RuleFinding {
  const { file, second, whole } = itemBreak;
  const fix = partLines(itemBreak);
  return {
    at: file.place(second),
    message: `this line goes on with the item above it, which becomes ${quote(whole)}`,
    hint: `${fix.title}, or put the item in quotes if it is one.`,
    fixes: [fix],
  };
}

function partLines({ file, item, first, second }: ItemBreak): Fix {
  const lead = file.text.slice(lineStart(file.text, item.start), item.start);
  const dash = /- +$/.exec(lead);
  if (!dash)
    return retype('Add a comma to the line above', file, { start: first.end, end: first.end }, ',');
  const ownDash = DASH.exec(second.text)?.[0] ?? '';
  const span = { start: lineStart(file.text, second.start), end: second.start + ownDash.length };
  const title = ownDash ? 'Line its dash up with the one above' : 'Give it a dash of its own';
  return retype(title, file, span, ' '.repeat(dash.index) + dash[0]);
}
