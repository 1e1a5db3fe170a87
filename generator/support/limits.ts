const MEGABYTE = 1024 * 1024;

/** Input that passes one of these gets a `limit` finding. docs/configuration.md states them. */
export const LIMITS = {
  sourceBytes: 8 * MEGABYTE,
  jsonBytes: 128 * MEGABYTE,
  depth: 100,
  yamlTokens: 1_500_000,
  /** In one source, with each alias counted as all that it stands for. */
  values: 1_000_000,
  /** In all compositions and matrices together, used or not. */
  suiteTests: 500_000,
  tests: 200_000,
  /** In one list of a test, after layers have added to it. */
  listItems: 100_000,
  outputBytes: 256 * MEGABYTE,
} as const;

/** V8 hashes a longer text by its length alone, so a `Map` of such keys takes quadratic time. */
export const LONGEST_HASHED = 16_383;

export function megabytes(bytes: number): string {
  return `${bytes / MEGABYTE} MB`;
}
