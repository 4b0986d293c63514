// Where students choose sections, cost is no sum over pairs. Times and sections are annealed together, and the bound
// comes from what no choice changes. A small semester is proved by trying everything.
import { sum } from '../../model/common/collections.js';
import type { Enrolment } from '../../model/sectioning/enrolment.js';
import type { Glpk } from '../base/glpk.js';
import { using, type Method } from '../base/methods.js';
import { lengthening, type Clock } from '../base/pace.js';
import { forAtMost, interleave, measured, type Task } from '../base/task.js';
import { toolsByPart, type Tools, type ToolsFor } from '../base/tools.js';
import { leastCost, leastLosses } from '../bounds/counting.js';
import { isSmallEnough, proveExhaustively } from '../bounds/exhaustive.js';
import { DEFAULT_THRESHOLDS, type Thresholds } from '../parameters/thresholds.js';
import type { Cohort } from '../problem/cohorts.js';
import { leastPriceOf } from '../problem/constraint.js';
import { Incumbent } from '../problem/incumbent.js';
import { type Assignment } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import { ALONE, type Progress, type WorkerRole } from '../problem/progress.js';
import { SectionedFigure, sectionedSettingOf } from '../search/objectives/sections.js';
import { withRoomsRepaired } from '../search/rooms/repair.js';
import { SectionAnnealing } from '../search/section-annealing.js';
import { hasTiesToBreak, reportingIncumbent } from './as-one-part.js';
import { minimiseCost } from './for-cost.js';
import { afterRules, type Feasible } from './rules-first.js';
import { breakTies } from './tie-break.js';

/** The problem's pairs are those that no choice avoids. With `cohorts`, the figure is the options lost. */
export interface Sectioned {
  problem: Problem;
  enrolment: Enrolment;
  cohorts?: Cohort[];
  start?: Assignment;
}

const STEPS_IN_A_TURN = 10;
const GROWTH = 3;
const SHARE_OF_A_RUN_ON_TIES = 0.05;
const SHARE_OF_THE_TIME_ON_TIES = 0.1;
const EFFORT_ON_TIES = 1_000_000;
/** Shares of the first worker's effort. The others only anneal. */
const [TO_ANNEAL, TO_BOUND, TO_TRY_EVERYTHING] = [3, 1, 5];

export function* solveWithSections(
  sectioned: Sectioned,
  glpk: Glpk,
  seed: number,
  report: (progress: Progress) => void,
  thresholds: Thresholds = DEFAULT_THRESHOLDS,
  rank: WorkerRole = ALONE,
): Task {
  const toolsFor = toolsByPart(glpk, seed, thresholds);
  if (rank.index > 0) rank.onDone?.();
  // Counting is of all the pairs, so it is no bound for a search of only those that no choice avoids.
  const ofSurePairs = { ...sectioned.problem, workloads: undefined };
  yield* afterRules(ofSurePairs, toolsFor, report, rank, (legal, tell, own) =>
    new SectionedSolve(sectioned, legal, toolsFor, tell, own).run(),
  );
}

export function figureOf(
  { problem, enrolment, cohorts }: Sectioned,
  legal: Feasible,
): SectionedFigure {
  const { reduction, roomCheck } = legal;
  const countsLosses = cohorts !== undefined;
  return new SectionedFigure(
    sectionedSettingOf(problem, enrolment, reduction, roomCheck, countsLosses),
  );
}

class SectionedSolve {
  private readonly figure: SectionedFigure;
  private readonly incumbent: Incumbent;
  private readonly annealing: SectionAnnealing;
  private readonly tools: Tools;
  private readonly isSmall: boolean;
  /** The search near the earlier timetable, which ends the solve, will break the ties. */
  private readonly leavesTies: boolean;

  constructor(
    private readonly sectioned: Sectioned,
    private readonly legal: Feasible,
    private readonly toolsFor: ToolsFor,
    report: (progress: Progress) => void,
    private readonly rank: WorkerRole,
  ) {
    const { problem, start } = sectioned;
    const { witness } = legal;
    this.figure = figureOf(sectioned, legal);
    const { part } = this.figure.setting;
    this.isSmall = isSmallEnough(part);
    this.leavesTies = !this.isSmall && isTidiedLater(problem);
    // The enrolment's first sectioning is for the start, if there is one.
    this.incumbent = reportingIncumbent(this.figure, start ?? witness, { witness, report, rank });
    this.tools = toolsFor([part.ids.length * (rank.index + 1)]);
    this.annealing = new SectionAnnealing(this.figure, this.incumbent, this.tools.random, {
      isPolishing: start !== undefined && rank.index === 0,
      isBold: rank.index === 0,
    });
  }

