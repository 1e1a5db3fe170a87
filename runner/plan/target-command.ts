import path from 'node:path';
import { type ListedTest, textAt, textsAt } from '../../checkout/bot-map';
import { isStartable, targetOf } from '../../checkout/run-settings';
import { UsageError } from '../../generator/findings/errors';
import { quote } from '../../generator/support/wording';
import type { HarnessName } from '../harnesses';
import type { Build } from './build';
import type { CommandOrigin } from './task';

/** How a target is started, before the flags of its harness and its entry's arguments. */
export interface TargetCommand {
  readonly words: readonly string[];
  readonly origin: CommandOrigin;
  readonly cwd: string;
  readonly harness: HarnessName;
}

/** Gives undefined for a kind that only Google's labs or recipes can start. */
export function targetCommand(listed: ListedTest, build: Build): TargetCommand | undefined {
  const target = targetOf(listed);
  const own = build.commands.get(target);
  if (own?.length === 0)
    throw new UsageError(`the command of ${quote(target)} in run.commands is empty`);
  if (own) return { words: own, origin: 'settings', cwd: '.', harness: 'command' };

  if (!isStartable(listed)) return undefined;
  const { words, origin } = builtCommand(target, build);
  return { words, origin, cwd: build.dir, harness: harnessOf(listed, origin, build) };
}

function harnessOf({ list, test }: ListedTest, origin: CommandOrigin, build: Build): HarnessName {
  if (list === 'isolated_scripts' || test.get('use_isolated_scripts_api') === true)
    return 'isolated-script';
  return origin === 'binary' && !build.hasLauncher ? 'googletest' : 'launcher';
}

function builtCommand(target: string, build: Build): Pick<TargetCommand, 'words' | 'origin'> {
  const isolate = build.isolates.get(target);
  if (isolate) return { words: isolate, origin: 'isolate' };
  if (build.wrappers.has(target)) return { words: [`bin/run_${target}`], origin: 'wrapper' };

  const entry = build.isolateMap.get(target);
  const script = textAt(entry, 'script');
  const file = script ?? textAt(entry, 'executable') ?? target;
  return {
    words: [programPath(file, build), ...textsAt(entry, 'args')],
    origin: script === undefined ? 'binary' : 'script',
  };
}

/** `//` is GN's name for the source root. A name without a slash would be looked for on PATH. */
function programPath(file: string, { rootFromDir }: Build): string {
  const relative = file.startsWith('//') ? path.posix.join(rootFromDir, file.slice(2)) : file;
  return relative.includes('/') ? relative : `./${relative}`;
}
