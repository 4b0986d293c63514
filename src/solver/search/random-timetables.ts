// Legal timetables drawn at random, to tell what keeping the rules alone would give.
import { maxBy } from '../../model/common/collections.js';
import { seededRandom } from '../../model/common/random.js';
import type { Timetable } from '../../model/semester.js';
import { sameTimes } from '../../model/time/week.js';
import { resultOf } from '../base/task.js';
import { Geometry } from '../problem/geometry.js';
import type { Assignment } from '../problem/part.js';
import type { Choice, Problem } from '../problem/problem.js';
import { limitsOf } from '../problem/quota.js';
import { Reduction } from '../stating/reduce.js';
import { annealByChains } from './pair-annealing.js';
import { withRoomsRepaired } from './rooms/repair.js';
import { RoomCheck } from './rooms/room-check.js';

const STEPS_EACH = 150;
/** For prices between 0 and 1. */
const [HOT, COLD] = [0.5, 0.02];

/**
 * Each draw gives every pattern a random price and anneals towards the cheapest, so it hardly depends on `legal`, where it starts.
 * Only the disciplines in overflow stay there. A draw is undefined if it has no rooms.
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
  const run = { steps: STEPS_EACH, hot: HOT, cold: COLD };

  return seed => {
    const random = seededRandom(seed);
    for (const options of part.options) for (const option of options) option.cost = random();
    const own = part.ids.map(id => start[id]);
    const { assignment } = resultOf(annealByChains(part, own, random, run));
    const drawn = [...start];
    for (const [at, id] of part.ids.entries()) drawn[id] = assignment[at];
    return roomCheck.canSeat(drawn) ? drawn : withRoomsRepaired(part, drawn, roomCheck);
  };
}

/** What stands for no discipline, such as a lesson's site, takes the choice that the saved timetable prefers. */
function choicesIn({ choices, classOf, patterns }: Problem, timetable: Timetable): Choice[] {
  const taken = choices.map(own => maxBy(own, ({ dislike }) => -dislike));
  for (const [index, id] of classOf.entries())
    taken[id] =
      choices[id].find(({ pattern }) => sameTimes(patterns[pattern], timetable[index])) ??
      taken[id];
  return taken;
}
