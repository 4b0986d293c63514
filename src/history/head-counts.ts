// Counts the students who could take both of two disciplines. A student has far fewer codes than
// sections, so pairs of codes are counted first.
import { getOrCreate, pairsOf, sum } from '../model/common/collections.js';
import { codesOf, type StudentGroup } from '../model/costs/costs.js';
import type { Discipline } from '../model/semester.js';
import { offersAChoice, requestsAmong, unitsAmong } from '../model/units.js';

export interface HeadCount {
  /** `a` is declared first. */
  a: Discipline;
  b: Discipline;
  /** The students eligible for both disciplines. */
  students: number;
  /** The students in both, if students spread over the sections in proportion to the seats. */
  expected: number;
  /** The students who have no alternative to either section. */
  sure: number;
}

interface Chance {
  section: Discipline;
  /** The section's share of its unit's seats. If any section has no size, the shares are equal. */
  share: number;
  isSure: boolean;
}

/** The sections of one code that some students are eligible for. */
interface Offer {
  chances: Chance[];
  students: number;
  /** For each other offer whose first section is declared later, the students who have both. */
  studentsWith: Map<Offer, number>;
}

/**
 * Calls `take` with the head count of each pair, except for two sections of one unit. A pair may be
 * reported more than once, for students who are offered different sections.
 */
export function countHeads(groups: StudentGroup[], take: (count: HeadCount) => void): void {
  const count = (first: Chance, second: Chance, students: number): void => {
    const isInOrder = first.section.index < second.section.index;
    take({
      a: isInOrder ? first.section : second.section,
      b: isInOrder ? second.section : first.section,
      students,
      expected: students * first.share * second.share,
      sure: first.isSure && second.isSure ? students : 0,
    });
  };
  for (const { chances, students, studentsWith } of offersTo(groups)) {
    for (const [first, second] of pairsOf(chances))
      if (first.section.part !== second.section.part) count(first, second, students);
    for (const [other, both] of studentsWith)
      for (const first of chances) for (const second of other.chances) count(first, second, both);
  }
}

function offersTo(groups: StudentGroup[]): Iterable<Offer> {
  const offers = new Map<number | string, Offer>();
  const offerOf = (sections: Discipline[]): Offer => {
    const key =
      sections.length === 1 ? sections[0].index : sections.map(({ index }) => index).join();
    return getOrCreate(offers, key, () => ({
      chances: chancesAmong(sections),
      students: 0,
      studentsWith: new Map(),
    }));
  };
  for (const group of groups) {
    const { size } = group;
    const own = codesOf(group).map(offerOf);
    for (const [at, offer] of own.entries()) {
      offer.students += size;
      for (let later = at + 1; later < own.length; later++)
        offer.studentsWith.set(own[later], (offer.studentsWith.get(own[later]) ?? 0) + size);
    }
  }
  return offers.values();
}

/** Returns how the students of one code spread over its sections. */
export function chancesAmong(sections: Discipline[]): Chance[] {
  const requests = requestsAmong(sections);
  const sure = requests.filter(request => !offersAChoice(request)).flat(2);
  // Skip sections that no valid choice includes, such as a lecture when every lab is tied to
  // another.
  const open = sections.filter(section => requests.flat().some(way => way.includes(section)));
  return unitsAmong(open).flatMap(unit => {
    const areSized = unit.every(({ size }) => size !== undefined);
    const sizeOf = ({ size }: Discipline): number => (areSized ? size! : 1);
    const total = sum(unit.map(sizeOf));
    return unit.map(section => {
      const isSure = sure.includes(section);
      return { section, isSure, share: isSure ? 1 : sizeOf(section) / total };
    });
  });
}
