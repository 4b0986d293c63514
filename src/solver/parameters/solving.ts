// Tuning values that divide effort among the methods and limit the size of a problem. Effort is
// counted in steps of about a microsecond (see effort.ts). A weight is a task's share of the
// effort, relative to the tasks that run beside it.

/** The search for a feasible timetable, before cost is minimised. */
export const RULES_FIRST = {
  /** Effort on cost before each count is proved least. Fewest moves leave little to choose. */
  effortBeforeProving: { overflow: 1_000_000, moves: 0 },
} as const;

/** The search for the statements that make a semester infeasible. */
export const WHY_NOT = {
  /** Effort per test once counting has found a cause. Less is quicker but may blame too much. */
  effortAfterCounting: 300_000,
} as const;

/** Annealing and proving one part. */
export const PART_SOLVE = {
  /** First runs, in multiples of `Thresholds.annealing`: a quick answer, then a good cutoff. */
  firstRuns: [0.25, 1],
  /** Length, in the same unit, of the first run beside the proof. Longer ends better, but later. */
  laterRunLength: 2,
  /**
   * Weight of a proof that is within reach, against annealing's 1. Out of reach, they are equal.
   */
  proofWeight: 4,
  /** The same where lessons fit no slots. Higher favours the lower bound over the timetable. */
  proofWeightWithNoSlots: 2,
} as const;

/** The order of the lower bounds on one part. */
export const PART_PROOF = {
  /** Effort that the best-suited method gets before the others start. Most proofs end within it. */
  headStart: 1_500_000,
  /** Least head start of the bound by courses, which starts slowly but ends far higher. */
  coursesHeadStart: 8_000_000,
  /** The same head start in effort per discipline, for large parts. */
  coursesHeadStartPerDiscipline: 50_000,
  /** Disciplines in a course, above which column generation seldom gives a bound. */
  maxCourseSize: 40,
  /** Pieces, and so rows, above which GLPK takes seconds over a program and cannot be paused. */
  maxPiecesWithNoSlots: 800,
  /** Relative gap below which the Lagrangian bound is skipped, since it seldom comes closer. */
  minGapForLagrangian: 0.05,
  /** Relative gap below which joining the courses is likely to finish before branch and price. */
  maxGapForJoining: 0.018,
  /** Weight of the likelier of those two, against the other's 1. */
  favouredWeight: 4,
  /**
   * Share of a cluster's members in another, above which they may merge instead of being joined.
   */
  maxClusterOverlap: 0.25,
  /** Share of `Thresholds.shared` that two such clusters may have in common and stay apart. */
  maxSharedByTwo: 0.5,
} as const;

/** Restarts of a search whose best timetable has no rooms. */
export const SEATED_SOLVE = {
  /** Effort spent waiting for a timetable with rooms, before a restart discards the search. */
  firstPatience: 200_000,
  /** Factor on that effort at each restart, so that long searches can finish. */
  patienceGrowth: 1.5,
} as const;

/** The first worker's tasks where students choose sections. The other workers only anneal. */
export const SECTIONED_SOLVE = {
  /** Weight of annealing, which finds most timetables. */
  annealingWeight: 3,
  /** Weight of the lower bound from unavoidable pairs. More leaves less for the timetable. */
  boundWeight: 1,
  /** Weight of exhaustive search, which runs only on a semester small enough to prove. */
  exhaustiveWeight: 5,
} as const;

/** The tasks under `minimize lost`. */
export const LOST_SOLVE = {
  /** Effort spent minimising cost first, which is a quick way to a good start. */
  firstEffortOnCost: 300_000,
  /** Weight of annealing on the losses, which every worker runs. */
  annealingWeight: 4,
  /** Weight of the solve for cost, which only one worker runs. */
  costWeight: 8,
  /** Weight of the lower bound by courses, which only one worker runs. */
  boundWeight: 8,
  /** Weight of exhaustive search, which runs only on a small semester. */
  exhaustiveWeight: 1,
  /** With sections, the share of the time spent on cost, which guides the search better. */
  timeShareOnCost: 0.8,
} as const;

/**
 * The search among equally cheap timetables. More effort breaks more ties but delays the answer.
 */
export const TIE_BREAKING = {
  /** Effort for each part, on top of as much as its proof took. */
  baseEffort: 2_000_000,
  /** Effort after the proof, where the figure is counted student by student. */
  effortAfterProof: 1_000_000,
  /** With sections, the effort after each annealing run, as a share of that run's. */
  shareOfRun: 0.05,
  /** With sections, the share of the time kept for ties after the last run. */
  timeShare: 0.1,
  /** The last temperature is one dislike divided by this, so that single dislikes decide. */
  coldDivisor: 10,
} as const;

/** Threads, and their messages to the host. */
export const WORKERS = {
  /** Workers, at most. A semester seldom has more large parts than shifts. */
  maxCount: 3,
  /** Heap of one worker. Past a limit only the worker ends; with none, the whole process would. */
  maxMegabytes: 2048,
  /** Wait before a helper's optimum goes to the part's owner, whose own result is repeatable. */
  graceMilliseconds: 1000,
  /** Workers in the search near a timetable. It is fixed, so the result is the same everywhere. */
  nearbyCount: 2,
  /**
   * Wait before a finished worker helps others. Most solves end sooner, and V8 can use the core.
   */
  restMilliseconds: 3000,
  /** Calls of `takeOptimum` per poll of the port, which takes about as long as a search step. */
  callsPerPoll: 16,
  /** Seconds before the deadline at which the last run ends, so that its report arrives in time. */
  spareSeconds: 0.15,
  /** Effort per discipline between reports, since each report copies the whole timetable. */
  effortBetweenReports: 50,
} as const;

/** Limits on memory, and on the work spent on one rule. */
export const PROBLEM_SIZE = {
  /** Patterns summed over all disciplines. Above this they are sampled, and nothing is proved. */
  maxChoices: 500_000,
  /** Entries, of 4 bytes, in the cache of block exchanges. Above this nothing is cached. */
  maxCachedImages: 20_000_000,
  /** Patterns above which no clash table is kept. It takes a byte for each pair. */
  maxPatternsInClashTable: 4000,
  /** Cached bit counts, at most, since the language server outlives many semesters. */
  maxCachedReaches: 10_000,
  /** Pairs of patterns tried to bound a rule on two disciplines. Above this its bound is 0. */
  maxPatternPairs: 2500,
  /** Unmet requests of a turma that are counted. More is slow, and two guide annealing enough. */
  maxRequestsLeftOut: 2,
  /** Standard deviations of spare rooms above which a capacity is omitted until it is exceeded. */
  spareRoomDeviations: 3,
} as const;

/** What the user is told after a solve that ran out of time. */
export const ADVICE = {
  /** Share of the search after which an improvement suggests that more time may help. */
  stillImprovingAfter: 0.6,
  /** Factor on the time limit that is suggested when no timetable was found. */
  longerTimeFactor: 4,
} as const;
