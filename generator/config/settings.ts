import type { Severity } from '../findings/rule';
import type { Fields } from '../syntax/value';

type Names = readonly string[];

export type RunSettings = Fields<{
  build_dir: string;
  commands: ReadonlyMap<string, Names>;
  launcher: 'googletest' | 'chromium';
  runners: ReadonlyMap<string, ReadonlyMap<string, Names | string>>;
}>;

/** `bbgen.yaml`, as schemas/bbgen.json describes it. Defaults are given where it is read. */
export type Settings = Fields<{
  edition: number;
  external_waterfalls: Names;
  infra_config_dir: string;
  isolate_map_exempt: Names;
  isolate_map_files: Names;
  mirrors: ReadonlyMap<string, Names | string>;
  mixin_files: Names;
  module_names: boolean;
  rules: ReadonlyMap<string, Severity | 'off'>;
  run: RunSettings;
  sort_merged_args: boolean;
}>;
