// Tells which command is called before anything is loaded.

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
