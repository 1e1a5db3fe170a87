// Decides what to offer for one word of a command line, whatever the shell.

import type { Command } from 'commander';
import { firstOwnArgument, withCommand } from '../called-command';
import { defineProgram } from '../definition';
import { Position, type Parameter } from './position';

interface Candidate {
  readonly text: string;
  readonly description?: string;
}

export interface Offer {
  /** `syntax` is commands and flags. The shell itself lists `files` and `folders`. */
  readonly kind: 'syntax' | 'names' | 'files' | 'folders';
  /** Not yet narrowed to what has been typed, since zsh has its own rules for that. */
  readonly candidates: readonly Candidate[];
  /** The `--flag=` that stands before the candidate in its word. */
  readonly lead?: string;
}

/** The arguments around the cursor, without quotes and without the program's name. */
interface Typed {
  readonly before: readonly string[];
  readonly word: string;
  readonly after: readonly string[];
}

const REDIRECTION = /^[\d&]?(<|>>?)$/;

export async function offerFor({ before, word, after }: Typed): Promise<Offer> {
  if (REDIRECTION.test(before.at(-1) ?? '')) return { kind: 'files', candidates: [] };
  const { program, args } = await programFor(before, word);
  const position = positionAfter(program, args);

  const attached = position.attachedValue(word);
  if (!attached && position.isFlag(word)) return flags(position);
  const parameter = attached ?? position.parameter;
  const { subcommands } = position;
  if (!attached && subcommands.length) return commands(subcommands);
  if (!parameter) return word ? { kind: 'names', candidates: [] } : flags(position);

  // Flags further right count too, as in `disable <Tab> --on BOT`.
  const line = positionAfter(program, [...args, word, ...after]);
  const lead = attached && word.slice(0, word.length - attached.value.length);
  return { ...(await values(parameter, line)), lead };
}

/** Until a command is named, all are on offer, and the flags are those of the default command. */
async function programFor(
  before: readonly string[],
  word: string,
): Promise<{ program: Command; args: readonly string[] }> {
  const words = firstOwnArgument(before) === 'help' ? before.filter((w) => w !== 'help') : before;
  const isOpen = firstOwnArgument(words) === undefined;
  if (isOpen && !word.startsWith('-') && words.at(-1) !== '--dir')
    return { program: await defineProgram(undefined), args: words };
  const { args, name } = withCommand(words);
  return { program: await defineProgram(name), args };
}

function positionAfter(program: Command, args: readonly string[]): Position {
  const position = new Position(program);
  for (const word of args) position.advance(word);
  return position;
}

function commands(subcommands: readonly Command[]): Offer {
  const candidates = subcommands.map((command) => ({
    text: command.name(),
    description: command.summary() || command.description(),
  }));
  return { kind: 'syntax', candidates };
}

function flags({ options }: Position): Offer {
  const described = options.flatMap(({ long, short, description }) =>
    [long, short].flatMap((text) => (text ? [[text, { text, description }] as const] : [])),
  );
  return { kind: 'syntax', candidates: [...new Map(described).values()] };
}

async function values({ kind, choices }: Parameter, line: Position): Promise<Offer> {
  if (kind === 'file') return { kind: 'files', candidates: [] };
  if (kind === 'dir') return { kind: 'folders', candidates: [] };
  const texts = choices ?? (kind ? (await import('./names')).namesFor(kind, line) : []);
  return { kind: 'names', candidates: texts.map((text) => ({ text })) };
}
