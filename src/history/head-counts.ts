// How many students could take both of two disciplines. A student has far fewer codes than sections, so pairs of codes are counted first.
import { getOrCreate, pairsOf, sum } from '../model/common/collections.js';
import { codesOf, type StudentGroup } from '../model/costs/costs.js';
import type { Discipline } from '../model/semester.js';
import { offersAChoice, requestsAmong, unitsAmong } from '../model/units.js';

export interface HeadCount {
  /** `a` is declared first. */
  a: Discipline;
  b: Discipline;
  /** Eligible for both. */
  students: number;
  /** If they spread over the sections by the seats. */
  expected: number;
  /** With no choice about either. */
  sure: number;
}

interface Chance {
  section: Discipline;
  /** Of its unit's seats. Where a section has no size, the shares are equal. */
  share: number;
  isSure: boolean;
}

/** The sections of one code that some students are eligible for. */
interface Offer {
  chances: Chance[];
  students: number;
  /** The students who have another offer too, whose first section is declared later. */
  studentsWith: Map<Offer, number>;
}

/** Two sections of one unit are no pair. A pair may come more than once, for students with different sections on offer. */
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

/** How the students of one code spread over its sections. */
export function chancesAmong(sections: Discipline[]): Chance[] {
  const requests = requestsAmong(sections);
  const sure = requests.filter(request => !offersAChoice(request)).flat(2);
  // A lecture that every lab is tied away from is in no way.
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
