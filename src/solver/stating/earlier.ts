// How far each choice is from the timetables that a solve starts from.
import { groupBy, sum } from '../../model/common/collections.js';
import type { Discipline, Room, RoomPlan, Semester, Timetable } from '../../model/semester.js';
import { lessonsAt, periodsAWeek } from '../../model/time/lessons.js';
import { sameTimes, type Times } from '../../model/time/week.js';
import type { Choice, Problem, StatedConstraint } from '../problem/problem.js';
import { SOLVER_RULES } from '../rules/table.js';

export interface Earlier {
  /** The rooms of `near`, or else of `saved`. */
  rooms?: RoomPlan;
  /** The timetable to move as little as possible from. */
  near?: Timetable;
  allowedMoves?: number;
  /** The timetable to keep where that costs nothing. */
  saved?: Timetable;
}

/**
 * Returns the problem with moves and dislikes measured from the earlier timetables. The dislikes of
 * `problem` must be only the lessons at avoided times.
 */
export function measuredFrom(problem: Problem, semester: Semester, earlier: Earlier): Problem {
  const { near, saved, allowedMoves = 0 } = earlier;
  const { disciplines } = semester;
  const earlierSites = sitesOf(problem, semester, earlier);
  // The weights are lexicographic. From least to greatest: a change to the saved timetable, an
  // avoided lesson, a tie-break missed, a move.
  const dislikeOfAvoided = (saved ? disciplines.length : 0) + earlierSites.size + 1;
  const dislikeOfMissing = (sum(disciplines.map(mostAvoided)) + 1) * dislikeOfAvoided;
  // Mending a tie-break that the saved timetable already misses is no reason to change it.
  const missedIn = ({ rule, data, members }: StatedConstraint): number | undefined =>
    saved &&
    SOLVER_RULES[rule].tallyOf!(
      data,
      members.map(id => saved[problem.classOf.indexOf(id)]),
    ).missed;
  const tieBreaks = problem.tieBreaks?.map(own => ({
    ...own,
    weight: dislikeOfMissing,
    tolerated: missedIn(own),
  }));
  if (!near && !saved) return { ...problem, tieBreaks, allowedMoves };
  const mostMissed = sum((tieBreaks ?? []).map(({ members }) => members.length));
  const dislikeOfMoving = (mostMissed + 1) * dislikeOfMissing;
  const membersOf = groupBy(disciplines, ({ index }) => problem.classOf[index]);

  const choices = problem.choices.map((own, id) => {
    const [nearPlaces, savedPlaces] = [near, saved].map(timetable =>
      (membersOf.get(id) ?? []).map(({ index }) => timetable?.[index] ?? []),
    );
    return own.map(({ pattern, overflow, dislike: avoided }): Choice => {
      const moves = leaving(nearPlaces, problem.patterns[pattern]);
      const changes =
        leaving(savedPlaces, problem.patterns[pattern]) +
        Number((earlierSites.get(id) ?? pattern) !== pattern);
      const dislike = moves * dislikeOfMoving + avoided * dislikeOfAvoided + changes;
      return { pattern, overflow, moves, dislike, avoided };
    });
  });
  return { ...problem, choices, tieBreaks, allowedMoves };
}

/** Returns, by site id, the pattern that stands for the site where the lesson was before. */
function sitesOf(
  { sites = [], roomDemand, choices }: Problem,
  semester: Semester,
  earlier: Earlier,
): Map<number, number> {
  const timetable = earlier.near ?? earlier.saved;
  const patterns = new Map<number, number>();
  for (const { id, need, lesson, sites: own } of timetable ? sites : []) {
    const [host] = roomDemand!.needs[need].members;
    const times = timetable![host];
    const [start] = lessonsAt(semester.week, semester.disciplines[host], times)[lesson] ?? [];
    const room = semester.rooms.indexOf(earlier.rooms?.[host]?.[times.indexOf(start)] as Room);
    const site = own.findIndex(rooms => rooms.includes(room));
    if (site >= 0) patterns.set(id, choices[id][site].pattern);
  }
  return patterns;
}

/** Counts the disciplines, formerly at `places`, that would move by taking `times`. */
function leaving(places: Times[], times: Times): number {
  return places.filter(place => place.length > 0 && !sameTimes(place, times)).length;
}

function mostAvoided(discipline: Discipline): number {
  const periods = periodsAWeek(discipline);
  return sum(discipline.teachers.map(({ avoids }) => Math.min(periods, avoids.length)));
}
