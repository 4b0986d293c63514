// Evens out the sections' sizes without raising the cost. Otherwise, how full a section is would be
// an accident of the search.
import type { Enrolment, Way } from './enrolment.js';
import type { Slot, Students } from './students.js';

const MOST_PASSES = 4;

export function level(enrolment: Enrolment, students: Students): void {
  const loads = new Int32Array(enrolment.seats.length + 1);
  for (const section of students.cells) loads[section]++;
  const seats = Float64Array.from(enrolment.seats, own => Math.min(own, students.all.length));

  function fullnessWithOneMore(way: Way): number {
    let fullness = 0;
    for (const section of way) fullness += (loads[section] + 1) / seats[section];
    return fullness;
  }

  function emptiestFor(slot: Slot): number {
    const ways = students.waysOf[slot];
    const held = students.heldBy(slot);
    let best = students.wayOf[slot];
    let least = fullnessWithOneMore(held);
    for (let way = 0; way < ways.length; way++) {
      const fullness = fullnessWithOneMore(ways[way]);
      if (fullness >= least || !students.hasRoom(ways[way], held)) continue;
      if (students.priceOf(slot, ways[way]) > students.priceOf(slot, held)) continue;
      best = way;
      least = fullness;
    }
    return best;
  }

  for (let pass = 0, hasMoved = true; hasMoved && pass < MOST_PASSES; pass++) {
    hasMoved = false;
    for (const slot of students.wayOf.keys()) {
      for (const section of students.heldBy(slot)) loads[section]--;
      const best = emptiestFor(slot);
      hasMoved ||= best !== students.wayOf[slot];
      students.put(slot, best);
      for (const section of students.heldBy(slot)) loads[section]++;
    }
  }
}
