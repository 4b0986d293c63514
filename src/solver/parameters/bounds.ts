// Tuning values of the methods in solver/bounds. They decide how fast a lower bound rises, never
// whether it is valid. Effort is counted in steps of about a microsecond. The rates of effort
// estimate running time, and so decide how methods that run side by side share it.

export const FEASIBILITY = {
  /** Temperatures and the cost of a broken rule, on a scale where one overflow or move costs 1. */
  annealing: { hot: 0.4, cold: 0.1, breachCost: 2 },
  /** Length of the first annealing run, in `thresholds.annealing`. Easy parts need no more. */
  firstRun: 1 / 4,
  /** Longest run, in the same unit, that tries to meet the counting bound and so spare GLPK. */
  longestRunToMeetCounting: 8,
  /** Variables above which annealing goes first: GLPK cannot be paused, and may never return. */
  mostVariables: 20_000,
  /** Run length, in `thresholds.annealing`, at which GLPK gets even a program that large. */
  longestRunBeforeGlpk: 32,
  /** Solves that add no-goods before other methods have a turn. Doubles with each turn. */
  firstNoGoodRounds: 8,
  /** Effort for branching when the no-goods were not enough. Doubles with each turn. */
  firstBranchingEffort: 200_000,
  /** Options above which a part counts as large, and starts with the breakout method. */
  manyOptions: 2000,
  /** Breakout rounds for a large part with constraints, which GLPK would learn only slowly. */
  breakoutRounds: 100,
  /** Steps for each discipline in a breakout round, in `thresholds.annealing`. */
  breakoutRun: 1 / 4,
  /** Effort, after each round, to prove that the hardest broken rule cannot be kept. */
  hardestRuleEffort: 200_000,
  /** Effort charged for solving one integer program, whatever its size. */
  effortPerSolve: 10_000,
} as const;

export const COLUMN_GENERATION = {
  /** Solves of the master problem in one relaxation: a stop for when convergence stalls. */
  mostRounds: 400,
  /** Rounds between exact pricings, which are slow but alone prove a lower bound. */
  roundsBetweenProofs: 10,
  /** Columns of a block that may enter in a round. More means fewer but slower rounds. */
  columnsPerRound: 12,
  /** Best columns at the box's centre kept for each row. More gives better duals, more slowly. */
  columnsPerRow: 4,
  /** Rounds for which a new or used column stays in the master problem, against cycling. */
  roundsKept: 2,
  /** Share of the gap that is not worth another round, since enumeration closes it. */
  negligibleShareOfGap: 0.03,
  /** The same, as a share of the cutoff. */
  negligibleShareOfCost: 0.001,
  /** First radius of the box on the duals, as a share of the cost per row. Wider is less stable. */
  firstRadius: 0.1,
  /** A box narrower than this share of the first tightens the convergence test in proportion. */
  narrowBox: 1 / 2,
  /** The box grows by `factor` when a round achieves this share of the predicted improvement. */
  widen: { above: 0.5, factor: 1.5 },
  /** The box shrinks by `factor` when the share achieved is this low: the bound fell. */
  shrink: { below: -1, factor: 0.8 },
  /** Best known columns of a block that heuristic pricing starts from, for variety. */
  pricingStarts: 3,
  /** Least gain, in cost, of a move in heuristic pricing, so that rounding cannot make it cycle. */
  leastPricingGain: 1e-4,
  /** Share of a column's pieces that another block must have for a copy to be worth keeping. */
  leastShareCopied: 1 / 2,
  /** Patterns of a discipline averaged for its first price. More is steadier but slower. */
  patternsSampled: 64,
  /** Added to the first price of a full turma's lessons, in multiples of the highest price. */
  fullTurmaPremium: 2,
  /** Cells (rows times variables) of the master problem that GLPK solves in a step of effort. */
  cellsPerEffort: 3,
  /** Effort charged for splitting a node of branch and price. */
  effortPerSplit: 100,
} as const;

export const ENUMERATION = {
  /** First slack above the bound, as a share of the best cost. Small, as work grows steeply. */
  firstSlack: 0.002,
  /** Factor from one slack to the next. Higher repeats less work, but may overshoot. */
  slackGrowth: 1.6,
  /** Divides the effort allowed where budgets or constraints make branching the better method. */
  looseEffortDivisor: 30,
  /** Effort for a node of the search for a block's element sets. */
  effortPerSetNode: 2,
  /** Effort for a node of the search for one given set's reduced cost. */
  effortPerPricingNode: 0.03,
  /** Effort to add a set to a partition. */
  effortPerSetTaken: 0.05,
  /** Sets tested for overlap in a step of effort. */
  overlapTestsPerEffort: 300,
  /** Effort to gather the elements left for a partition's last set. */
  effortPerLastSet: 0.5,
  /** Effort to turn a partition into groups. */
  effortPerPartition: 5,
  /** Effort for each discipline to set up a completion. */
  setupEffortPerDiscipline: 2,
  /** Effort for a node of a completion. */
  effortPerCompletionNode: 0.2,
  /** Patterns and budget uses that such a node reads in a step of effort. */
  readsPerEffort: 100,
} as const;

export const COURSES = {
  /** Annealing of a cluster before it is relaxed, in `thresholds.annealing`, to get a cutoff. */
  annealingRun: 1 / 2,
  /** First slack of a join table, as a share of the gap. Small, as most tables need no more. */
  firstShareOfGap: 1 / 8,
  /** Factor on the slack of a table that was too short. Higher repeats less, but may overshoot. */
  slackGrowth: 2,
  /** Effort for a node of the join. */
  effortPerNode: 1,
  /** Effort for each pattern tried at such a node. */
  effortPerPattern: 0.5,
} as const;

