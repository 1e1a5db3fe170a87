export const FILTER_FILE = '--test-launcher-filter-file=';

/** Gives the value that follows `flag`, such as `--name=`, at each of its uses. */
export function valuesOf(args: readonly string[], flag: string): string[] {
  return args.filter((arg) => arg.startsWith(flag)).map((arg) => arg.slice(flag.length));
}

export function without(args: readonly string[], ...flags: string[]): string[] {
  return args.filter((arg) => !flags.some((flag) => arg.startsWith(flag)));
}

/** The launcher reads only the last of several such flags, so the recipe makes them one. */
export function joinFilterFiles(args: readonly string[]): string[] {
  const files = valuesOf(args, FILTER_FILE);
  if (files.length < 2) return [...args];
  return [...without(args, FILTER_FILE), FILTER_FILE + files.join(';')];
}
