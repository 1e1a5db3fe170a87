// Defines `bbgen` for commander. Both running and completing a command line need this.

import type { Command } from 'commander';
import { COMMANDS } from './commands';
import { newProgram } from './program';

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
