import { COMMANDS } from './commands';
import type { GlobalOptions } from './options';
import { newProgram } from './program';
import { run } from './run';
import { stderr, stdout } from './terminal';

const GLOBAL_FLAG = /^(-q|--quiet|--color|--no-color|--dir=.*)$/s;
const ASKS_ABOUT_PROGRAM = /^(-h|--help|-V|--version)$/;

/** The arguments with a command among them: `generate`, if they name none. */
function withCommand(args: readonly string[]): { args: string[]; name: string } {
  let index = 0;
  while (args[index] === '--dir' || GLOBAL_FLAG.test(args[index] ?? '')) {
    index += args[index] === '--dir' ? 2 : 1;
  }
  const name = args[index];
  const isGiven = name !== undefined && (!name.startsWith('-') || ASKS_ABOUT_PROGRAM.test(name));
  return isGiven ? { args: [...args], name } : { args: ['generate', ...args], name: 'generate' };
}

export function main(args: readonly string[]): Promise<void> {
  return run('bbgen', () => dispatch(args));
}

async function dispatch(given: readonly string[]): Promise<void> {
  const program = newProgram('bbgen')
    .description('Generate, check, diff and explain Buildbot and LUCI test configuration.')
    .option('--dir <dir>', 'the configuration directory (default: found from here)')
    .option('-q, --quiet', 'print only failures, and the answer to a query')
    .option('--color', 'use colour even off a terminal')
    .option('--no-color', 'use no colour')
    .helpCommand(false)
    .configureHelp({ showGlobalOptions: true })
    .hook('preAction', () => {
      stdout.colour = stderr.colour = program.opts<GlobalOptions>().color;
    });

  const { args, name } = withCommand(given);
  // Only the command that is called gets loaded; help and a misspelling need them all.
  const called = COMMANDS.filter((command) => command.name === name);
  for (const { name, group, load } of called.length ? called : COMMANDS) {
    (await load()).define(program.command(name).helpGroup(group));
  }
  await program.parseAsync(
    name === 'help' ? [...args.filter((arg) => arg !== name), '--help'] : args,
    { from: 'user' },
  );
}
