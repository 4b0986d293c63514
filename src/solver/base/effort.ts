/** What a search gives if it ran out of effort. It says nothing of what was not tried, so nothing is proved by it. */
export const CUT_SHORT = Symbol('cut short');

export type Limited<Answer> = Answer | typeof CUT_SHORT;

/** Counts the steps of a search that cannot pause. */
export class EffortLimit {
  spent = 0;

  constructor(private readonly limit: number) {}

  /** Only for a search to know when to stop. Its callers learn of it from its answer. */
  get isReached(): boolean {
    return this.spent > this.limit;
  }

  /** Every search that can stop early hands back its answer through this. */
  conclude<Answer>(answer: Answer): Limited<Answer> {
    return this.isReached ? CUT_SHORT : answer;
  }
}
