// Tuning values of the local searches. They affect speed and quality, never correctness. Effort is
// counted in steps of about a microsecond (see effort.ts). Unless a comment says otherwise, the
// "typical cost" is the mean of a part's nonzero costs.

/** Annealing by Kempe chains, where lessons fill slots. */
export const KEMPE_ANNEALING = {
  /**
   * First temperature, in typical costs. A hotter run explores more and keeps less of its start.
   */
  hot: 0.45,
  /** Attempts in a round, at most. Longer rounds have less overhead but pause less often. */
  maxAttemptsPerRound: 1000,
  /** Rounds in a run, at least, so that a short run still cools gradually. */
  minRounds: 20,
  /** Attempts per discipline between offers to the incumbent, which scores each from scratch. */
  attemptsBetweenOffers: 50,
  /** Times that the length of a run doubles. Longer runs end better but restart less often. */
  maxDoublings: 8,
  /** Scales a cool run's temperatures: in a dense part, costs far below the typical one decide. */
  coolRunFactor: 0.2,
  /** Length of a cool run, as a share of the ordinary run before it. */
  coolRunLength: 0.5,
  /** Index of the first run that a cool run follows, so that easy parts are spared them. */
  firstCoolRun: 3,
} as const;

/** Annealing by relocations, where most lessons fit no slot. */
export const RELOCATION_ANNEALING = {
  /** First temperature, as a share of a large clash cost. Hotter keeps less of the start. */
  hot: 0.7,
  /** Rounds between offers to the incumbent, which scores each from scratch. */
  roundsBetweenOffers: 30,
  /** Steps of `Thresholds.annealing` that a round counts as: a relocation prices many patterns. */
  stepsPerRound: 8,
  /** Ratio of each run's length to the last. Longer runs end better but restart less often. */
  runGrowth: 2,
} as const;

/** Shared by several kinds of annealing. */
export const ANNEALING = {
  /** Last temperature on pair costs, in typical costs. Colder separates smaller costs. */
  cold: 0.08,
  /** Longest run of `lengthening`, in first runs, so that every run cools in the end. */
  maxRunGrowth: 1000,
} as const;

/** One random number in [0, 1) picks the kind of move. Each `...Below` ends one kind's range. */
export const KEMPE_CHAINS = {
  /** Move one discipline and displace its rivals, which reaches patterns that no exchange does. */
  displaceBelow: 0.15,
  /**
   * Displace too if the target does not fill one block; else, under budgets, swap two disciplines.
   */
  irregularBelow: 0.5,
  /** A chain that follows conflicts only. */
  plainBelow: 0.6,
  /** A heavy chain, which also follows costly clashes. */
  heavyBelow: 0.97,
  /** A chain that starts with all of a discipline's neighbours. Above this, with the whole part. */
  neighboursBelow: 0.999,
  /** Mean cost, in temperatures, above which a heavy chain treats a clash as a conflict. */
  heavyCost: 14,
  /** Disciplines in a heavy chain. A longer one tends to swap two whole blocks, to no effect. */
  maxHeavyLength: 30,
  /** Patterns priced for a displaced discipline. More give better moves, but fewer of them. */
  maxPatternsTried: 16,
  /** Random draws, per block, to find a discipline to swap with. More draws fail less often. */
  swapTriesPerBlock: 4,
} as const;

/** Moves of one discipline, which may break conflicts at a price. */
export const RELOCATIONS = {
  /** Options priced in one move; more are sampled. More give better moves, but fewer of them. */
  maxCandidates: 60,
  /** Rise, in temperatures, above which a candidate's chance is too small to compute. */
  negligibleRise: 16,
  /** Least price of a broken conflict, in temperatures. Lower crosses conflicts more freely. */
  minConflictWeight: 0.7,
  /**
   * Share by which a conflict's extra weight grows each time it is found broken, to force repair.
   */
  weightGrowth: 0.3,
  /** Share of the extra weight lost each time it is found to hold, so it can be crossed again. */
  weightDecay: 0.05,
  /** Last share of the first run in which no conflict may be broken, so that it ends feasible. */
  firstStrictShare: 0.06,
  /** Factor on that share after a run that ended infeasible. */
  strictShareGrowth: 3,
} as const;

