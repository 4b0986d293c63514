// A unit is one part of one code, such as its lecture or its lab, and the unit's disciplines are
// its sections. A student who takes a code needs a section of each of its units.
import { greedyClique, groupBy, joinedBy, maxBy } from './common/collections.js';
import { areSections, type Discipline } from './semester.js';
import { periodsAWeek } from './time/lessons.js';
import { neverMeet } from './time/teaching-weeks.js';

/** Sections that are taken together, as one way to satisfy a request. */
export type Way = Discipline[];

/** The alternative ways to take one unit, or several units that are tied by `with`. */
export type Request = Way[];

export function unitOf({ code, part }: Discipline): string {
  return part === undefined ? code : `${code}\n${part}`;
}

export function unitsAmong(disciplines: Discipline[]): Discipline[][] {
  return [...groupBy(disciplines, unitOf).values()];
}

/** Returns the disciplines whose unit has more than one section. */
export function sectionsAmong(disciplines: Discipline[]): Discipline[] {
  return unitsAmong(disciplines).flatMap(unit => (unit.length > 1 ? unit : []));
}

export function hasSections(disciplines: Discipline[]): boolean {
  return new Set(disciplines.map(unitOf)).size < disciplines.length;
}

/** Returns text such as "FIS1" or "FIS1 (lab)". */
export function unitName({ writtenCode, part }: Discipline): string {
  return part === undefined ? writtenCode : `${writtenCode} (${part})`;
}

/** Returns the requests of a student who may choose among these disciplines. */
export function requestsAmong(disciplines: Discipline[]): Request[] {
  const units = unitsAmong(disciplines);
  if (disciplines.every(({ tiedTo }) => !tiedTo)) return units.map(eachAlone);
  const namesIn = (unit: Discipline[]): string[] =>
    [unit[0], ...unit.flatMap(({ tiedTo }) => tiedTo ?? [])].map(unitOf);
  return joinedBy(units, namesIn).flatMap(tied => {
    const ways = allTogether(tied.map(eachAlone), keepsItsTies);
    // Every lab may be tied to a lecture that the student is not offered. The student still needs
    // both units, so the ties are then ignored.
    return ways.length > 0 ? [ways] : tied.map(eachAlone);
  });
}

function eachAlone(unit: Discipline[]): Request {
  return unit.map(section => [section]);
}

function keepsItsTies(way: Way): boolean {
  return way.every(
    ({ tiedTo }) => !tiedTo || way.every(other => other === tiedTo || !areSections(other, tiedTo)),
  );
}

/** Merges several requests into one, whose ways are the allowed combinations of theirs. */
export function allTogether(
  requests: Request[],
  isAllowed: (way: Way) => boolean = () => true,
): Request {
  let ways: Way[] = [[]];
  for (const request of requests)
    ways = ways.flatMap(begun => request.map(way => [...begun, ...way])).filter(isAllowed);
  return ways;
}

/** Returns the sections that are in every way of the request. */
export function unavoidableIn([first, ...others]: Request): Discipline[] {
  return first.filter(section => others.every(way => way.includes(section)));
}

export function offersAChoice({ length }: Request): boolean {
  return length > 1;
}

export function shortestOf(unit: Discipline[]): Discipline {
  return maxBy(unit, section => -periodsAWeek(section));
}

/** Greedily picks units, the longest first, of which no two may overlap for one student. */
export function exclusiveUnits(units: Discipline[][]): Discipline[][] {
  const steady = units.filter(unit => unit.every(({ weeksByTime }) => !weeksByTime));
  const lengthOf = (unit: Discipline[]): number => periodsAWeek(shortestOf(unit));
  const exclude = (some: Discipline[], others: Discipline[]): boolean =>
    some.every(a => others.every(b => !a.mayOverlap.includes(b) && !neverMeet(a, b)));
  return greedyClique(
    steady.sort((a, b) => lengthOf(b) - lengthOf(a)),
    exclude,
  );
}
