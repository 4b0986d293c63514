// Suggests the few changes to a timetable that save most, in order. The model checks and scores
// every step again.
import type { Stage } from '../../report/suggestions.js';
import { t } from '@vscode/l10n';
import type { Placement } from '../../language/lowering/timetable.js';
import { penaltyOf, constraintsOf } from '../../model/checking/constraints.js';
import { violationsOf } from '../../model/checking/violations.js';
import { plural } from '../../model/common/wording.js';
import { roundCost } from '../../model/costs/costs.js';
import { figureOf } from '../../model/costs/figures.js';
import { needingRooms } from '../../model/rooms/needs.js';
import { roomsAfterMoves } from '../../model/rooms/plan.js';
import { type Suggestions, suggestionOf } from '../../report/suggestions.js';
import { nearbySettingOf } from '../../solver/nearby/setting.js';
import { stepsTo } from '../../solver/nearby/steps.js';
import { EFFORT } from '../../solver/parameters/effort.js';
import { SUGGESTIONS } from '../../solver/parameters/search.js';
import type { Assignment } from '../../solver/problem/part.js';
import { type Problem, timetableOf, roomDemandAt } from '../../solver/problem/problem.js';
import type { Costed } from '../load/costing.js';
import { fileError, type Diagnostic } from '../load/diagnostics.js';
import { unplacedIn } from '../evaluate/baseline-timetable.js';
import { type NearbyOptions, neighbourhoodOf, searchNear } from '../../solver/search-near.js';
import { excessOf } from '../load/prepare.js';
import type { Loaded } from '../load/project.js';
import type { Scored } from '../evaluate/score-file.js';
import { problemFrom } from '../../solver/stating/cached.js';

export const USUAL_MOVES: number = SUGGESTIONS.defaultMoves;
export const MOST_SECONDS: number = SUGGESTIONS.maxSeconds;

export interface SuggestOptions extends Pick<NearbyOptions, 'signal'> {
  /** The most disciplines to move, in all the steps. */
  moves?: number;
  seconds?: number;
}

export interface Suggested {
  suggestions: Suggestions;
  /** The timetable as it is, and then after each step. */
  stages: (Stage & { cost: number })[];
}

export async function suggest(scored: Scored, options: SuggestOptions): Promise<Loaded<Suggested>> {
  const { project, report, timetable, rooms } = scored;
  const { semester, costs, settings } = project;
  const { moves = USUAL_MOVES, seconds = MOST_SECONDS } = options;
  const objection = excessOf(project) ?? lackOfLines(scored);
  if (objection) return { diagnostics: [objection] };

  const problem = problemFrom(project, { near: timetable, saved: timetable, rooms });
  const around = neighbourhoodOf(project, problem, { reference: timetable, mostMoves: moves });
  const effort = (options.seconds ?? SUGGESTIONS.defaultSeconds) * EFFORT.perSecondOfSuggesting;
  const { assignment: target, isCutShort } = await searchNear(around, {
    ...options,
    seconds,
    effort,
    seed: settings.seed,
  });
  const assignments = target
    ? stepsTo(nearbySettingOf(problem, around.nearby, around.enrolment)!, target).steps
    : [];
  const isBroken = report.violations.length > 0;
  const stages = checkedStages(
    scored,
    problem,
    isBroken && target && assignments.length === 0 ? [target] : assignments,
  );
  if (isBroken && stages.length === 1) {
    const message = t`This timetable breaks a rule, and no way was found to mend it in ${plural(moves, t`move`, t`moves`)}. Solve it, or correct it first.`;
    return { diagnostics: [fileError(scored.file, 'suggest/no-repair', message)] };
  }
  const suggestions = {
    figure: settings.figure,
    value: stages[0].value,
    hasCosts: report.hasCosts,
    isCutShort,
    isFromCurriculum: costs.areOfRetakes ?? false,
    steps: stages
      .slice(1)
      .map((stage, at) => suggestionOf(semester, costs, [stages[at], stage], isBroken && at === 0)),
  };
  return { value: { suggestions, stages }, diagnostics: [] };
}

function lackOfLines({ project, timetable, file }: Scored): Diagnostic | undefined {
  if (unplacedIn(project.semester, timetable) === 0) return undefined;
  const message = t`Changes can be suggested only to a timetable that places every discipline. Solve it, or add the missing lines.`;
  return fileError(file, 'suggest/incomplete', message);
}

/** Returns the stages. A step that breaks a rule or saves nothing is merged into the next. */
function checkedStages(
  scored: Scored,
  problem: Problem,
  assignments: Assignment[],
): Suggested['stages'] {
  const { project, report } = scored;
  const { semester } = project;
  const stages = [stageOf(project, scored)];
  const namesRooms = scored.rooms.some(({ length }) => length > 0) || problem.sites !== undefined;
  for (const assignment of assignments) {
    const last = stages.at(-1)!;
    const timetable = timetableOf(problem, assignment);
    const rooms = namesRooms
      ? roomsAfterMoves(semester, timetable, last, roomDemandAt(problem, assignment))
      : last.rooms;
    const isRoomless =
      namesRooms && needingRooms(semester).some(({ index }) => rooms[index].length === 0);
    if (isRoomless || violationsOf(semester, timetable, rooms).length > 0) continue;
    const stage = stageOf(project, { timetable, rooms });
    const isARepair = stages.length === 1 && report.violations.length > 0;
    if (isARepair || stage.value < last.value) stages.push(stage);
  }
  return stages;
}

function stageOf(
  { semester, costs, settings }: Costed,
  { timetable, rooms }: Placement,
): Suggested['stages'][number] {
  const penalty = roundCost(penaltyOf(constraintsOf(semester), timetable, rooms));
  const value = roundCost(figureOf(costs, settings.figure, timetable) + penalty);
  return { timetable, rooms, value, penalty, cost: roundCost(figureOf(costs, 'cost', timetable)) };
}
