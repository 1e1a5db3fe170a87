// Reads the lines of `bbgen edit`, with the same parsers that read a command line.

import { type Command, CommanderError } from 'commander';
import { UsageError } from '../generator/findings/errors';
import { quote, series } from '../generator/support/wording';
import { labelled, type Step } from '../refactor/sequence';
import { define as add } from './commands/add';
import { define as disable } from './commands/disable';
import { define as enable } from './commands/enable';
import { define as move } from './commands/move';
import { define as remove } from './commands/remove';
import { define as rename } from './commands/rename';
import { define as replace } from './commands/replace';
import { define as set } from './commands/set';
import { splitLine } from './completion/shell-words';
import { asParsed } from './edit-command';
import { newProgram } from './program';

const VERBS = { add, disable, enable, move, remove, rename, replace, set };

/** Writing and printing are done once for all the lines. */
const FLAG_OF_THE_WHOLE =
  /^(?:-[qvhV]+$|--(?:dry-run|strict|verbose|output-dir|format|dir|quiet|(?:no-)?color|help|version)(?=$|=))/;

/** Reads every line before any is carried out. A line may come already split into its words. */
export function parseScript(lines: readonly (string | readonly string[])[], file?: string): Step[] {
  const parse = commandParser();
  const steps: Step[] = [];
  for (let next = 0; next < lines.length;) {
    const label = `${file === undefined ? '' : `${file}, `}line ${next + 1}`;
    let line = lines[next++] ?? '';
    while (typeof line === 'string' && continues(line) && typeof lines[next] === 'string')
      line += `\n${String(lines[next++])}`;
    labelled(label, () => {
      const words = typeof line === 'string' ? wordsOf(line) : line;
      if (words.length)
        steps.push({ label, make: parse(words.slice(Number(words[0] === 'bbgen'))) });
    });
  }
  return steps;
}

/** Splits a script at its line ends, whichever system wrote them. */
export function linesOf(script: string): string[] {
  return script.replace(/^\ufeff/, '').split(/\r\n?|\n/);
}

function continues(line: string): boolean {
  return splitLine(withoutComment(line)).isEscaping;
}

/** A quote ends on its own line, unlike a shell's, so that a stray one is found where it stands. */
function wordsOf(line: string): readonly string[] {
  const code = withoutComment(line);
  const { quote: open, isEscaping } = splitLine(code);
  if (open) throw new UsageError(`a ${open} is not closed`);
  if (isEscaping) throw new UsageError('it ends in a \\, but no line follows');
  return splitLine(`${code} `).words;
}

function withoutComment(line: string): string {
  const start = [...line.matchAll(/(?<=^|\s)#/g)].find(({ index }) => {
    const before = splitLine(line.slice(0, index));
    return !before.quote && !before.last;
  });
  return line.slice(0, start?.index);
}

function commandParser(): (words: readonly string[]) => Step['make'] {
  const program = newProgram('bbgen')
    .configureOutput({ writeErr: () => undefined })
    .helpCommand(false);
  for (const [name, define] of Object.entries(VERBS)) define(program.command(name));
  let parsed: Step['make'] | undefined;
  for (const command of program.commands.flatMap((each) =>
    each.commands.length ? each.commands : each,
  ))
    command.action(() => void (parsed = asParsed(command)));

  return (words) => {
    const flag = words.map((word) => FLAG_OF_THE_WHOLE.exec(word)?.[0]).find(Boolean);
    if (flag) throw new UsageError(`${flag} is for the whole edit, so give it to "bbgen edit"`);
    const verb = requireChoice(program, words[0], 'an editing command');
    if (verb.commands.length && !words[1]?.startsWith('-'))
      requireChoice(verb, words[1], `something to ${verb.name()}`);
    try {
      program.parse(words, { from: 'user' });
    } catch (thrown) {
      if (!(thrown instanceof CommanderError)) throw thrown;
      const [message = '', ...hint] = thrown.message.replace(/^error: /, '').split('\n');
      throw new UsageError(message, hint.join('\n') || undefined);
    }
    return parsed as Step['make'];
  };
}

function requireChoice({ commands }: Command, word: string | undefined, what: string): Command {
  const chosen = commands.find((each) => each.name() === word);
  if (chosen) return chosen;
  throw new UsageError(
    word === undefined ? `${what} is missing` : `${quote(word)} is not ${what}`,
    `Choose from ${series(
      commands.map((each) => each.name()),
      commands.length,
      'or',
    )}.`,
  );
}
