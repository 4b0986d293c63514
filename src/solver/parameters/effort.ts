// The rates that turn counted operations into effort. Effort is counted in steps of about a
// microsecond and stands in for the clock, so that a solve is repeatable. The rates are rough.
// Changing one shifts effort between tasks that run side by side, and so changes the results.

/** Operations in one step of effort. Each method counts its own kind, so the rates differ. */
export const OPERATIONS_PER_EFFORT = {
  /** Links read by a Kempe chain. */
  kempeChains: 150,
  /** Entries of the clash table read in pricing a relocation. */
  relocations: 400,
  /** Operations on students' timetables when a class moves. */
  classMoves: 150,
  /** Entries of the clash table read in pricing a class's patterns for its students. */
  classPricing: 300,
  /** Pairs of disciplines visited in counting the students that they share. */
  sharedStudents: 100,
  /** Transfers of a student that are attempted. */
  studentTransfers: 4,
  /** Options of a discipline that the breakout method tries to move. */
  breakoutOptions: 10,
  /** Links and students' choices read in the search near a timetable. */
  nearbySearch: 60,
} as const;

/** Operations that a larger piece of work counts as, at the rate of the method that does it. */
export const OPERATIONS = {
  /** A link that a relocation reads, which is slower than an entry of the clash table. */
  perRelocationLink: 4,
  /** A candidate of a relocation, apart from its clashes. */
  perRelocationCandidate: 10,
  /** A random draw in search of a discipline to swap with. */
  perSwapTry: 5,
  /** An update of one budget. */
  perBudgetUse: 2,
  /** Pricing one section against the rest of a student's timetable. */
  perStudentPrice: 12,
  /** Reading one discipline of a student's timetable. */
  perStudentDiscipline: 2,
  /** Each member of a constraint whose tally is updated, which is far slower than a link. */
  perConstraintMember: 30,
  /** Members charged for, at most, since a large constraint's tally never visits them all. */
  maxConstraintMembers: 40,
} as const;

/** Effort charged directly for a piece of work. */
export const EFFORT = {
  /** Setting up annealing again, so that even empty runs use up effort. */
  perRestart: 1000,
  /** An attempt at a Kempe chain, apart from the links that it reads. */
  perKempeChain: 0.5,
  /** An attempt at a relocation, apart from its operations. */
  perRelocation: 0.5,
  /** An attempt at an ejection chain, apart from its operations. */
  perEjectionChain: 3,
  /** A Kempe chain whose losses are counted, apart from its cohorts. */
  perLostChain: 5,
  /** Counting the options that one cohort loses. */
  perCohort: 0.5,
  /** Bounding the cost of one group of students who choose sections. */
  perStudentGroup: 10,
  /** A discipline that the breakout method tries to move, apart from its options. */
  perBreakoutMover: 2,
  /** An update of one constraint's tally in the breakout method. */
  perBreakoutTally: 0.3,
  /** A second of the time limit. A core does more, so the search usually ends repeatably. */
  perSecondOfSuggesting: 450_000,
} as const;
