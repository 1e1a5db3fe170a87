// Defines `bbgen` for commander. Both running and completing a command line need this.

import type { Command } from 'commander';
import { COMMANDS } from './commands';
import { newProgram } from './program';

const GLOBAL_FLAG = /^(-q|--quiet|--color|--no-color|--dir=.*)$/s;
const ASKS_ABOUT_PROGRAM = /^(-h|--help|-V|--version)$/;

/** Gives the first argument that is neither a global flag nor its value. */
export function firstOwnArgument(args: readonly string[]): string | undefined {
  let index = 0;
  while (args[index] === '--dir' || GLOBAL_FLAG.test(args[index] ?? '')) {
    index += args[index] === '--dir' ? 2 : 1;
  }
  return args[index];
}

/** Finds the command that the arguments name, and adds `generate` if they name none. */
export function withCommand(args: readonly string[]): { args: string[]; name: string } {
  const name = firstOwnArgument(args);
  const isGiven = name !== undefined && (!name.startsWith('-') || ASKS_ABOUT_PROGRAM.test(name));
  return isGiven ? { args: [...args], name } : { args: ['generate', ...args], name: 'generate' };
}

/** Loads only the command that is called. Help and a misspelling need them all. */
export async function defineProgram(called: string | undefined): Promise<Command> {
  const program = newProgram('bbgen')
    .description('Generate, check, diff and explain Buildbot and LUCI test configuration.')
    .option('--dir <dir>', 'the configuration directory (default: found from here)')
    .option('-q, --quiet', 'print only failures, and the answer to a query')
    .option('--color', 'use colour even off a terminal')
    .option('--no-color', 'use no colour')
    .helpCommand(false)
    .configureHelp({ showGlobalOptions: true });

  const named = COMMANDS.filter(({ name }) => name === called);
  for (const { name, group, load } of named.length ? named : COMMANDS) {
    (await load()).define(program.command(name).helpGroup(group));
  }
  return program;
}
