// These types describe the page's data. Its script imports them too, so this file imports nothing.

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

/** A cell is one test on one bot. */
export interface CellData {
  /** This is the test's index in `tests`. */
  readonly test: number;
  /** This says where the test comes from, or why it does not run. */
  readonly note: TextId;
  /** These are indices in `rows`. */
  readonly rows: readonly number[];
  /** This is missing if the test is not swarmed. */
  readonly shards?: number;
  readonly experiment?: number;
  readonly exception?: 'modified' | 'removed';
  /** These lines say how the test differs from the base. */
  readonly changes?: readonly TextId[];
}

export interface BotData {
  readonly name: string;
  readonly waterfall: string;
  readonly cells: readonly CellData[];
}

export interface TestData {
  readonly name: string;
  /** These are the basic suites that hold the test. */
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
  readonly headline: string;
  readonly groups: readonly GroupData[];
  readonly drift?: { readonly title: string; readonly groups: readonly GroupData[] };
  readonly tasks: string;
  readonly capacity: readonly (readonly string[])[];
}

export interface ReportData {
  readonly title: string;
  readonly texts: readonly string[];
  readonly rows: readonly RowData[];
  readonly bots: readonly BotData[];
  readonly tests: readonly TestData[];
  readonly capacity: readonly { readonly dimensions: string; readonly tasks: number }[];
  readonly diff?: DiffData;
}
