// Looks for a timetable with no clash at all. Annealing leaves the last few, since they cost so little;
// the breakout method takes every clash for a broken rule, and leans on those that stay.

import { greedyClique, memoize, range, sum } from '../../model/common/collections.js';
import type { Random } from '../../model/common/random.js';
import { using } from '../base/methods.js';
import type { Task } from '../base/task.js';
import type { Incumbent } from '../problem/incumbent.js';
import { FORBIDDEN, TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import { loadsOf, mostThatFit, stretchesOf } from '../problem/stretches.js';
import { Breakout } from './breakout.js';

const STEPS_IN_A_ROUND = 10;
/** Clashes for each discipline that may be left after the first round. Half as many may after twice the rounds. */
const MOST_CLASHES_LEFT = 1;
const MOST_ROUNDS = 200;
/** Clashes for each discipline. */
const NEARLY_CLEAR = 0.1;

/** It gives up as soon as the clashes stop falling fast. Only a timetable with none is offered. */
export function* clearClashes(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  patience = 1,
): Task {
  const free = withNothingToPay(part);
  if (!isPlainlyTooCrowded(free))
    yield* using('clash-clearing', breakOut(free, incumbent, random, patience));
}

function* breakOut(free: Part, incumbent: Incumbent, random: Random, patience: number): Task {
  const start = free.options.map((options, discipline) => {
    const held = options.find(({ pattern }) => pattern === incumbent.assignment[discipline]);
    return (held ?? options[0]).pattern;
  });
  const breakout = new Breakout(free, start, random);
  const { length } = free.ids;
  let fewest = breakout.breaches;
  for (let round = 1; round <= patience * MOST_ROUNDS; round++) {
    yield* breakout.run(STEPS_IN_A_ROUND * length);
    fewest = Math.min(fewest, breakout.breaches);
    if (fewest === 0) return incumbent.offer(breakout.patterns);
    if (fewest > (patience * MOST_CLASHES_LEFT * length) / (2 * round)) return;
  }
}

/** Whether so few pairs clash that it is worth another, more patient, try. */
export function isNearlyClear({ links, geometry }: Part, assignment: Assignment): boolean {
  const clashes = links.map(
    (own, discipline) =>
      own.filter(({ other }) => geometry.clash(assignment[discipline], assignment[other])).length,
  );
  // Each pair is met from both ends.
  return sum(clashes) / 2 <= NEARLY_CLEAR * links.length;
}

/** Some disciplines that must all be apart do not fit their times. Only those around the busiest are tried. */
function isPlainlyTooCrowded(part: Part): boolean {
  const rivals = memoize(
    (discipline: number) => new Set(part.links[discipline].map(({ other }) => other)),
  );
  const busiestFirst = range(part.ids.length).sort(
    (a, b) => part.links[b].length - part.links[a].length,
  );
  const clique = greedyClique(busiestFirst, (a, b) => rivals(b).has(a));
  const loads = loadsOf(
    part.geometry.patterns,
    clique.map(member => part.options[member]),
  );
  return stretchesOf(loads).some(stretch => mostThatFit(stretch) < stretch.loads.length);
}

/** Each discipline keeps its cheapest options, and every cost between them becomes a rule. */
function withNothingToPay(part: Part): Part {
  return {
    ...part,
    options: part.options.map(options => {
      const least = options.reduce((most, { cost }) => Math.min(most, cost), Infinity);
      return options.filter(({ cost }) => cost <= least + TOLERANCE);
    }),
    links: part.links.map(links =>
      links.map(({ other, shares }) => ({ other, shares, cost: FORBIDDEN })),
    ),
    constraints: part.constraints.map(constraint => ({ ...constraint, weight: Infinity })),
  };
}
