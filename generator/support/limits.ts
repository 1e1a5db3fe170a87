const MEGABYTE = 1024 * 1024;

/** Input that passes one of these gets a `limit` finding. docs/configuration.md states them. */
export const LIMITS = {
  sourceBytes: 8 * MEGABYTE,
  /** A million ordinary values take about this much, and decoding holds several copies of the text. */
  jsonBytes: 32 * MEGABYTE,
  /** With its syntax tree and index, a list or an object takes about a kilobyte. */
  jsonContainers: 200_000,
  /** Each value can take two lines, with its closing bracket. */
  jsonLines: 2_000_000,
  depth: 100,
  yamlTokens: 1_500_000,
  /** This holds wherever the `yaml` library reads a file, since its tree is large. */
  yamlEntries: 150_000,
  /** This is for one file, with each alias counted as all that it stands for. */
  values: 1_000_000,
  /** This is for all compositions and matrices together, used or not. */
  suiteTests: 500_000,
  tests: 200_000,
  /** This is for one list, both as written and after layers have added to it. */
  listItems: 100_000,
  outputBytes: 256 * MEGABYTE,
} as const;

/** V8 hashes a longer text by its length alone, so a `Map` of such keys takes quadratic time. */
export const LONGEST_HASHED = 16_383;

export function megabytes(bytes: number): string {
  return `${bytes / MEGABYTE} MB`;
}
