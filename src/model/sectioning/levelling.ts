// Among equal sectionings, one that spreads the students: how full a section is would otherwise be an accident of the search.
import { takenIn, type Enrolment, type Way } from './enrolment.js';
import type { Students } from './students.js';

const MOST_PASSES = 4;

export function level(enrolment: Enrolment, students: Students): void {
  const loads = enrolment.seats.map(() => 0);
  for (const schedule of students.schedules())
    for (const section of takenIn(enrolment, schedule)) loads[section] += schedule.count;
  const seatsOf = (section: number): number =>
    Math.min(enrolment.seats[section], students.all.length);
  const fullnessWithOneMore = (way: Way): number =>
    way.reduce((total, section) => total + (loads[section] + 1) / seatsOf(section), 0);

  for (let pass = 0, hasMoved = true; hasMoved && pass < MOST_PASSES; pass++) {
    hasMoved = false;
    for (const slot of students.all.flatMap(({ slots }) => slots)) {
      const held = slot.ways[slot.way];
      const price = students.priceOf(slot, held);
      const hasRoom = (section: number): boolean =>
        students.spare[section] >= 1 || held.includes(section);
      for (const section of held) loads[section]--;
      let best = slot.way;
      for (const [at, way] of slot.ways.entries()) {
        const isEmptier = fullnessWithOneMore(way) < fullnessWithOneMore(slot.ways[best]);
        if (isEmptier && way.every(hasRoom) && students.priceOf(slot, way) <= price) best = at;
      }
      hasMoved ||= best !== slot.way;
      students.put(slot, best);
      for (const section of slot.ways[best]) loads[section]++;
    }
  }
}
