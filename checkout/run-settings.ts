// What the names in the `run` settings mean. Planning, `check` and the editor must agree on that.

import type { Table } from '../generator/config/model';
import { type ListedTest, textAt } from './bot-map';
import { type AskedDimensions, fits, type MachineDimensions } from './dimensions';

/** Chromium's recipe knows these even where they have no value. */
export const RECIPE_VARIABLES: readonly string[] = [
  'buildbucket_build_id',
  'buildbucket_project',
  'builder_group',
  'buildername',
  'buildnumber',
  'got_angle_revision',
  'got_cr_revision',
  'got_revision',
  'got_src_revision',
  'patch_issue',
  'patch_set',
  'use_permissive_angle_pixel_comparison',
  'xcode_build_version',
];

/** Only a command of the settings has these. */
export const SHARD_VARIABLES = ['shard_index', 'shard_number', 'shards'] as const;

/** Gets its value only when the task starts. */
export const OUTDIR_VARIABLE = 'ISOLATED_OUTDIR';

export const COMMAND_VARIABLES = [...SHARD_VARIABLES, OUTDIR_VARIABLE, ...RECIPE_VARIABLES];

export const BRACED_VARIABLE = /\$\{([a-z_]\w*)\}/gi;

/** A test's key in `run.commands`. A script or a CTS test builds nothing, and goes by its name. */
export function targetOf({ name, test }: ListedTest): string {
  return textAt(test, 'test') ?? textAt(test, 'isolate_name') ?? name;
}

/** Without a command in the settings, only Google's labs or recipes can start any other kind. */
export function isStartable({ list }: ListedTest): boolean {
  return list === 'gtest_tests' || list === 'isolated_scripts';
}

export function runnerFor(
  asked: AskedDimensions,
  runners: Table<MachineDimensions>,
): string | undefined {
  return [...runners].find(([, machine]) => fits(asked, machine))?.[0];
}
