// The codes that a timetable's clashes keep one student from taking, ignoring seats.
import { combinationsOf, goTogether, withClashFreeWays, type Clashes } from '../combinations.js';
import { groupBy } from '../common/collections.js';
import { mostTakenTogether } from '../common/independent-set.js';
import type { Discipline } from '../semester.js';
import { allTogether, requestsAmong } from '../units.js';

/** Whether some choice among these sections takes every code with no clash. */
export function allFit(sections: Discipline[], clashes: Clashes): boolean {
  const isClear = sections.every((a, at) =>
    sections.every((b, other) => other <= at || !clashes(a, b)),
  );
  return isClear || !combinationsOf(requestsAmong(sections), clashes).next().done;
}

/**
 * Returns the number of codes among these sections, less the most that can be taken with no clash.
 */
export function codesBlocked(sections: Discipline[], clashes: Clashes): number {
  if (allFit(sections, clashes)) return 0;
  const codes = [...groupBy(sections, ({ code }) => code).values()];
  const requests = codes.map(own => allTogether(requestsAmong(own)));
  const ways = withClashFreeWays(requests, clashes).flat();
  const most = mostTakenTogether(
    ways,
    (way, other) => way[0].code === other[0].code || !goTogether(way, other, clashes),
  );
  return codes.length - most;
}
