// The bundle that both executables start from.

type Entry = () => Promise<{ main: (args: readonly string[]) => Promise<void> }>;

const PROGRAMS = {
  bbgen: () => import('./bbgen'),
  generate_buildbot_json: () => import('./drop-in'),
} satisfies Record<string, Entry>;

export async function start(
  program: keyof typeof PROGRAMS,
  args = process.argv.slice(2),
): Promise<void> {
  await (await PROGRAMS[program]()).main(args);
}
