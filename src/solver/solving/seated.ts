// Where counting does not settle the rooms, the search solves a looser problem. Each timetable that it finds is then seated,
// and one that cannot be is mended, and later ruled out. No timetable that has rooms is, so every bound stays true.
import type { Task } from '../base/task.js';
import { costOf, TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import type { Progress } from '../problem/progress.js';
import { withRoomsRepaired } from '../search/rooms/repair.js';
import type { Feasible } from './rules-first.js';

/** Effort that a search may spend on a timetable that has no rooms, in the hope of one that has. It grows with each new start. */
const FIRST_PATIENCE = 200_000;
const GROWTH_OF_PATIENCE = 1.5;

type Search = (legal: Feasible, report: (progress: Progress) => void) => Task;

/** Searches again and again, with more quotas each time, and reports only timetables that have rooms. */
export function* searchSeated(
  start: Feasible,
  search: Search,
  report: (progress: Progress) => void,
): Task {
  const { roomCheck } = start;
  let whole: Part | undefined;
  const mended = (assignment: Assignment): Progress['best'] => {
    const { reduction } = start;
    whole ??= reduction.partOf(reduction.unsettled, 'by anything');
    const seated = withRoomsRepaired(whole, assignment, roomCheck);
    if (!seated) return undefined;
    const own = whole.ids.map(id => seated[id]);
    return { assignment: seated, cost: reduction.settledCost + costOf(whole, own) };
  };
  let legal = start;
  let best: Progress['best'];
  let bound = 0;

  for (let patience = FIRST_PATIENCE; ; patience *= GROWTH_OF_PATIENCE) {
    let isSeated = true;
    let judged = '';
    const judge = (progress: Progress): void => {
      const found = progress.best!;
      if (found.assignment.join() !== judged) {
        judged = found.assignment.join();
        isSeated = roomCheck.canSeat(found.assignment);
        const usable = isSeated ? found : mended(found.assignment);
        // A tie goes to the search's own, which has weighed the dislikes.
        const cutoff = (best?.cost ?? Infinity) + (isSeated ? TOLERANCE : -TOLERANCE);
        if (usable && usable.cost <= cutoff) best = usable;
      }
      if (!best) return;
      bound = Math.min(best.cost, Math.max(bound, progress.bound));
      const isProved = bound >= best.cost - TOLERANCE;
      const { foundBy, boundBy } = progress;
      report({ status: isProved ? 'optimal' : 'feasible', bound, best, foundBy, boundBy });
    };

    const task = search(legal, judge);
    let wasted = 0;
    for (const effort of task) {
      wasted = isSeated ? 0 : wasted + effort;
      if (wasted > patience) break;
      yield effort;
    }
    if (isSeated) return;
    const { reduction, witness } = legal;
    legal = {
      roomCheck,
      reduction: reduction.narrowedTo(reduction.domains, roomCheck.takeQuotas()),
      witness: best?.assignment ?? witness,
    };
    yield 1;
  }
}
