// The typed view of a directory. The values are the parsed ones, vouched for by schemas/.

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

/** A definition, a layer on one, or a finished test: they share their keys. */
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
export type Autoshard = Table<Table<Table<Fields<{ shards: number | bigint | string }>>>>;

export interface Bot {
  readonly name: string;
  readonly waterfallName: string;
  /** `NAME WATERFALL` */
  readonly fullName: string;
  readonly machine: Machine;
  readonly waterfall: Waterfall;
  /** The mapping that has this bot's name as a key. */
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
  /** Its schema's path under schemas/, without `.json`. */
  readonly schema: string;
  /** A later file of `mixin_files`: another project's, of which only the mixins in use matter. */
  readonly borrowed: boolean;
}

/** A file as it was read. Another version of the directory reuses this while the bytes are the same. */
export interface FileReading {
  readonly bytes: Buffer;
  readonly parsed: Reading;
  /** What each schema has made of it. */
  readonly validations: Map<string, Validation>;
}

/** What the loader needs to know of an edition. */
export interface EditionFormat {
  readonly year: number;
  /** Whether `test_suites`, by its top-level keys, is written in this edition's way. */
  recognises(hasKey: (key: string) => boolean): boolean;
  /** The optional inputs that it reads, besides the exceptions and the isolate map. */
  readonly extraInputs: readonly Role[];
  /** The inputs that are looked for in `<infra>/generated/testing` if the directory lacks them. */
  readonly infraInputs: readonly Role[];
  /** Files that show a directory to be from between the editions, and what to do about them. */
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
  /** Its shape is the edition's business. */
  readonly suites: Mapping;
  readonly exceptions: Table<Exception>;
  readonly isolateMap: Table<IsolateEntry>;
  readonly withoutTestIdPrefix: ReadonlySet<string>;
  readonly mixins: Table<Test>;
  readonly variants: Table<Test>;
  readonly autoshard: Autoshard;

  readonly inputs: readonly Input[];
  /** Every file that was looked for by its path, whether or not it is there. */
  readonly paths: ReadonlySet<string>;
  readonly readings: ReadonlyMap<string, FileReading>;
  readonly sources: Sources;
  readonly findings: readonly Finding[];
  /** Mistakes in borrowed mixins, which count only once the mixin is used. */
  readonly dormantFindings: ReadonlyMap<Value | undefined, readonly Finding[]>;
  /** The inputs that could not be read whole. Nothing may be concluded from what they lack. */
  readonly unreadable: ReadonlySet<Role>;
  /** Containers that lost a wrongly typed value. Errors that follow from that are not reported. */
  readonly damaged: ReadonlySet<Container>;
}
