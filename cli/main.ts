// The bundle that both executables start from.

import { v8Flags } from './v8-flags';

type Load = () => Promise<{ main: (args: readonly string[]) => Promise<void> }>;

const PROGRAMS = {
  bbgen: () => import('./bbgen'),
  generate_buildbot_json: () => import('./drop-in'),
} satisfies Record<string, Load>;

export type Program = keyof typeof PROGRAMS;

export async function start(program: Program): Promise<void> {
  const args = process.argv.slice(2);
  const { main } = await PROGRAMS[program]();
  // The flags come after the loading, since Node's own modules load more slowly once one is set.
  for (const flag of v8Flags(args, process.versions.node))
    (await import('node:v8')).setFlagsFromString(flag);
  await main(args);
}
