// The page's data. Its script imports these types too, so this file imports nothing.

/** Most texts repeat thousands of times, so they are given by their index in `texts`. */
type TextId = number;

type RowRole = 'value' | 'part' | 'overrode' | 'removed';
export type RowData = readonly [
  field: TextId,
  role: RowRole,
  value: TextId,
  layer: TextId,
  where: TextId,
];

/** One test on one bot. */
export interface CellData {
  /** An index in `tests`. */
  readonly test: number;
  /** Where the test comes from, or why it does not run. */
  readonly note: TextId;
  /** Indices in `rows`. */
  readonly rows: readonly number[];
  /** Missing if the test is neither swarmed nor on Skylab. */
  readonly shards?: number;
  readonly isSkylab?: true;
  readonly experiment?: number;
  readonly exception?: 'modified' | 'removed';
  /** An exception removes the test, or the bot has lost it since the base. */
  readonly isAbsent?: true;
  /** How the test differs from the base. */
  readonly changes?: readonly TextId[];
}

export interface BotData {
  readonly name: string;
  readonly waterfall: string;
  readonly trybots: readonly string[];
  /** A trybot's own version of the bot. */
  readonly isCopy?: true;
  readonly cells: readonly CellData[];
  /** It differs from the base, though perhaps in none of its tests. */
  readonly isChanged?: true;
}

export interface TestData {
  readonly name: string;
  /** The basic suites that hold the test. */
  readonly suites: readonly string[];
}

export interface GroupData {
  readonly sign: string;
  readonly lines: readonly string[];
  readonly settings: readonly string[];
  readonly tests: readonly string[];
  readonly bots: readonly string[];
}

export interface DiffData {
  /** Missing unless a run of the commit queue has changed. */
  readonly queue?: string;
  readonly headline: string;
  readonly groups: readonly GroupData[];
  readonly drift?: { readonly title: string; readonly groups: readonly GroupData[] };
  readonly tasks: string;
  readonly capacity: readonly (readonly string[])[];
  readonly trybots: readonly (readonly string[])[];
}

export interface LoadData {
  readonly dimensions: string;
  readonly tasks: number;
}

export interface QueueData {
  readonly capacity: readonly LoadData[];
  readonly trybots: readonly { readonly trybot: string; readonly tasks: number }[];
  readonly sometimes: readonly string[];
  readonly unknown: readonly string[];
}

export interface ReportData {
  readonly title: string;
  readonly texts: readonly string[];
  readonly rows: readonly RowData[];
  readonly bots: readonly BotData[];
  readonly tests: readonly TestData[];
  readonly capacity: readonly LoadData[];
  readonly queue?: QueueData;
  readonly diff?: DiffData;
}
