// The end of a solve: a timetable as good as the one found, which moves few classes from the earlier one.

import type { Placement } from '../../language/lowering/timetable.js';
import { movedBetween } from '../../report/changes.js';
import type { Problem } from '../../solver/problem/problem.js';
import type { Costed } from '../load/costing.js';
import { type NearbyOptions, neighbourhoodOf, searchNear } from '../../solver/search-near.js';
import { type Chosen, judgedAt, slackAt, recheck } from './recheck.js';

const MOST_SECONDS = 4;
const MOST_SHARE_OF_THE_TIME = 0.2;
/** The way to a timetable with fewer moves may pass through some with more. */
const SPARE_MOVES = 5;
const EFFORT = 2_400_000;

/** What the main search must leave of a time limit. */
export function secondsToMoveLeast(limit: number): number {
  return Math.min(MOST_SECONDS, MOST_SHARE_OF_THE_TIME * limit);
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
    : moves + SPARE_MOVES;
  const limits = {
    reference: reference.timetable,
    mostMoves,
  };
  const around = neighbourhoodOf(project, problem, limits, {
    assignment,
    timetable: placement.timetable,
  });
  const { assignment: nearer } = await searchNear(around, { ...options, effort: EFFORT });
  if (!nearer || nearer.every((pattern, id) => pattern === assignment[id])) return found;

  const own = judgedAt(project, problem, nearer, reference);
  // Where students compete for seats, that search only estimates a figure.
  if (own.value > found.value + slackAt(found.value)) return found;
  recheck(project, own, own.value, bound);
  return { ...own, isProved: found.isProved || own.value <= bound + slackAt(own.value) };
}
