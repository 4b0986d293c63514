// Proves the optimum of a small semester with sections, by branching over its timetables and sectioning each that is left.
import { sum } from '../../model/common/collections.js';
import { floorOf } from '../../model/sectioning/floors.js';
import type { Task } from '../base/task.js';
import type { SectionedIncumbent } from '../search/sectioned-incumbent.js';
import { leastPriceOf } from '../problem/constraint.js';
import { leastDislikeOf } from '../problem/dislikes.js';
import { TOLERANCE, type Part } from '../problem/part.js';
import { branchesOf, narrowed } from './branching.js';

/** Beyond this many timetables it would never end. */
const MOST_DIGITS = 16;
const EFFORT_FOR_A_GROUP = 10;

export function isSmallEnough({ options }: Part): boolean {
  return sum(options.map(({ length }) => Math.log10(length))) <= MOST_DIGITS;
}

/** With `alsoTies`, it looks for the least disliked of the best as well. */
export function* tryEveryTimetable(incumbent: SectionedIncumbent, alsoTies: boolean): Task {
  const { part, tieBreaks, enrolment, roomCheck } = incumbent.setting;
  const open = [narrowed(part)!];
  // The least that a timetable may cost whose best sectioning is not known.
  let doubted = Infinity;
  while (open.length > 0) {
    const node = open.pop()!;
    const patterns = node.options.map(options =>
      options.length === 1 ? options[0].pattern : undefined,
    );
    const bound = Math.max(incumbent.bound, boundOf(node, patterns, incumbent));
    yield part.ids.length * 5 + EFFORT_FOR_A_GROUP * enrolment.groups.length;
    const mayBeCheaper = bound < incumbent.cost - TOLERANCE;
    const mayTie = alsoTies && bound <= incumbent.cost + TOLERANCE;
    if (!mayBeCheaper && !(mayTie && leastDislikeOf(node, tieBreaks) < incumbent.dislike)) continue;
    if (!patterns.every(pattern => pattern !== undefined)) {
      open.push(...branchesOf(node, new Map()).reverse());
    } else if (roomCheck.hasRoomsFor(patterns)) {
      yield incumbent.consider(patterns);
      const { sectioner } = incumbent;
      if (!sectioner.isExact)
        doubted = Math.min(doubted, incumbent.baseCostOf(patterns) + sectioner.bound);
    }
  }
  // A timetable that was refused on a doubt about its rooms may have been better.
  if (roomCheck.isSure) incumbent.raiseBound(doubted);
}

/** Placing a discipline only adds clashes, and seats only take choices away. So what the placed ones cost with no seats is a bound. */
function boundOf(
  node: Part,
  patterns: (number | undefined)[],
  incumbent: SectionedIncumbent,
): number {
  const { setting } = incumbent;
  let bound = setting.constant + leastPriceOf(node.constraints, node.options);
  for (const [discipline, pattern] of patterns.entries()) {
    for (const { other, cost } of pattern === undefined ? [] : node.links[discipline]) {
      const isPlaced = other > discipline && patterns[other] !== undefined;
      if (isPlaced && node.geometry.clash(pattern!, patterns[other]!)) bound += cost;
    }
  }
  return bound + forcedOnChoosers(node, incumbent);
}

/** What the students' choices cost at least, from the disciplines that have one pattern left. */
export function forcedOnChoosers({ options }: Part, incumbent: SectionedIncumbent): number {
  const { sectioner, setting } = incumbent;
  const patterns = options.map(own => (own.length === 1 ? own[0].pattern : undefined));
  sectioner.prices.follow(incumbent.timetableOf(patterns));
  return sum(
    setting.enrolment.groups.map(group => group.size * floorOf(group, sectioner.prices).value),
  );
}
