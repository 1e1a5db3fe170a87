import { Composer, type CST, type Document, Lexer, Parser, type YAMLError } from 'yaml';
import { lineEnd, lineStart, type Span } from '../../files/text-file';
import { LIMITS } from '../../support/limits';
import { figure, shorten } from '../../support/wording';
import { requireHeap, STEPS_BETWEEN_LOOKS } from '../heap';
import {
  conflictMarker,
  CURLY_QUOTE,
  ODD_SPACE,
  ParseError,
  refuseLookalikes,
  spanAt,
  tooDeep,
} from '../parse-error';
import { TYPED_TAG } from './typed-tag';

const OPTIONS = {
  schema: 'core',
  resolveKnownTags: false,
  intAsBigInt: true,
  customTags: [TYPED_TAG],
  // `parseYaml` does both of these itself. The library's duplicate check takes quadratic time.
  merge: false,
  uniqueKeys: false,
};

/**
 * Gives the file's one YAML document as the library's tree, or throws a `ParseError` that names the
 * cause. With `part`, it reads only that much of the text, as if it were a file.
 */
export function composeYaml(text: string, part?: Span): Document.Parsed | undefined {
  const { start, end } = part ?? spanAt(0, text.length);
  const source = text.slice(start, end);
  const conflict = conflictMarker(source);
  if (conflict) throw conflict;
  refuseLookalikes(text, { start, end }, /\0/);
  refuseTooLarge(source);

  let content: Document.Parsed | undefined;
  for (const document of new Composer(OPTIONS).compose(tokens(source, start), true, end)) {
    const problem = document.errors[0] ?? document.warnings.find(isUnknownTag);
    if (problem) throw explain(problem, text);
    const range = document.contents?.range;
    if (!range || range[0] === range[1]) continue;
    if (content) {
      const hint = 'Delete the "---" line, or the part that is not wanted.';
      throw new ParseError(
        'a second YAML document starts here',
        spanAt(document.range[0], 3),
        hint,
      );
    }
    content = document;
  }
  return content;
}

function isUnknownTag(warning: YAMLError): boolean {
  return warning.code === 'TAG_RESOLVE_FAILED';
}

/** Stops at the depth limit, before the library's recursion can exhaust the stack. */
function* tokens(text: string, origin: number): Generator<CST.Token> {
  const parser = new Parser();
  parser.offset = origin;
  let steps = 0;
  for (const lexeme of new Lexer().lex(text)) {
    // The library goes on to build a second, smaller tree from this one.
    if (++steps % STEPS_BETWEEN_LOOKS === 0) requireHeap(0.7);
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    if (parser.stack.length > LIMITS.depth + 2) throw tooDeep(parser.offset - lexeme.length);
  }
  yield* parser.end();
}

function refuseTooLarge(text: string): void {
  if (text.length < LIMITS.yamlTokens / 2) return;
  const lexemes = new Lexer().lex(text);
  for (let total = 0; !lexemes.next().done; total++) {
    if (total < LIMITS.yamlTokens) continue;
    const message = `the file holds more than ${figure(LIMITS.yamlTokens)} YAML tokens`;
    throw new ParseError(message, spanAt(0), undefined, 'limit');
  }
}

function explain(problem: YAMLError, text: string): ParseError {
  const [start, end] = problem.pos;
  const [from, to] = [lineStart(text, start), lineEnd(text, start)];
  const line = text.slice(from, to).replace(/(^|\s)#.*/, '');
  const lookalike = new RegExp(`${ODD_SPACE.source}|${CURLY_QUOTE.source}`);
  refuseLookalikes(text, spanAt(from, line.length), lookalike);

  // The library often blames the line above the one with the tab.
  const reach = lineEnd(text, Math.max(end, to + 1));
  const tab = /^ *\t[ \t]*[^\s#]/m.exec(text.slice(from, reach));
  if (tab || problem.code === 'TAB_AS_INDENT') {
    const span = spanAt(tab ? from + tab.index : start);
    return new ParseError('YAML does not allow a tab as indentation', span, 'Indent with spaces.');
  }
  const bracket = bracketInText(text, start);
  if (bracket) return bracket;
  const message = problem.message.charAt(0).toLowerCase() + problem.message.slice(1);
  return new ParseError(shorten(message), { start, end }, HINTS.get(problem.code));
}

/** Inside `[ ]` or `{ }`, a bracket ends unquoted text, such as `--out=${DIR}`. */
function bracketInText(text: string, offset: number): ParseError | undefined {
  const bracket = text.charAt(offset);
  if (!/[[{]/.test(bracket) || !/[^\s,:'"[\]{}]/.test(text.charAt(offset - 1))) return undefined;
  const message = `inside brackets, text that has a "${bracket}" needs quotes`;
  const hint = "Put the whole argument in quotes, as in ['--out=${DIR}'].";
  return new ParseError(message, spanAt(offset), hint);
}

const CHECK_INDENT = 'Check the indentation here, and quote any text that holds ": ".';
const HINTS: ReadonlyMap<string, string> = new Map([
  ['BLOCK_AS_IMPLICIT_KEY', CHECK_INDENT],
  ['MULTILINE_IMPLICIT_KEY', 'Is a colon missing, or the space after one?'],
  ['TAG_RESOLVE_FAILED', 'Put text that starts with "!" in quotes.'],
]);