/** Annealing on times and sections together. */
export const SECTION_ANNEALING = {
  /** First temperature, as a share of a large cost of two disciplines clashing. */
  hot: 0.6,
  /** First temperature when polishing, in clashes of one student: low enough to keep the start. */
  warm: 0.5,
  /** Last temperature, in clashes of one student, so that single students decide at the end. */
  cold: 0.15,
  /** Rounds between offers to the incumbent. Each offer takes a pass over all the students. */
  roundsBetweenOffers: 8,
  /**
   * Steps of `Thresholds.annealing` that a round counts as, since it makes several kinds of move.
   */
  stepsPerRound: 10,
  /** Ratio of each run's length to the last. Longer runs end better but restart less often. */
  runGrowth: 3,
  /**
   * Kempe chains in a round, per movable discipline. More share the cost of repricing the pairs.
   */
  chainsPerDiscipline: 8,
  /**
   * Largest share of escapable clashes counted when drawing a pattern. Lower tries bolder moves.
   */
  maxShareUnescaped: 0.4,
  /** Steps to section the students of an offered timetable. More give a tighter cost, slowly. */
  sectioningSteps: 200_000,
} as const;

/** Transfers of students between sections. */
export const STUDENT_MOVES = {
  /**
   * First temperature, in clashes of one student. Noisier students would mislead the class moves.
   */
  hot: 0.2,
  /** Temperature near the end, in the same unit. The last round is greedy. */
  cold: 0.08,
  /**
   * Extra clashes that dropping a code costs at first, since a dropped code guides no class move.
   */
  dropSurcharge: 0.5,
  /** Transfers tried in a round, per request of a student. More leave less effort for the times. */
  attemptsPerRequest: 0.4,
} as const;

/** Annealing under `minimize lost`. */
export const LOST_ANNEALING = {
  /**
   * First temperatures of successive runs, in typical costs. Cool runs polish; warm ones explore.
   */
  hot: [0.08, 0.3, 0.15],
  /** Last temperature, in typical costs. Colder separates smaller losses. */
  cold: 0.04,
  /** Length of the first run, as a share of `Thresholds.annealing`: short, for a quick answer. */
  firstRunLength: 0.25,
  /** Ratio of run lengths from one cycle of temperatures to the next. */
  runGrowth: 2,
  /** Longest run, in multiples of `Thresholds.annealing`, so that every temperature recurs. */
  maxRunLength: 16,
  /** Rounds between offers. On a large campus, scoring one takes as long as a thousand attempts. */
  roundsBetweenOffers: 100,
  /** Attempts in a round. They are few because each counts the losses of many cohorts. */
  attemptsPerRound: 20,
  /** Skips a move whose pair cost rises by this many times (allowed rise + typical cost). */
  screeningFactor: 2,
  /** Irregular offers of a cohort whose subsets are enumerated, in exponential time. */
  maxIrregularOffers: 10,
} as const;

/** The breakout method. */
export const BREAKOUT = {
  /** Disciplines of a broken rule tried in one step. More give better steps, but fewer of them. */
  maxMovers: 4,
  /** Options tried for each discipline; more are sampled. The trade-off is the same. */
  maxOptionsTried: 100,
  /** Chance of taking a move that changes nothing, to cross plateaus. */
  sidewaysChance: 0.5,
  /** Chance of a random move after a step that made none, to leave traps that weights cannot. */
  kickChance: 0.005,
  /** Weight increases, per discipline, between decays, which let recent breaches dominate. */
  increasesBetweenDecays: 2,
  /** Share of each weight above 1 that survives a decay. Higher remembers for longer. */
  weightRetention: 0.8,
  /** Steps between yields. More have less overhead, but keep other tasks waiting. */
  stepsPerPause: 50,
} as const;

/** The search for a timetable with no clash. Its `patience` multiplies both limits. */
export const CLEARING = {
  /** Breakout steps, per discipline, between checks on progress. */
  stepsPerBatch: 10,
  /** Limit on batches, since a timetable with no clash may not exist. */
  maxBatches: 200,
  /** Limit on clashes per discipline after one batch. After n batches it is n times lower. */
  maxClashesLeft: 0.5,
  /** Clashes per discipline at or below which annealing stops to try clearing again. */
  nearlyClear: 0.1,
  /** Patience of such a retry. It doubles whenever the annealing runs do. */
  retryPatience: 2,
} as const;

/**
 * Repair of a timetable that lacks rooms. Higher limits repair more often, but fail more slowly.
 */
export const ROOM_REPAIR = {
  /** Passes, each of which moves one discipline of every group of lessons that lacks rooms. */
  maxPasses: 40,
  /** Lessons of one group that are considered for the move. */
  maxMovers: 8,
  /** Patterns, cheapest first, in which each of them looks for a room. */
  maxPatterns: 200,
  /** Factor on the steps allowed for assigning rooms, after a check that was inconclusive. */
  seatingStepsGrowth: 2,
} as const;

