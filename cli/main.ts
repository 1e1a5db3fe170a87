// The bundle that both executables start from.

type Load = () => Promise<{ main: (args: readonly string[]) => Promise<void> }>;

const PROGRAMS = {
  bbgen: () => import('./bbgen'),
  generate_buildbot_json: () => import('./drop-in'),
} satisfies Record<string, Load>;

export type Program = keyof typeof PROGRAMS;

export async function start(program: Program): Promise<void> {
  await (await PROGRAMS[program]()).main(process.argv.slice(2));
}
