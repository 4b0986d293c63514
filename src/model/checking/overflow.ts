import { classmatesOf } from '../relations.js';
import { bookingsOf, roomDemandOf } from '../rooms/needs.js';
import { seat } from '../rooms/seating.js';
import { siteChoicesOf } from '../rooms/sites.js';
import { overflowShift, type Discipline, type Semester, type Timetable } from '../semester.js';
import { meet } from '../time/teaching-weeks.js';
import { isInShift, sameTimes, type Times } from '../time/week.js';
import { rivalsOf } from './conflicts.js';
import { constraintViolations } from './constraints.js';
import { optionsOf } from './options.js';

/** Limits the search, since the problem is NP-hard and is checked on each keystroke. */
const MOST_STEPS = 50_000;
const STEPS_TO_SEAT_A_LESSON = 10;

function isOverflow(semester: Semester, discipline: Discipline, times: Times): boolean {
  const shift = overflowShift(discipline);
  return shift !== undefined && times.length > 0 && isInShift(semester.week, shift, times);
}

export function overflowing(semester: Semester, timetable: Timetable): Discipline[] {
  return semester.disciplines.filter(discipline =>
    isOverflow(semester, discipline, timetable[discipline.index]),
  );
}

/**
 * Looks for a legal timetable with fewer disciplines in overflow than `timetable`, which must keep
 * every other rule. The search moves one discipline back to its own shift, then moves the
 * disciplines in its way, and so on. Given enough steps, that reaches any better timetable, unless
 * rooms or another constraint prevent it.
 */
export function withLessOverflow(semester: Semester, timetable: Timetable): Timetable | undefined {
  const away = overflowing(semester, timetable);
  // This search assigns no rooms, so it cannot check the rules that depend on them.
  if (away.length === 0 || siteChoicesOf(semester).length > 0) return undefined;
  const [rivals, classmates, demand] = [
    rivalsOf(semester),
    classmatesOf(semester),
    roomDemandOf(semester),
  ];
  const moved = new Map<Discipline, Times>();
  const timesOf = (discipline: Discipline): Times =>
    moved.get(discipline) ?? timetable[discipline.index];
  let steps = 0;

  /**
   * Tries each pattern for `discipline`, and goes on with those `waiting`. `sentAway` counts the
   * moved disciplines that ended in overflow.
   */
  function place(discipline: Discipline, waiting: Discipline[], sentAway: number): boolean {
    const { home, overflow } = optionsOf(semester.week, discipline);
    const tries = [...home, ...(sentAway + 1 < away.length ? overflow : [])]
      .map((times, index) => ({
        times,
        isAway: index >= home.length,
        inTheWay: [
          ...rivals[discipline.index].filter(rival =>
            meet(discipline, times, rival, timesOf(rival)),
          ),
          ...classmates[discipline.index].filter(
            classmate => !sameTimes(times, timesOf(classmate)),
          ),
        ],
      }))
      .sort((a, b) => a.inTheWay.length - b.inTheWay.length);
    steps += tries.length;
    for (const { times, isAway, inTheWay } of tries) {
      if (inTheWay.some(rival => moved.has(rival) || rival.fixed)) continue;
      moved.set(discipline, times);
      if (
        settle(
          [...waiting, ...inTheWay.filter(rival => !waiting.includes(rival))],
          sentAway + Number(isAway),
        )
      )
        return true;
      moved.delete(discipline);
    }
    return false;
  }

  function settle(waiting: Discipline[], sentAway: number): boolean {
    if (steps > MOST_STEPS) return false;
    if (waiting.length > 0) return place(waiting[0], waiting.slice(1), sentAway);
    const stillAway = away.filter(discipline => !moved.has(discipline));
    if (sentAway + stillAway.length >= away.length)
      return stillAway.some(discipline => place(discipline, [], sentAway));
    const better = semester.disciplines.map(timesOf);
    const bookings = bookingsOf(demand, better);
    steps += STEPS_TO_SEAT_A_LESSON * bookings.length;
    // The room rule reports only a proved shortage, but here the rooms must be proved to suffice.
    return seat(bookings).kind === 'seated' && constraintViolations(semester, better).length === 0;
  }

  // Each starting discipline gets its own share of the steps, so that one that cannot leave
  // overflow does not hide another that can.
  const found = away.some(discipline => {
    steps = MOST_STEPS - MOST_STEPS / away.length;
    return place(discipline, [], 0);
  });
  return found ? semester.disciplines.map(timesOf) : undefined;
}
