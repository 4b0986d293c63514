/**
 * Limits at which the solver gives up one method for the next. Tests lower them to reach every
 * method on small problems.
 */
export interface Thresholds {
  /** Annealing steps for each discipline, in the first run. */
  annealing: number;
  /** Pieces that may compete for one block in a relaxation. */
  pieces: number;
  /** Effort for one exact pricing of one block. */
  pricing: number;
  /** Effort for one attempt to close a gap by enumeration. */
  listing: number;
  /** Disciplines that clusters may share and still be joined by tables. */
  shared: number;
  /** Ways to choose who overflows that are tried one by one. */
  cases: number;
  /** Lagrangian multipliers in a part: the periods of all its options. */
  multipliers: number;
  /** Disciplines in a part that gets a semidefinite relaxation. */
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
