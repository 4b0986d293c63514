// The end of a solve: a timetable as good as the one found, which moves few classes from the
// earlier one.

import type { Placement } from '../../language/lowering/timetable.js';
import { movedBetween } from '../../report/changes.js';
import { MOVING_LEAST } from '../../solver/parameters/search.js';
import type { Problem } from '../../solver/problem/problem.js';
import type { Costed } from '../load/costing.js';
import { type NearbyOptions, neighbourhoodOf, searchNear } from '../../solver/search-near.js';
import { type Chosen, judgedAt, slackAt, recheck } from './recheck.js';

/** Returns the seconds of a time limit that the main search must leave for this one. */
export function secondsToMoveLeast(limit: number): number {
  return Math.min(MOVING_LEAST.maxSeconds, MOVING_LEAST.timeShare * limit);
}

export async function movingLeast(
  project: Costed,
  problem: Problem,
  { found, reference, bound }: { found: Chosen; reference: Placement; bound: number },
  options: Omit<NearbyOptions, 'effort'>,
): Promise<Chosen> {
  const { assignment, placement } = found;
  const moves = movedBetween(project.semester, reference.timetable, placement.timetable).length;
  if (!assignment || moves === 0 || options.signal?.aborted) return found;

  const mostMoves = project.settings.near
    ? Math.max(moves, problem.allowedMoves)
    : moves + MOVING_LEAST.spareMoves;
  const limits = {
    reference: reference.timetable,
    mostMoves,
  };
  const around = neighbourhoodOf(project, problem, limits, {
    assignment,
    timetable: placement.timetable,
  });
  const { assignment: nearer } = await searchNear(around, {
    ...options,
    effort: MOVING_LEAST.effort,
  });
  if (!nearer || nearer.every((pattern, id) => pattern === assignment[id])) return found;

  const own = judgedAt(project, problem, nearer, reference);
  // Where students compete for seats, the search only estimates the figure, so it may be worse.
  if (own.value > found.value + slackAt(found.value)) return found;
  recheck(project, own, own.value, bound);
  return { ...own, isProved: found.isProved || own.value <= bound + slackAt(own.value) };
}
