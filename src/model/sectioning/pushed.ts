// Counts the students who have a clash only because a section is full.
import { unique } from '../common/collections.js';
import type { Way } from './enrolment.js';
import type { Sectioner } from './sectioner.js';
import type { Student } from './students.js';

/**
 * Returns, for each discipline, how many students would pay less with a seat in it. One student may
 * count for several disciplines.
 */
export function pushedOutOf(sectioner: Sectioner): number[] {
  const pushed = sectioner.enrolment.seats.map(() => 0);
  for (const student of sectioner.unhappyAmong(sectioner.students.all)) {
    const isRefused = (section: number): boolean =>
      sectioner.students.spare[section] < 1 && sectioner.students.cellWith(student, section) < 0;
    for (const section of unique(betterWaysFor(student, sectioner).flat()).filter(isRefused))
      pushed[section]++;
  }
  return pushed;
}

/**
 * Returns the ways that lower a student's cost by a single change or, if there are none, the ways
 * of the student's best schedule.
 */
function betterWaysFor(student: Student, { students, floors }: Sectioner): Way[] {
  const slots = students.slotsOf(student);
  const alone = slots.flatMap(slot => {
    const now = students.priceOf(slot, students.heldBy(slot));
    return students.waysOf[slot].filter(way => students.priceOf(slot, way) < now);
  });
  if (alone.length > 0) return alone;
  const { ways = [] } = floors[students.groupOf[student]];
  return ways.map((way, request) => students.waysOf[slots[request]][way]);
}
