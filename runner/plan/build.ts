import type { SelectedTest } from '../../checkout/select-bots';
import type { IsolateEntry, Table } from '../../generator/config/model';

/** All that a plan depends on, besides the tests. */
export interface Build {
  readonly isTry: boolean;
  /** Picks the experiments. Without it, they all run. */
  readonly number?: number;
  /** These win over the variables that the bot and the number give. */
  readonly variables: Table<string>;
  /** Whether a change reaches a test. Without it, all count as reached. */
  readonly affected?: (test: SelectedTest) => boolean;

  /** The build directory, as a task's `cwd` gives it. */
  readonly dir: string;
  /** The way back from there to the source root, such as `../..`. */
  readonly rootFromDir: string;
  /** The setting `run.commands`. */
  readonly commands: Table<readonly string[]>;
  /** The command in each target's `.isolate` file. */
  readonly isolates: Table<readonly string[]>;
  /** The targets that have a `bin/run_TARGET`. */
  readonly wrappers: ReadonlySet<string>;
  readonly isolateMap: Table<IsolateEntry>;
  /** Whether the gtest binaries have Chromium's launcher in them. */
  readonly hasLauncher: boolean;
  /** The bot's GN arguments as `name=value`, if they are known. Missing where GN is not in use. */
  readonly gnArguments?: readonly string[];
}
