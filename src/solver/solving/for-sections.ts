// Where students choose sections, cost is no sum over pairs. Times and sections are annealed together, and the bound
// comes from what no choice changes. A small semester is proved by trying everything.
import { sum } from '../../model/common/collections.js';
import type { Enrolment } from '../../model/sectioning/enrolment.js';
import type { Glpk } from '../base/glpk.js';
import { DEFAULT_THRESHOLDS, type Thresholds } from '../parameters/thresholds.js';
import { lengthening, type Clock } from '../base/pace.js';
import { forAtMost, interleave, type Task } from '../base/task.js';
import { toolsByPart, type Tools, type ToolsFor } from '../base/tools.js';
import { JointAnnealing } from '../search/joint-annealing.js';
import {
  SectionedIncumbent,
  sectionedSettingOf,
  type SectionedSetting,
} from '../search/sectioned-incumbent.js';
import type { Cohort } from '../problem/cohorts.js';
import { leastPriceOf } from '../problem/constraint.js';
import { leastDislikeOf } from '../problem/dislikes.js';
import { Incumbent } from '../problem/incumbent.js';
import { type Assignment } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import { ALONE, progressOf, type Progress, type WorkerRole } from '../problem/progress.js';
import { leastCost, leastLosses } from '../bounds/counting.js';
import {
  forcedOnChoosers,
  isSmallEnough,
  tryEveryTimetable,
} from '../bounds/sectioned-exhaustion.js';
import { minimiseCost } from './for-cost.js';
import { afterRules, type Feasible } from './rules-first.js';
import { breakTies, leastDisliked } from './tie-break.js';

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
    searchWithSections(sectioned, legal, toolsFor, tell, own),
  );
}

function* searchWithSections(
  sectioned: Sectioned,
  legal: Feasible,
  toolsFor: ToolsFor,
  report: (progress: Progress) => void,
  rank: WorkerRole,
): Task {
  const { problem, cohorts, start } = sectioned;
  const isHelper = rank.index > 0;
  const setting = settingOf(sectioned, legal);
  const { part } = setting;
  setting.leavesTies = isTidiedLater(problem) && !isSmallEnough(part);
  const incumbent = new SectionedIncumbent(setting, ({ assignment, cost, bound, isProved }) => {
    const whole = { ids: part.ids, assignment, cost, bound, isProved: isProved && !isHelper };
    report(progressOf({ settledCost: 0, witness: legal.witness }, [whole]));
  });
  // The enrolment's first sectioning is for the start, if there is one.
  for (const assignment of [start ?? legal.witness, leastDisliked(part)])
    yield incumbent.consider(assignment);
  const { domains } = legal.reduction;
  const counted = cohorts
    ? sum(leastLosses(cohorts, part.geometry, domains))
    : leastCost(problem, domains);
  incumbent.raiseBound(counted + leastPriceOf(part.constraints, part.options));
  const forced = forcedOnChoosers(part, incumbent);
  incumbent.raiseBound(forced);

  const tools = toolsFor([part.ids.length * (rank.index + 1)]);
  const annealing = new JointAnnealing(incumbent, tools.random, {
    isPolishing: start !== undefined && !isHelper,
    isBold: rank.index === 0,
  });
  const searching = keepAnnealing(annealing, incumbent, tools, rank);
  if (isHelper) return yield* searching;
  const tasks = [
    searching,
    cohorts ? nothing() : boundWithoutChoices(legal, toolsFor, incumbent, forced),
    isSmallEnough(part) ? tryEveryTimetable(incumbent, false) : nothing(),
  ];
  yield* interleave(tasks, [TO_ANNEAL, TO_BOUND, TO_TRY_EVERYTHING], () => {
    const optimum = rank.takeOptimum?.();
    if (optimum) incumbent.adopt(optimum);
    return incumbent.isProved;
  });

  if (!hasTiesToBreak(incumbent)) return;
  yield* polish(annealing, incumbent, tools, EFFORT_ON_TIES);
  if (isSmallEnough(part)) yield* forAtMost(EFFORT_ON_TIES, tryEveryTimetable(incumbent, true));
}

/** After a solve from an earlier timetable, the search near that one breaks the ties, but only among no more moves. */
function isTidiedLater({ choices }: Problem): boolean {
  return choices.flat().every(({ avoided }) => avoided === 0);
}

function* nothing(): Task {}

export function settingOf(
  { problem, enrolment, cohorts }: Sectioned,
  { reduction, roomCheck }: Feasible,
): SectionedSetting {
  return sectionedSettingOf(problem, enrolment, reduction, roomCheck, cohorts !== undefined);
}

function* keepAnnealing(
  annealing: JointAnnealing,
  incumbent: SectionedIncumbent,
  tools: Tools,
  rank: WorkerRole,
): Task {
  const { part, roomCheck } = incumbent.setting;
  if (part.options.every(({ length }) => length === 1)) return;
  const clock = isSmallEnough(part) ? undefined : clockForRuns(incumbent, rank);
  for (const pace of lengthening(tools.thresholds.annealing / STEPS_IN_A_TURN, GROWTH, clock)) {
    if (incumbent.isProved) return;
    const run = annealing.run(pace);
    let spent = 0;
    let step = run.next();
    for (; !step.done; step = run.next()) {
      spent += step.value;
      yield step.value;
    }
    if (!roomCheck.hasRoomsFor(step.value)) yield incumbent.considerMended(step.value);
    yield* polish(annealing, incumbent, tools, SHARE_OF_A_RUN_ON_TIES * spent);
  }
}

/** Where there are ties to break, the last run ends soon enough for that. */
function clockForRuns(
  { setting }: SectionedIncumbent,
  { secondsLeft }: WorkerRole,
): Clock | undefined {
  const hasTies =
    setting.tieBreaks.length > 0 ||
    setting.part.options.some(options => options.some(({ dislike }) => dislike > 0));
  if (!secondsLeft || !hasTies || setting.leavesTies) return secondsLeft;
  const reserve = SHARE_OF_THE_TIME_ON_TIES * secondsLeft();
  return () => secondsLeft() - reserve;
}

function hasTiesToBreak({ setting, dislike }: SectionedIncumbent): boolean {
  return !setting.leavesTies && dislike > leastDislikeOf(setting.part, setting.tieBreaks);
}

/** Breaks ties while the students stay in their sections. */
function* polish(
  annealing: JointAnnealing,
  incumbent: SectionedIncumbent,
  tools: Tools,
  effort: number,
): Task {
  const { tieBreaks } = incumbent.setting;
  if (!hasTiesToBreak(incumbent)) return;
  const held = annealing.partAround(incumbent.assignment);
  const tied = new Incumbent(held, incumbent.assignment);
  yield* breakTies(held, tieBreaks, tied, tools, effort);
  yield incumbent.consider(tied.assignment);
}

/** The optimum of the pairs that no choice avoids is a bound, and what is `forced` on the choices adds to it. Its timetables are tried too. */
function* boundWithoutChoices(
  legal: Feasible,
  toolsFor: ToolsFor,
  incumbent: SectionedIncumbent,
  forced: number,
): Task {
  let cheapest: Assignment | undefined;
  yield* minimiseCost(legal, toolsFor, ({ bound, best }) => {
    cheapest = best?.assignment;
    incumbent.raiseBound(bound + forced);
  });
  if (cheapest) yield incumbent.considerMended(cheapest);
}
