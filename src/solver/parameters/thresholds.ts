// Limits at which the solver gives up one method for the next. They travel with each solve, so
// that tests can lower them to reach every method on small problems.

export const DEFAULT_THRESHOLDS = {
  /** Annealing steps for each discipline in a first run: enough for a cutoff near the optimum. */
  annealing: 400,
  /** Pieces that may compete for one block, beyond which exact pricing is out of reach. */
  pieces: 160,
  /** Effort for one exact pricing of one block, which cannot be paused. */
  pricing: 1_000_000,
  /** Effort for one attempt to close a gap by enumeration, before branching is tried instead. */
  enumeration: 10_000_000,
  /** Disciplines that joined clusters may share. The tables grow exponentially with them. */
  shared: 9,
  /** Ways to choose who overflows that are solved as cases. Each keeps a copy of the part. */
  cases: 200,
  /**
   * Lagrangian multipliers in a part, one for each period of each option. Every step visits all.
   */
  multipliers: 150_000,
  /** Disciplines in a semidefinite relaxation, whose proof takes time cubic in their number. */
  sdp: 300,
};

export type Thresholds = typeof DEFAULT_THRESHOLDS;
