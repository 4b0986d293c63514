// Among the cheapest timetables, the least disliked: it moves least, then avoids what teachers avoid, and otherwise stays as it was saved.
import { maxBy, sum } from '../../model/common/collections.js';
import type { Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';
import { anneal } from '../finding/annealing.js';
import { Incumbent } from '../problem/incumbent.js';
import { costOf, TOLERANCE, type Assignment, type Option, type Part } from '../problem/part.js';
import { solvePart } from './solve-part.js';

/** Far below any real cost, and above the tolerance. */
const COST_OF_DISLIKE = 10 * TOLERANCE;

const NO_COURSE = -1;

function withDislike(option: Option): Option {
  const extra = COST_OF_DISLIKE * option.dislike;
  return { ...option, cost: option.cost + extra, shares: [...option.shares, [NO_COURSE, extra]] };
}

export function leastDisliked(part: Part): Assignment {
  return part.options.map(options => maxBy(options, option => -option.dislike).week);
}

/** Solves the part again with dislikes as tiny costs, taking nothing that really costs more. It stops after `effort`, proved or not. */
export function* breakTies(part: Part, incumbent: Incumbent, tools: Tools, effort: number): Task {
  const dislikeOf = (assignment: Assignment): number =>
    sum(
      assignment.map(
        (week, discipline) =>
          part.options[discipline].find(option => option.week === week)!.dislike,
      ),
    );
  const ideal = leastDisliked(part);
  if (dislikeOf(incumbent.assignment) === dislikeOf(ideal)) return;

  const weighed = { ...part, options: part.options.map(options => options.map(withDislike)) };
  const tied = new Incumbent(
    weighed,
    incumbent.assignment,
    assignment => costOf(part, assignment) <= incumbent.cost + TOLERANCE,
  );
  tied.offer(ideal);
  tied.raiseBound(incumbent.cost + COST_OF_DISLIKE * (dislikeOf(ideal) - 0.5));
  function* search(): Task {
    // So cold that only moves which cost nothing are made.
    const hot =
      COST_OF_DISLIKE *
      part.options.flat().reduce((most, option) => Math.max(most, option.dislike), 0);
    const schedule = {
      steps: tools.limits.annealing * part.ids.length,
      hot,
      cold: COST_OF_DISLIKE / 10,
      penalty: Infinity,
    };
    yield* anneal(weighed, tied.assignment, tools.random, schedule, best =>
      tied.offer(best.assignment),
    );
    yield* solvePart(weighed, tied, tools);
  }
  let spent = 0;
  for (const step of dislikeOf(tied.assignment) === dislikeOf(ideal) ? [] : search()) {
    incumbent.assignment = tied.assignment;
    spent += step;
    if (spent > effort || dislikeOf(tied.assignment) === dislikeOf(ideal)) break;
    yield step;
  }
  incumbent.assignment = tied.assignment;
}
