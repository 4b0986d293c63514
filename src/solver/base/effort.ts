/** The result of a search that ran out of effort. It proves nothing. */
export const CUT_SHORT = Symbol('cut short');

export type Limited<Answer> = Answer | typeof CUT_SHORT;

/** Counts the steps of a search that cannot pause. */
export class EffortLimit {
  spent = 0;

  constructor(private readonly limit: number) {}

  /** Tells a search when to stop. Callers must test the search's result for `CUT_SHORT` instead. */
  get isReached(): boolean {
    return this.spent > this.limit;
  }

  /**
   * Returns the answer, or `CUT_SHORT`. Every search that can stop early must return through it.
   */
  conclude<Answer>(answer: Answer): Limited<Answer> {
    return this.isReached ? CUT_SHORT : answer;
  }
}
