import { HELPER } from './completion/scripts';
import { withCommand } from './called-command';
import { defineProgram } from './definition';
import type { GlobalOptions } from './options';
import { run } from './run';
import { stderr, stdout } from './terminal';

export function main(args: readonly string[]): Promise<void> {
  return run('bbgen', () => dispatch(args));
}

async function dispatch(given: readonly string[]): Promise<void> {
  // The helper's arguments are an unfinished command line, which commander must not parse.
  if (given[0] === HELPER) return (await import('./completion/helper')).answer(given.slice(1));

  const { args, name } = withCommand(given);
  const program = await defineProgram(name);
  program.hook('preAction', () => {
    stdout.colour = stderr.colour = program.opts<GlobalOptions>().color;
  });
  await program.parseAsync(
    name === 'help' ? [...args.filter((arg) => arg !== name), '--help'] : args,
    { from: 'user' },
  );
}