  *run(): Task {
    const { figure, incumbent, rank } = this;
    const { part } = figure.setting;
    const ofChoices = figure.leastCostOfChoices(part);
    incumbent.raiseBound(Math.max(this.boundByCounting(), ofChoices), 'counting');
    yield figure.takeEffort();

    const annealing = using('section-annealing', this.keepAnnealing());
    if (rank.index > 0) return yield* annealing;
    const tasks = [annealing, this.boundByUnavoidablePairs(ofChoices), this.exhaust(false)];
    yield* interleave(tasks, [TO_ANNEAL, TO_BOUND, TO_TRY_EVERYTHING], () => {
      this.takeOptimum();
      return incumbent.isProved;
    });
    if (!this.hasTies) return;
    yield* this.breakTies(EFFORT_ON_TIES);
    yield* forAtMost(EFFORT_ON_TIES, this.exhaust(true));
  }

  private get hasTies(): boolean {
    return !this.leavesTies && hasTiesToBreak(this.figure, this.incumbent);
  }

  private boundByCounting(): number {
    const { problem, cohorts } = this.sectioned;
    const { domains } = this.legal.reduction;
    const { part } = this.figure.setting;
    const counted = cohorts
      ? sum(leastLosses(cohorts, part.geometry, domains))
      : leastCost(problem, domains);
    return counted + leastPriceOf(part.constraints, part.options);
  }

  /** Takes another worker's timetable that is proved the best, if there is one. */
  private takeOptimum(): void {
    const { figure, incumbent } = this;
    const optimum = this.rank.takeOptimum?.();
    if (!optimum) return;
    incumbent.accept(figure.solutionOf(optimum.assignment, optimum.cost));
    incumbent.raiseBound(optimum.cost, incumbent.boundBy);
  }

  private *keepAnnealing(): Task {
    const { part, roomCheck } = this.figure.setting;
    if (part.options.every(({ length }) => length === 1)) return;
    const firstRounds = this.tools.thresholds.annealing / STEPS_IN_A_TURN;
    for (const pace of lengthening(firstRounds, GROWTH, this.clockForRuns())) {
      if (this.incumbent.isProved) return;
      const { result: last, effort } = yield* measured(this.annealing.run(pace));
      if (!roomCheck.hasRoomsFor(last)) yield this.offerWithRooms(last);
      yield* this.breakTies(SHARE_OF_A_RUN_ON_TIES * effort);
    }
  }

  /** Where there are ties to break, the last run ends soon enough for that. */
  private clockForRuns(): Clock | undefined {
    const { secondsLeft } = this.rank;
    const { part, tieBreaks } = this.figure.setting;
    if (this.isSmall || !secondsLeft) return undefined;
    const hasDislikes = part.options.some(options => options.some(({ dislike }) => dislike > 0));
    if (this.leavesTies || (tieBreaks.length === 0 && !hasDislikes)) return secondsLeft;
    const reserve = SHARE_OF_THE_TIME_ON_TIES * secondsLeft();
    return () => secondsLeft() - reserve;
  }

  /** The students stay in their sections meanwhile. */
  private *breakTies(effort: number): Task {
    const { figure, incumbent } = this;
    if (!this.hasTies) return;
    const held = this.annealing.partAroundIncumbent();
    const tied = new Incumbent(held, incumbent.assignment);
    yield* breakTies(held, figure.setting.tieBreaks, tied, this.tools, effort);
    incumbent.offer(tied.assignment);
    yield figure.takeEffort();
  }

  /**
   * The optimum of the pairs that no choice avoids is a bound, and what the choices must cost adds
   * to it. The timetable of that optimum is tried too.
   */
  private *boundByUnavoidablePairs(ofChoices: number): Task {
    if (this.sectioned.cohorts) return;
    let cheapest: Assignment | undefined;
    const solving = minimiseCost(this.legal, this.toolsFor, ({ bound, best }) => {
      cheapest = best?.assignment;
      this.incumbent.raiseBound(bound + ofChoices);
    });
    yield* using('unavoidable-pairs', solving);
    if (cheapest) yield this.offerWithRooms(cheapest, 'unavoidable-pairs');
  }

  private *exhaust(alsoTies: boolean): Task {
    if (this.isSmall)
      yield* using('exhaustive-search', proveExhaustively(this.figure, this.incumbent, alsoTies));
  }

  /** Moves a few lessons first, if the timetable lacks rooms. Returns the effort. */
  private offerWithRooms(assignment: Assignment, method?: Method): number {
    const { part, roomCheck } = this.figure.setting;
    const repaired = withRoomsRepaired(part, assignment, roomCheck);
    if (repaired) this.incumbent.offer(repaired, method);
    return assignment.length + this.figure.takeEffort();
  }
}

/** After a solve from an earlier timetable, the search near that one breaks the ties, but only among no more moves. */
function isTidiedLater({ choices }: Problem): boolean {
  return choices.flat().every(({ avoided }) => avoided === 0);
}
