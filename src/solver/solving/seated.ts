// Lazy constraints for rooms. Where capacities do not guarantee rooms, the search solves a
// relaxation, and each timetable that it finds is checked. One with no rooms is repaired, and later
// cut off. No cut excludes a timetable that has rooms, so every lower bound stays valid.
import type { Task } from '../base/task.js';
import { SEATED_SOLVE } from '../parameters/solving.js';
import { costOf, TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import type { Progress } from '../problem/progress.js';
import { withRoomsRepaired } from '../search/rooms/repair.js';
import type { Feasible } from './rules-first.js';

type Search = (feasible: Feasible, report: (progress: Progress) => void) => Task;

/** Restarts the search with more cuts each time, and reports only timetables that have rooms. */
export function* searchSeated(
  start: Feasible,
  search: Search,
  report: (progress: Progress) => void,
): Task {
  const { roomCheck } = start;
  let whole: Part | undefined;
  const repaired = (assignment: Assignment): Progress['best'] => {
    const { reduction } = start;
    whole ??= reduction.partOf(reduction.unsettled, 'by anything');
    const seated = withRoomsRepaired(whole, assignment, roomCheck);
    if (!seated) return undefined;
    const own = whole.ids.map(id => seated[id]);
    return { assignment: seated, cost: reduction.settledCost + costOf(whole, own) };
  };
  let feasible = start;
  let best: Progress['best'];
  let bound = 0;

  for (let patience = SEATED_SOLVE.firstPatience; ; patience *= SEATED_SOLVE.patienceGrowth) {
    let isSeated = true;
    let judged = '';
    const judge = (progress: Progress): void => {
      const found = progress.best!;
      if (found.assignment.join() !== judged) {
        judged = found.assignment.join();
        isSeated = roomCheck.canSeat(found.assignment);
        const usable = isSeated ? found : repaired(found.assignment);
        // On a tie, an unrepaired timetable wins, since the search has weighed its dislikes.
        const cutoff = (best?.cost ?? Infinity) + (isSeated ? TOLERANCE : -TOLERANCE);
        if (usable && usable.cost <= cutoff) best = usable;
      }
      if (!best) return;
      bound = Math.min(best.cost, Math.max(bound, progress.bound));
      const isProved = bound >= best.cost - TOLERANCE;
      const { foundBy, boundBy } = progress;
      report({ status: isProved ? 'optimal' : 'feasible', bound, best, foundBy, boundBy });
    };

    const task = search(feasible, judge);
    let wasted = 0;
    for (const effort of task) {
      wasted = isSeated ? 0 : wasted + effort;
      if (wasted > patience) break;
      yield effort;
    }
    if (isSeated) return;
    const { reduction, witness } = feasible;
    feasible = {
      roomCheck,
      reduction: reduction.narrowedTo(reduction.domains, roomCheck.takeQuotas()),
      witness: best?.assignment ?? witness,
    };
    yield 1;
  }
}
