// A directory has thousands of tests. A failure that the next query would meet too must stop them.

export class CallError extends Error {
  constructor(
    message: string,
    /** gRPC's name for the failure. */
    readonly code?: string,
  ) {
    super(message);
  }
}

/** The query was not sent, and no later one will be. */
export class GaveUp extends Error {}

const MOST_FAILURES_IN_A_ROW = 8;

export class QueryGate {
  /** The first query of each pool goes alone, and gives the denial if there was one. */
  private readonly trials = new Map<string, Promise<CallError | undefined>>();
  private latestTrial: Promise<unknown> = Promise.resolve();
  private failuresInARow = 0;
  private hasGivenUp = false;

  /** Swarming grants rights by pool, so one pool's denial says nothing of another. */
  async pass<T>(pool: string, query: () => Promise<T>): Promise<T> {
    const trial = this.trials.get(pool);
    if (trial) {
      const denial = await trial;
      if (denial) throw denial;
      return this.send(query);
    }
    const result = this.latestTrial.then(() => this.send(query));
    const outcome = result.then(
      () => undefined,
      (thrown: unknown) => (hasCode(thrown, 'PERMISSION_DENIED') ? thrown : undefined),
    );
    this.trials.set(pool, outcome);
    this.latestTrial = outcome;
    return result;
  }

  private async send<T>(query: () => Promise<T>): Promise<T> {
    if (this.hasGivenUp) throw new GaveUp();
    try {
      const result = await query();
      this.failuresInARow = 0;
      return result;
    } catch (thrown) {
      if (hasCode(thrown, 'UNAUTHENTICATED') || ++this.failuresInARow >= MOST_FAILURES_IN_A_ROW)
        this.hasGivenUp = true;
      throw thrown;
    }
  }
}

function hasCode(thrown: unknown, code: string): thrown is CallError {
  return thrown instanceof CallError && thrown.code === code;
}