export const LAGRANGIAN = {
  /** Disciplines in a subproblem at first. More gives a higher bound, at exponential cost. */
  firstSubproblemSize: 16,
  /** Size factors by load (effort spent over the target), to steer each time towards the target. */
  resizing: [
    { loadBelow: 0.4, factor: 1.5 },
    { loadBelow: 0.8, factor: 1.2 },
    { loadBelow: 1.5, factor: 1 },
  ],
  /** The size factor at any higher load. */
  overloadedFactor: 0.85,
  /** Target effort for one time's subproblems in one step. Low at first, for an early bound. */
  firstTargetEffort: 50,
  /** Factor on that target after each round, which lets the subproblems grow. */
  targetEffortGrowth: 1.5,
  /** Multiple of the target at which a subproblem stops, and gives a weaker bound. */
  mostOverTarget: 20,
  /** Subgradient steps in the first round. More converges better, but delays larger subproblems. */
  firstSteps: 100,
  /** Steps added in each later round, as a share of the first round's. */
  stepsGrowth: 1 / 4,
  /** Steps in a branching node. Fewer, since it has its parent's warm start. */
  stepsInNode: 40,
  /** A round's first step length, as a multiple of the step scale. Shorter from a warm start. */
  stepLength: { first: 0.6, later: 0.2, inNode: 0.3 },
  /** A round's last step length, as a share of its first. Short steps let the bound settle. */
  lastShareOfLength: 0.03,
  /** A discipline's step scale, as a share of its weight, so that costly ones move faster. */
  shareOfWeight: 0.05,
  /** The least step scale, as a share of the typical cost, so that every discipline moves. */
  shareOfTypicalCost: 0.1,
  /** Share of the last direction that a step keeps, to damp zigzags. */
  momentum: 0.5,
  /** Share of a variable's average value that a step keeps. Higher is steadier, but lags. */
  usageMemory: 0.96,
  /** Added to a discipline's usage in grouping, so that unused ones still join their neighbours. */
  leastUsage: 0.01,
  /** In grouping, a conflict counts as the lighter discipline's weight divided by this. */
  conflictDivisor: 10,
  /** Rounds with no time split, after which branching is the way to raise the bound. */
  unsplitRoundsBeforeBranching: 2,
  /** The method gives up below this share of another method's bound. */
  hopelessShare: 0.8,
  /** Rounds that are spared that test, since the first subproblems are small. */
  graceRounds: 3,
  /** Added to a discipline's fractionality, so that weight decides among those with none. */
  leastFractionality: 0.05,
  /** Multipliers in all open nodes (hundreds of megabytes) above which search is depth first. */
  mostMultipliersKept: 2_000_000,
  /** Multipliers updated in a step of effort. */
  multipliersPerEffort: 20,
  /** Effort for each multiplier to set up a branching node. */
  nodeEffortPerMultiplier: 4,
} as const;

export const SDP = {
  /** Least dimension of the vectors. With fewer, the search settles on a far weaker bound. */
  fewestDimensions: 64,
  /** Dimensions for each vertex of a larger graph. More gives a higher bound but slower sweeps. */
  dimensionsPerVertex: 0.55,
  /** A conflict's first multiplier, in mean weights. Its own weight is infinite. */
  firstConflictMultiplier: 4,
  /** Step length of the multipliers, in mean weights. Longer is faster, but may oscillate. */
  stepLength: 0.1,
  /** Steps by which the vectors see the multipliers extrapolated, to damp oscillation. */
  lookahead: 10,
  /** A vector's pull to where it is, in mean weights for each vertex. More is steadier, slower. */
  firstInertiaPerVertex: 0.07,
  /** Factor on the inertia whenever a proof gives less than the best so far. */
  inertiaGrowth: 1.5,
  /** Sweeps between proofs, each of which takes several Cholesky factorisations. */
  sweepsBetweenProofs: 50,
  /** Proofs for one k-cut: a stop for when the search does not converge. */
  mostProofs: 30,
  /** Converged when a proof's gain plus its loss to the shift is below this share of the cost. */
  convergedShare: 0.0005,
  /** The first diagonal shift is the mean weight over this. Small, as a shift lowers the bound. */
  firstShiftDivisor: 100,
  /** Factor on a shift that was too small. Higher needs fewer tries, but bisects more coarsely. */
  shiftGrowth: 4,
  /** Bisections of the shift. Each costs a factorisation, and halves the uncertainty. */
  bisections: 14,
  /** Multiplications in a step of effort. */
  productsPerEffort: 700,
} as const;

export const SUBSET_SEARCH = {
  /** Open items below which looking for independent components is not worth its time. */
  fewestToSplit: 10,
  /** Effort for a node of the search. */
  effortPerNode: 0.06,
  /** Effort to read one open item. */
  effortPerItem: 0.008,
  /** Effort for each item to restore the order by gain. */
  sortEffortPerItem: 0.03,
} as const;

export const LOST_BY_COURSES = {
  /** Disciplines with a choice, above which the search would never leave its first levels. */
  mostOpenDisciplines: 60,
  /** Factor from one slack to the next. Higher repeats less work, but raises the bound seldom. */
  slackGrowth: 1.4,
  /** Factor by which symmetry may multiply a discipline's patterns before it is given up. */
  mostPatternGrowth: 4,
  /** Effort to compute one cohort's loss. */
  effortPerCohort: 0.25,
  /** Effort between pauses, each of which passes through every level of the recursion. */
  effortBetweenPauses: 1000,
} as const;

export const EXHAUSTIVE_SEARCH = {
  /** Decimal logarithm of the number of timetables beyond which the search would never end. */
  mostDigits: 16,
  /** Effort for each discipline at a node. */
  nodeEffortPerDiscipline: 5,
} as const;
