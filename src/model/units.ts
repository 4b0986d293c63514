// A unit is one part of one code, and its disciplines are its sections. A student needs a section of each unit of a code.
import { greedyClique, groupBy, joinedBy, maxBy } from './common/collections.js';
import { areSections, type Discipline } from './semester.js';
import { periodsAWeek } from './time/lessons.js';
import { neverMeet } from './time/teaching-weeks.js';

/** Sections that are taken together. */
export type Way = Discipline[];

/** The ways to take one unit, or several that are tied. */
export type Request = Way[];

export function unitOf({ code, part }: Discipline): string {
  return part === undefined ? code : `${code}\n${part}`;
}

export function unitsAmong(disciplines: Discipline[]): Discipline[][] {
  return [...groupBy(disciplines, unitOf).values()];
}

/** Those whose unit has others. */
export function sectionsAmong(disciplines: Discipline[]): Discipline[] {
  return unitsAmong(disciplines).flatMap(unit => (unit.length > 1 ? unit : []));
}

export function hasSections(disciplines: Discipline[]): boolean {
  return new Set(disciplines.map(unitOf)).size < disciplines.length;
}

/** "FIS1", or "FIS1 (lab)". */
export function unitName({ writtenCode, part }: Discipline): string {
  return part === undefined ? writtenCode : `${writtenCode} (${part})`;
}

/** What is asked of someone who may choose among these disciplines. */
export function requestsAmong(disciplines: Discipline[]): Request[] {
  const units = unitsAmong(disciplines);
  if (disciplines.every(({ tiedTo }) => !tiedTo)) return units.map(eachAlone);
  const namesIn = (unit: Discipline[]): string[] =>
    [unit[0], ...unit.flatMap(({ tiedTo }) => tiedTo ?? [])].map(unitOf);
  return joinedBy(units, namesIn).flatMap(tied => {
    const ways = allTogether(tied.map(eachAlone), keepsItsTies);
    // Every lab may be tied to a lecture that is not on offer to them. They still need both.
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

/** Several requests as one. */
export function allTogether(
  requests: Request[],
  isAllowed: (way: Way) => boolean = () => true,
): Request {
  let ways: Way[] = [[]];
  for (const request of requests)
    ways = ways.flatMap(begun => request.map(way => [...begun, ...way])).filter(isAllowed);
  return ways;
}

/** Those that are taken whichever way is chosen. */
export function unavoidableIn([first, ...others]: Request): Discipline[] {
  return first.filter(section => others.every(way => way.includes(section)));
}

export function offersAChoice({ length }: Request): boolean {
  return length > 1;
}

export function shortestOf(unit: Discipline[]): Discipline {
  return maxBy(unit, section => -periodsAWeek(section));
}

/** Some of these units, the longest first, of which no two could share a time for one student. */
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
