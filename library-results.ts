// What the library's functions return. These shapes are promised for good, as the functions are.

import type { PublicFinding as Finding } from './generator/findings/public-finding';
import type { Json, JsonObject } from './generator/syntax/plain';

export interface GenerateResult {
  /** False if a finding is an error. Nothing is written then. */
  readonly ok: boolean;
  readonly findings: readonly Finding[];
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
}

export interface CheckResult {
  readonly ok: boolean;
  readonly findings: readonly Finding[];
}

interface TestName {
  readonly kind: string;
  readonly name: string;
}

interface FieldChange {
  readonly path: readonly (string | number)[];
  readonly change: 'added' | 'removed' | 'changed';
  readonly before: Json;
  readonly after: Json;
}

interface BotName {
  readonly waterfall: string;
  readonly bot: string;
}

interface BotChanges {
  /** A renamed test is both added and removed. `fields` has its changes besides the name. */
  readonly added: readonly (TestName & {
    readonly renamed_from?: TestName;
    readonly fields?: readonly FieldChange[];
  })[];
  readonly removed: readonly (TestName & { readonly renamed_to?: TestName })[];
  readonly changed: readonly (TestName & { readonly fields: readonly FieldChange[] })[];
  readonly fields: readonly FieldChange[];
}

interface BotResult extends BotName, BotChanges {
  readonly status: 'added' | 'removed' | 'changed';
  /** A bot that is renamed, or moved to another waterfall, is both added and removed. */
  readonly renamed_from?: BotName;
  readonly renamed_to?: BotName;
  /** Comes with `renamed_from`: how the bot differs from the old one. */
  readonly changes?: BotChanges;
  /**
   * The entry is a difference between the JSON committed at the base and the base's own sources.
   */
  readonly drift?: true;
}

export interface DiffResult {
  readonly bots: readonly BotResult[];
  readonly capacity: readonly {
    readonly dimensions: JsonObject;
    readonly before: number;
    readonly after: number;
  }[];
  /** Each trybot whose bots or cost changed, with the tasks of one try job. */
  readonly trybots: readonly {
    readonly trybot: string;
    readonly before: number;
    readonly after: number;
    readonly cq: boolean;
  }[];
  /** The tasks of one commit-queue run, where there is a commit queue. */
  readonly cq?: { readonly before: number; readonly after: number };
}

interface Origin {
  readonly value: Json;
  readonly layer: string;
  readonly file: string | null;
  readonly line: number | null;
}

interface TracedOrigin extends Origin {
  readonly overrode?: readonly TracedOrigin[];
  readonly parts?: readonly TracedOrigin[];
}

/** The optional fields are there if the test runs. */
interface Run extends Partial<BotName> {
  readonly kind?: string;
  readonly test: JsonObject | null;
  readonly origins: readonly (TracedOrigin & { readonly path: readonly (string | number)[] })[];
  readonly removals?: readonly (Origin & { readonly key: string | number })[];
}

export interface ExplainResult extends Run {
  readonly runs: boolean;
  /** Further runs, as when several of a trybot's bots have the test. */
  readonly also?: readonly Run[];
  /** Why the test does not run. */
  readonly reasons: readonly {
    readonly message: string;
    readonly file: string;
    readonly line: number;
  }[];
}

export interface EditResult {
  /** The sources and JSON files that were written or deleted, or would be. */
  readonly files: readonly string[];
  readonly diff: DiffResult;
  /** Those that `check` did not have before. */
  readonly findings: readonly Finding[];
  readonly notes: readonly {
    readonly message: string;
    readonly file?: string;
    readonly line?: number;
  }[];
  readonly deleted_comments: readonly {
    readonly text: string;
    readonly file: string;
    readonly line: number;
  }[];
  /** Comes with `dryRun`. */
  readonly source_diff?: string;
}
