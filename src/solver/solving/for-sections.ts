// Where students choose sections, cost is not a sum over pairs. Times and sections are annealed
// together, and the lower bound comes from the clashes that no choice avoids. A small semester is
// proved by exhaustive search.
import { sum } from '../../model/common/collections.js';
import type { Enrolment } from '../../model/sectioning/enrolment.js';
import type { Glpk } from '../base/glpk.js';
import { using, type Method } from '../base/methods.js';
import { lengthening, type Clock } from '../base/pace.js';
import { forAtMost, interleave, measured, type Task } from '../base/task.js';
import { toolsByPart, type Tools, type ToolsFor } from '../base/tools.js';
import { leastCost, leastLosses } from '../bounds/counting.js';
import { isSmallEnough, proveExhaustively } from '../bounds/exhaustive.js';
import { SECTION_ANNEALING } from '../parameters/search.js';
import { SECTIONED_SOLVE, TIE_BREAKING } from '../parameters/solving.js';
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

/** The problem's pairs are those that no choice avoids. With `cohorts`, `lost` is minimised. */
export interface Sectioned {
  problem: Problem;
  enrolment: Enrolment;
  cohorts?: Cohort[];
  start?: Assignment;
}

export function* solveWithSections(
  sectioned: Sectioned,
  glpk: Glpk,
  seed: number,
  report: (progress: Progress) => void,
  thresholds: Thresholds = DEFAULT_THRESHOLDS,
  role: WorkerRole = ALONE,
): Task {
  const toolsFor = toolsByPart(glpk, seed, thresholds);
  if (role.index > 0) role.onDone?.();
  // Workloads count every pair, so their bound is invalid for the unavoidable pairs alone.
  const ofSurePairs = { ...sectioned.problem, workloads: undefined };
  yield* afterRules(ofSurePairs, toolsFor, report, role, (feasible, tell, own) =>
    new SectionedSolve(sectioned, feasible, toolsFor, tell, own).run(),
  );
}

export function figureOf(
  { problem, enrolment, cohorts }: Sectioned,
  feasible: Feasible,
): SectionedFigure {
  const { reduction, roomCheck } = feasible;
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
    private readonly feasible: Feasible,
    private readonly toolsFor: ToolsFor,
    report: (progress: Progress) => void,
    private readonly role: WorkerRole,
  ) {
    const { problem, start } = sectioned;
    const { witness } = feasible;
    this.figure = figureOf(sectioned, feasible);
    const { part } = this.figure.setting;
    this.isSmall = isSmallEnough(part);
    this.leavesTies = !this.isSmall && isTidiedLater(problem);
    // The enrolment's first sectioning is for the start, if there is one.
    this.incumbent = reportingIncumbent(this.figure, start ?? witness, { witness, report, role });
    this.tools = toolsFor([part.ids.length * (role.index + 1)]);
    this.annealing = new SectionAnnealing(this.figure, this.incumbent, this.tools.random, {
      isPolishing: start !== undefined && role.index === 0,
      breaksConflicts: role.index === 0,
    });
  }

  *run(): Task {
    const { figure, incumbent, role } = this;
    const { part } = figure.setting;
    const ofChoices = figure.leastCostOfChoices(part);
    incumbent.raiseBound(Math.max(this.boundByCounting(), ofChoices), 'counting');
    yield figure.takeEffort();

    const annealing = using('section-annealing', this.keepAnnealing());
    if (role.index > 0) return yield* annealing;
    const tasks = [annealing, this.boundByUnavoidablePairs(ofChoices), this.exhaust(false)];
    const { annealingWeight, boundWeight, exhaustiveWeight } = SECTIONED_SOLVE;
    yield* interleave(tasks, [annealingWeight, boundWeight, exhaustiveWeight], () => {
      this.takeOptimum();
      return incumbent.isProved;
    });
    if (!this.hasTies) return;
    yield* this.breakTies(TIE_BREAKING.effortAfterProof);
    yield* forAtMost(TIE_BREAKING.effortAfterProof, this.exhaust(true));
  }

  private get hasTies(): boolean {
    return !this.leavesTies && hasTiesToBreak(this.figure, this.incumbent);
  }

  private boundByCounting(): number {
    const { problem, cohorts } = this.sectioned;
    const { domains } = this.feasible.reduction;
    const { part } = this.figure.setting;
    const counted = cohorts
      ? sum(leastLosses(cohorts, part.geometry, domains))
      : leastCost(problem, domains);
    return counted + leastPriceOf(part.constraints, part.options);
  }

  /** Adopts another worker's optimal timetable, if there is one. */
  private takeOptimum(): void {
    const { figure, incumbent } = this;
    const optimum = this.role.takeOptimum?.();
    if (!optimum) return;
    incumbent.accept(figure.solutionOf(optimum.assignment, optimum.cost));
    incumbent.raiseBound(optimum.cost, incumbent.boundBy);
  }

  private *keepAnnealing(): Task {
    const { part, roomCheck } = this.figure.setting;
    if (part.options.every(({ length }) => length === 1)) return;
    const firstRounds = this.tools.thresholds.annealing / SECTION_ANNEALING.stepsPerRound;
    for (const pace of lengthening(firstRounds, SECTION_ANNEALING.runGrowth, this.clockForRuns())) {
      if (this.incumbent.isProved) return;
      const { result: last, effort } = yield* measured(this.annealing.run(pace));
      if (!roomCheck.hasRoomsFor(last)) yield this.offerWithRooms(last);
      yield* this.breakTies(TIE_BREAKING.shareOfRun * effort);
    }
  }

  /** Returns the clock for annealing, which keeps some time back if there are ties to break. */
  private clockForRuns(): Clock | undefined {
    const { secondsLeft } = this.role;
    const { part, tieBreaks } = this.figure.setting;
    if (this.isSmall || !secondsLeft) return undefined;
    const hasDislikes = part.options.some(options => options.some(({ dislike }) => dislike > 0));
    if (this.leavesTies || (tieBreaks.length === 0 && !hasDislikes)) return secondsLeft;
    const reserve = TIE_BREAKING.timeShare * secondsLeft();
    return () => secondsLeft() - reserve;
  }

  /** Breaks ties with the students' sections fixed. */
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
   * Raises the lower bound to the optimum over the unavoidable pairs plus `ofChoices`, the least
   * cost of the students' choices. Also offers the timetable of that optimum.
   */
  private *boundByUnavoidablePairs(ofChoices: number): Task {
    if (this.sectioned.cohorts) return;
    let cheapest: Assignment | undefined;
    const solving = minimiseCost(this.feasible, this.toolsFor, ({ bound, best }) => {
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

  /** Offers a timetable, repaired first if it lacks rooms. Returns the effort. */
  private offerWithRooms(assignment: Assignment, method?: Method): number {
    const { part, roomCheck } = this.figure.setting;
    const repaired = withRoomsRepaired(part, assignment, roomCheck);
    if (repaired) this.incumbent.offer(repaired, method);
    return assignment.length + this.figure.takeEffort();
  }
}

/**
 * Returns whether the final search near the earlier timetable can break the ties. That search
 * favours fewer moves, so it is relied on only if no choice has an avoided lesson.
 */
function isTidiedLater({ choices }: Problem): boolean {
  return choices.flat().every(({ avoided }) => avoided === 0);
}
