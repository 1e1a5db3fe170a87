// The types of a directory's parsed values. Validation against schemas/ makes them true.

import type { Files } from '../files/files';
import type { Finding } from '../findings/finding';
import type { Document } from '../syntax/document';
import type { Reading } from '../syntax/read-document';
import type { Sources } from '../syntax/sources';
import type { Container, Fields, List, Mapping, Value } from '../syntax/value';
import type { Settings } from './settings';
import type { Validation } from './validate';

export type Strings = readonly string[];
export type Table<T> = ReadonlyMap<string, T>;
export type Dimensions = Table<string | null>;

export type Swarming = Fields<{
  can_use_on_swarming_builders: boolean;
  dimension_sets: readonly Dimensions[];
  dimensions: Dimensions;
  shards: number | bigint;
}>;

/** Definitions, the layers on them and finished tests all have the same keys, and share this type. */
export type Test = Fields<{
  args: Strings | null;
  description: string;
  enabled: boolean;
  experiment_percentage: number | bigint;
  identifier: string;
  mixins: Strings;
  name: string;
  non_precommit_args: Strings | null;
  precommit_args: Strings | null;
  remove_mixins: Strings;
  skylab: Mapping;
  swarming: Swarming;
  telemetry_test_name: string;
  test: string;
  test_common: Test | null;
  variants: Strings;
}>;

export type Machine = Fields<{
  additional_compile_targets: Strings;
  alternate_swarming_dimensions: List;
  args: Strings;
  browser_config: string;
  mixins: Strings;
  os_type: string | null;
  results_bucket: string;
  shard_multiplier: number | bigint;
  swarming: Swarming;
  test_suites: Table<string>;
  use_swarming: boolean;
}>;

export type Waterfall = Fields<{ machines: Table<Machine>; mixins: Strings; name: string }>;

export interface ExceptionSections {
  key_removals: Table<Strings>;
  modifications: Table<Test>;
  remove_from: Strings;
  remove_gtest_from: Strings;
  replacements: Table<Table<Table<string | null>>>;
}
export type Section = keyof ExceptionSections;
export type Exception = Fields<ExceptionSections>;

export type IsolateEntry = Fields<{ label: string; type: string }>;
type Autoshard = Table<Table<Table<Fields<{ shards: number | bigint | string }>>>>;

export interface Bot {
  readonly name: string;
  readonly waterfallName: string;
  /** `NAME WATERFALL`, which tells apart bots of the same name. */
  readonly fullName: string;
  readonly machine: Machine;
  readonly waterfall: Waterfall;
  /** The bot's name is a key of this mapping. */
  readonly machines: Table<Machine>;
}

export type Role =
  | 'waterfalls'
  | 'test_suites'
  | 'test_suite_exceptions'
  | 'gn_isolate_map'
  | 'mixins'
  | 'variants'
  | 'autoshard_exceptions';

export interface Input {
  readonly role: Role;
  readonly document: Document;
  /** A path under schemas/, without `.json`. */
  readonly schema: string;
  /**
   * A file of `mixin_files` after the first is borrowed from another project. Mistakes in it count
   * only in the mixins that are used.
   */
  readonly borrowed: boolean;
}

/**
 * Holds a file as it was read. Later versions of the directory reuse it while its bytes are the
 * same.
 */
export interface FileReading {
  readonly bytes: Buffer;
  readonly parsed: Reading;
  /** Validation results are kept by schema, so that an unchanged file is not validated again. */
  readonly validations: Map<string, Validation>;
}

/** What the loader needs to know of an edition. */
export interface EditionFormat {
  readonly year: number;
  /** Tells from the top-level keys of `test_suites` whether it is written in this edition. */
  recognises(hasKey: (key: string) => boolean): boolean;
  /** The edition reads these optional inputs, besides the exceptions and the isolate map. */
  readonly extraInputs: readonly Role[];
  /** Looked for in `<infra>/generated/testing` if the directory lacks them. */
  readonly infraInputs: readonly Role[];
  /** Each of these files shows that a directory is from between the editions. The value is a hint. */
  readonly foreignFiles: Readonly<Record<string, string>>;
}

export interface Config<E extends EditionFormat = EditionFormat> {
  readonly dir: string;
  readonly infraDir: string;
  readonly files: Files;
  readonly edition: E;
  readonly settings: Settings;
  readonly settingsDocument?: Document;

  readonly waterfalls: readonly Waterfall[];
  readonly bots: readonly Bot[];
  /** Each edition gives this its own shape. */
  readonly suites: Mapping;
  readonly exceptions: Table<Exception>;
  readonly isolateMap: Table<IsolateEntry>;
  readonly withoutTestIdPrefix: ReadonlySet<string>;
  readonly mixins: Table<Test>;
  readonly variants: Table<Test>;
  readonly autoshard: Autoshard;

  readonly inputs: readonly Input[];
  /** The files that were looked for by path, whether or not they exist. */
  readonly paths: ReadonlySet<string>;
  readonly readings: ReadonlyMap<string, FileReading>;
  readonly sources: Sources;
  readonly findings: readonly Finding[];
  /** Mistakes in a borrowed mixin wait here, and are reported only if the mixin is used. */
  readonly dormantFindings: ReadonlyMap<Value | undefined, readonly Finding[]>;
  /** Nothing may be concluded from what these lack, since they could not be read whole. */
  readonly unreadable: ReadonlySet<Role>;
  /** Containers that lost a wrongly typed value. Errors that follow from that are not reported. */
  readonly damaged: ReadonlySet<Container>;
}
