/** When to give up on one method and turn to the next. Tests lower these to reach every method on small problems. */
export interface Thresholds {
  /** Annealing steps for each discipline, in the first run. */
  annealing: number;
  /** Pieces that may compete for one block in a relaxation. */
  pieces: number;
  /** Effort for one exact pricing of one block. */
  pricing: number;
  /** Effort for one attempt to close a gap by listing. */
  listing: number;
  /** Disciplines that clusters may share and still be joined by tables. */
  shared: number;
  /** Ways to choose who overflows that are tried one by one. */
  cases: number;
  /** Options times their periods, in a part that is bounded time by time. */
  multipliers: number;
  /** Disciplines that are bounded by vectors. */
  vectors: number;
}

export const DEFAULT_THRESHOLDS: Thresholds = {
  annealing: 400,
  pieces: 160,
  pricing: 1_000_000,
  listing: 10_000_000,
  shared: 9,
  cases: 200,
  multipliers: 150_000,
  vectors: 300,
};