/** Annealing on random option costs between 0 and 1, to draw a feasible timetable. */
export const RANDOM_TIMETABLES = {
  /** Attempts per discipline. More make a draw depend less on its start. */
  steps: 150,
  /** First temperature: about a mean cost, so that the start is forgotten. */
  hot: 0.5,
  /** Last temperature: low enough for the random costs to decide. */
  cold: 0.02,
} as const;

/** Annealing near a reference timetable. */
export const NEARBY_SEARCH = {
  /** Runs, at least, since each tries a different temperature and start. */
  minRuns: 6,
  /** Effort of one run, at most. More effort buys more runs, not longer ones. */
  maxEffortPerRun: 400_000,
  /** Total effort per option of the problem, at most, so that a small semester ends early. */
  maxEffortPerOption: 4000,
  /** Highest temperature, as a share of what one move might save. Hotter strays further. */
  hot: 0.2,
  /** Factor by which a run cools steadily. Also the range of the random first temperatures. */
  cooling: 5,
  /** Last share of a run, in which it cools much faster to settle on a local optimum. */
  quenchShare: 0.2,
  /** Further factor by which the temperature and the price of a move fall in the quench. */
  quenchCooling: 100,
  /** Further factor on the temperature alone, so that moves and dislikes settle ties in cost. */
  tieCooling: 20,
  /** Price of a moved class, in temperatures: few move while hot, and cost decides when cold. */
  movePrice: 2,
  /** Attempts in a round. Each round recomputes the cost that every class is involved in. */
  attemptsPerRound: 50,
  /** Price, in moves, of a lesson at an avoided time or a stranded section: worth a few moves. */
  dislikePrice: 3,
  /** Price, in moves, of a gap in someone's day. It is small, since gaps only break ties. */
  gapPrice: 0.1,
  /** Gaps that count as much as a day that the teacher or turma did not have before. */
  gapsPerNewDay: 2,
} as const;

/** The moves of the search near a timetable. Each `...Below` ends a range of one random number. */
export const EJECTION_CHAINS = {
  /** Links in a chain. Longer chains repair more, but are slower and seldom accepted. */
  maxLength: 6,
  /** Start with a class drawn in proportion to its cost, which has most to gain. */
  costlyBelow: 0.45,
  /** Start with a class that has moved, to revise that move. Above this, with any class. */
  movedBelow: 0.8,
  /** Patterns drawn for the first class in search of a free one. Few, so that it often ejects. */
  firstPatternTries: 2,
  /** The same for an ejected class. More, so that the chain tends to end. */
  ejectedPatternTries: 8,
  /** Chance that a moved class, or its room, returns to the reference, which saves a move. */
  homeChance: 0.5,
  /** Chance that an ejected class takes the pattern just vacated, which is likely to be free. */
  swapChance: 0.6,
  /** Chance that the first class swaps with one at its new pattern, even if the two may clash. */
  unforcedSwapChance: 0.15,
  /** Chance of repairing a constraint by ejecting a member that overlaps the class moved. */
  overlapChance: 0.6,
} as const;

/** Suggested changes to a timetable. */
export const SUGGESTIONS = {
  /** Classes in one step, at most. Each has a teacher who must agree before the step can happen. */
  maxStepSize: 4,
  /** Subsets of one size tried as a step, at most. More find better steps, slowly. */
  maxSubsets: 250,
  /** Timetables of a run that are cut into steps, which is slow. */
  shortlistSize: 8,
  /** Seconds whose effort is spent when no time limit is given, however slow the machine. */
  defaultSeconds: 2.5,
  /** Disciplines moved in all, unless the user says otherwise. More save more, but disturb more. */
  defaultMoves: 10,
  /** Seconds after which a slow machine is stopped, when no time limit is given. */
  maxSeconds: 30,
} as const;

/** The search for an equally good timetable with fewer moves, which ends a solve. */
export const MOVING_LEAST = {
  /** Share of the time limit reserved for it, which the main search loses. */
  timeShare: 0.2,
  /** Seconds reserved, at most, since its effort is fixed. */
  maxSeconds: 4,
  /** Effort of each worker. A fixed amount makes the result repeatable. */
  effort: 2_400_000,
  /** Moves allowed beyond the solve's own: the way to fewer moves may pass through more. */
  spareMoves: 5,
} as const;
