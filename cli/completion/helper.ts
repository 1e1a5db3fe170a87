// Answers the hidden subcommand that the completion scripts call at each Tab.

import { printable } from '../../generator/support/wording';
import { stdout } from '../terminal';
import { type Offer, offerFor } from './offer';
import { finishWord, type SplitLine, splitLine } from './shell-words';

/** `COMP_TYPE` is the code of `?` when bash only lists the candidates, and inserts nothing. */
const BASH_LISTS = '63';

/**
 * Takes the shell's name, and the line before and after the cursor. bash adds the end of the line
 * that it is going to replace, and `COMP_TYPE`.
 */
export async function answer(args: readonly string[]): Promise<void> {
  const [shell, before = '', after = '', replaced = '', type] = args;
  const line = splitLine(before);
  const whole = splitLine(`${before}${after} `);
  // An error message would only garble a half-typed line, so any failure offers nothing.
  const offer = await offerFor({
    before: line.words.slice(1),
    word: line.last,
    after: wordsAfter(line, whole, after),
  }).catch(() => undefined);
  if (!offer) return;

  // A name with a control character could end a line of the answer, or drive the terminal.
  const candidates = offer.candidates.filter(({ text }) => text && printable(text) === text);
  const lines =
    shell === 'zsh'
      ? forZsh({ ...offer, candidates })
      : forBash({ ...offer, candidates }, line, type === BASH_LISTS ? undefined : replaced);
  stdout.line(lines.join('\n'));
}

/** Gives the words after the one at the cursor, whose quote may never have been closed. */
function wordsAfter(line: SplitLine, whole: SplitLine, after: string): readonly string[] {
  const hasOwnWord = line.last !== '' || line.quote !== '';
  if (hasOwnWord && !whole.quote) return whole.words.slice(line.words.length + 1);
  return splitLine(`${after} `).words;
}

/** zsh matches and quotes the candidates itself. */
function forZsh({ kind, lead, candidates }: Offer): string[] {
  return [
    lead ? `${kind}=` : kind,
    ...candidates.map(({ text, description }) =>
      description ? `${text}:${printable(description)}` : text,
    ),
  ];
}

/**
 * bash inserts a candidate as it stands, in place of the text since the open quote or the last `:`
 * or `=`. So each one is that text as it was typed, and then the rest of the name, escaped.
 */
function forBash(
  { kind, lead = '', candidates }: Offer,
  { last, quote, isEscaping }: SplitLine,
  replaced: string | undefined,
): string[] {
  const typed = last.slice(lead.length);
  const matches = candidates.map(({ text }) => text).filter((text) => text.startsWith(typed));
  if (replaced === undefined) return [kind, ...matches];
  const kept = isEscaping ? replaced.slice(0, -1) : replaced;
  const insertions = matches.map((text) => kept + finishWord(text.slice(typed.length), quote));
  // Readline takes a quote at the start of an insertion for the open one, and drops it.
  return [
    kind,
    ...insertions.map((text) => (quote && text.startsWith(quote) ? quote + text : text)),
  ];
}
