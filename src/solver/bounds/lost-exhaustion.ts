// Proves the least loss of a small semester, by branch and bound over every timetable.
import { range, sum } from '../../model/common/collections.js';
import type { Task } from '../base/task.js';
import { UNPLACED } from '../search/objectives/losses.js';
import { LostIncumbent } from '../search/lost-incumbent.js';
import { conflictSets, TOLERANCE, type Option } from '../problem/part.js';

/** Placing one more discipline never lowers what is lost, and a penalty is never negative, so what is lost so far is a bound. */
export function* tryEverything(incumbent: LostIncumbent): Task {
  const { part, losses, roomCheck, settledPenalty } = incumbent.setting;
  const rivals = conflictSets(part);
  const cohortsWith = (discipline: number): number[] => losses.cohortsOf[part.ids[discipline]];
  const order = range(part.ids.length).sort(
    (a, b) => cohortsWith(b).length - cohortsWith(a).length,
  );
  const patterns = incumbent.whole(part.ids.map(() => UNPLACED));
  const spare = part.budgets.map(({ limit }) => limit);

  const lostAround = (discipline: number): number =>
    sum(cohortsWith(discipline).map(cohort => losses.of(cohort, patterns)));
  const meetsARival = (discipline: number, pattern: number): boolean =>
    [...rivals[discipline]]
      .map(rival => patterns[part.ids[rival]])
      .some(other => other !== UNPLACED && part.geometry.clash(pattern, other));
  const draw = ({ uses }: Option, sign: number): void => {
    for (const { budget, amount } of uses) spare[budget] -= sign * amount;
  };

  function* place(depth: number, lost: number, dislike: number): Task {
    const leastValue = Math.max(lost + settledPenalty, incumbent.bound) + dislike;
    if (leastValue >= incumbent.value - TOLERANCE) return;
    if (depth === order.length) return incumbent.offer(part.ids.map(id => patterns[id]));
    const discipline = order[depth];
    const id = part.ids[discipline];
    const lostElsewhere = lost - lostAround(discipline);
    yield part.options[discipline].length * (1 + cohortsWith(discipline).length / 2);
    for (const option of part.options[discipline]) {
      if (meetsARival(discipline, option.pattern)) continue;
      patterns[id] = option.pattern;
      draw(option, 1);
      if (option.uses.every(({ budget }) => spare[budget] >= 0)) {
        const disliked = dislike + incumbent.valueOfDislike * option.dislike;
        yield* place(depth + 1, lostElsewhere + lostAround(discipline), disliked);
      }
      draw(option, -1);
      patterns[id] = UNPLACED;
    }
  }

  yield* place(0, sum(incumbent.lossesUnder(patterns)), 0);
  // A timetable that was refused on a doubt may have been better.
  if (roomCheck.isSure) incumbent.exhaust();
}
