import type { Test } from '../../config/model';
import { quote } from '../../support/wording';
import { at, type EntryRef, isString } from '../../syntax/value';
import type { Draft } from '../draft';
import { nameOf } from '../shared-steps';
import { dimensionsOf } from './finish';
import { CROS_POOLS, CROS_VM_BOARD } from './hardware';

/** Answers a substitution's questions about the test and the bot that it is expanded for. */
export class SubstitutionFacts {
  readonly test: Test;
  readonly name: string;
  readonly os: string | undefined;
  readonly telemetryName: string | undefined;

  constructor(
    private readonly draft: Draft,
    private readonly substitution: string,
    private readonly ref: EntryRef,
  ) {
    this.test = draft.test;
    this.name = nameOf(draft.test);
    this.os = draft.machine.get('os_type') ?? undefined;
    this.telemetryName = draft.test.get('telemetry_test_name');
  }

  get botName(): string {
    return this.draft.bot.name;
  }

  get isSkylab(): boolean {
    const { machine } = this.draft;
    return machine.get('browser_config') === 'cros-chrome' && machine.get('use_swarming') === false;
  }

  /**
   * Fails with what the substitution needs, at its own line or at the dimension that is to blame.
   */
  needs(what: string, dimension?: string): never {
    const dimensions = dimensionsOf(this.draft);
    const ref = dimension && dimensions?.has(dimension) ? at(dimensions, dimension) : this.ref;
    return this.draft.fail(ref, `${this.substitution} needs ${what}`);
  }

  requireOs(): string {
    return this.draft.require('os_type', this.substitution);
  }

  dimension(key: string): string | undefined {
    const dimensions = dimensionsOf(this.draft) ?? this.needs('a swarmed test with dimensions');
    return dimensions.get(key) ?? undefined;
  }

  gpus(): string[] {
    return this.dimension('gpu')?.split('|') ?? [];
  }

  desktopBoard(): string | undefined {
    return this.dimension('label-board') || undefined;
  }

  skylabBoard(): string {
    const board = this.test.get('cros_board');
    return isString(board) ? board : this.needs('"cros_board" on a Skylab bot');
  }

  crosBoard(): string {
    const pool = this.dimension('pool');
    if (!CROS_POOLS.some((known) => pool?.includes(known))) {
      this.needs(`a pool dimension with ${CROS_POOLS.map(quote).join(' or ')}`, 'pool');
    }
    return this.dimension('device_type') ?? CROS_VM_BOARD;
  }
}
