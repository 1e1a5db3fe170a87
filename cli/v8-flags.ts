/**
 * With inlining, the optimising compiler finishes most functions only when a short run is nearly
 * over. Doing without it saves over a tenth on these releases, and nothing on Node 24.
 */
const NO_INLINING_ON = ['20', '22'];

/** A process that lives on runs long enough to gain from inlining. */
const LONG_LIVED = ['--watch', 'lsp'];

/** The V8 flags that speed up a command line on a release of Node. */
export function v8Flags(args: readonly string[], nodeVersion: string): string[] {
  const isShort = !args.some((arg) => LONG_LIVED.includes(arg));
  const gains = NO_INLINING_ON.some((major) => nodeVersion.startsWith(`${major}.`));
  return isShort && gains ? ['--no-turbo-inlining'] : [];
}
