// Looks for a timetable with no clash at all. Annealing leaves the last few clashes, since they
// cost so little. The breakout method treats each as a broken rule, whose weight grows while it
// lasts.

import { greedyClique, memoize, range, sum } from '../../model/common/collections.js';
import type { Random } from '../../model/common/random.js';
import { using } from '../base/methods.js';
import type { Task } from '../base/task.js';
import { CLEARING } from '../parameters/search.js';
import type { Incumbent } from '../problem/incumbent.js';
import { FORBIDDEN, TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import { loadsOf, mostThatFit, stretchesOf } from '../problem/stretches.js';
import { Breakout } from './breakout.js';

/** Offers the incumbent a timetable with no clash, or gives up once clashes stop falling fast. */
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
  for (let batch = 1; batch <= patience * CLEARING.maxBatches; batch++) {
    yield* breakout.run(CLEARING.stepsPerBatch * length);
    fewest = Math.min(fewest, breakout.breaches);
    if (fewest === 0) return incumbent.offer(breakout.patterns);
    if (fewest > (patience * CLEARING.maxClashesLeft * length) / batch) return;
  }
}

/** Returns whether so few pairs clash that another, more patient, try is worthwhile. */
export function isNearlyClear({ links, geometry }: Part, assignment: Assignment): boolean {
  const clashes = links.map(
    (own, discipline) =>
      own.filter(({ other }) => geometry.clash(assignment[discipline], assignment[other])).length,
  );
  // Each pair is counted from both ends.
  return sum(clashes) / 2 <= CLEARING.nearlyClear * links.length;
}

/** Returns whether one greedy clique of linked disciplines has too many periods for its times. */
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

/** Returns the part with only the cheapest options, and every link and constraint made hard. */
function withNothingToPay(part: Part): Part {
  return {
    ...part,
    options: part.options.map(options => {
      const least = options.reduce((lowest, { cost }) => Math.min(lowest, cost), Infinity);
      return options.filter(({ cost }) => cost <= least + TOLERANCE);
    }),
    links: part.links.map(links =>
      links.map(({ other, shares }) => ({ other, shares, cost: FORBIDDEN })),
    ),
    constraints: part.constraints.map(constraint => ({ ...constraint, weight: Infinity })),
  };
}
