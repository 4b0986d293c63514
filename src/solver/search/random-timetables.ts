// Feasible timetables drawn at random, as a baseline for what the rules alone would give.
import { maxBy } from '../../model/common/collections.js';
import { seededRandom } from '../../model/common/random.js';
import type { Timetable } from '../../model/semester.js';
import { sameTimes } from '../../model/time/week.js';
import { resultOf } from '../base/task.js';
import { RANDOM_TIMETABLES } from '../parameters/search.js';
import { Geometry } from '../problem/geometry.js';
import type { Assignment } from '../problem/part.js';
import type { Choice, Problem } from '../problem/problem.js';
import { limitsOf } from '../problem/quota.js';
import { Reduction } from '../stating/reduce.js';
import { annealByChains } from './pair-annealing.js';
import { withRoomsRepaired } from './rooms/repair.js';
import { RoomCheck } from './rooms/room-check.js';

/**
 * Returns a function that draws a timetable, or undefined if the draw has no rooms. Each draw gives
 * every option a random cost and anneals, so it hardly depends on `legal`, where it starts. The
 * same disciplines overflow in every draw.
 */
export function drawerOf(
  problem: Problem,
  legal: Timetable,
): (seed: number) => Assignment | undefined {
  const taken = choicesIn(problem, legal);
  const start = taken.map(({ pattern }) => pattern);
  const domains = problem.choices.map((own, id) =>
    own.filter(({ overflow }) => overflow === taken[id].overflow),
  );
  const geometry = new Geometry(problem.blocks, problem.patterns);
  const reduction = new Reduction(problem, geometry, domains, limitsOf(problem));
  const part = reduction.partOf(reduction.unsettled, 'by rules');
  const roomCheck = new RoomCheck(problem);

  return seed => {
    const random = seededRandom(seed);
    for (const options of part.options) for (const option of options) option.cost = random();
    const own = part.ids.map(id => start[id]);
    const { assignment } = resultOf(annealByChains(part, own, random, RANDOM_TIMETABLES));
    const drawn = [...start];
    for (const [at, id] of part.ids.entries()) drawn[id] = assignment[at];
    return roomCheck.canSeat(drawn) ? drawn : withRoomsRepaired(part, drawn, roomCheck);
  };
}

/**
 * Returns each discipline's choice in a timetable. An extra discipline, such as a lesson's site,
 * gets its least disliked choice.
 */
function choicesIn({ choices, classOf, patterns }: Problem, timetable: Timetable): Choice[] {
  const taken = choices.map(own => maxBy(own, ({ dislike }) => -dislike));
  for (const [index, id] of classOf.entries())
    taken[id] =
      choices[id].find(({ pattern }) => sameTimes(patterns[pattern], timetable[index])) ??
      taken[id];
  return taken;
}
