import path from 'node:path';
import { type ListedTest, textAt, textsAt } from '../../checkout/bot-map';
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

/** A script or a CTS test builds nothing of its own, so the settings know it by its name. */
export function targetOf({ name, test }: ListedTest): string {
  return textAt(test, 'test') ?? textAt(test, 'isolate_name') ?? name;
}

/** Gives undefined for a kind that only Google's labs or recipes can start. */
export function targetCommand(listed: ListedTest, build: Build): TargetCommand | undefined {
  const target = targetOf(listed);
  const own = build.commands.get(target);
  if (own) return { words: own, origin: 'settings', cwd: '.', harness: 'command' };

  const harness = chromiumHarness(listed);
  if (!harness) return undefined;
  const { words, origin } = builtCommand(target, build);
  const isPlain = harness === 'launcher' && origin === 'binary' && !build.hasLauncher;
  return { words, origin, cwd: build.dir, harness: isPlain ? 'googletest' : harness };
}

function chromiumHarness({ list, test }: ListedTest): HarnessName | undefined {
  if (list === 'isolated_scripts') return 'isolated-script';
  if (list !== 'gtest_tests') return undefined;
  return test.get('use_isolated_scripts_api') === true ? 'isolated-script' : 'launcher';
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
