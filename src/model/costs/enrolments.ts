// Builds the sectioning problem (an `Enrolment`) for each figure from the students' groups.
import { getOrCreate, range, unique } from '../common/collections.js';
import type {
  Demand,
  Enrolment,
  Group,
  PricedPair,
  Schedule,
  Way,
} from '../sectioning/enrolment.js';
import { seatAll } from '../sectioning/seats.js';
import { areSections, type Course, type Discipline } from '../semester.js';
import { timesAtRisk } from '../time/teaching-weeks.js';
import {
  allTogether,
  hasSections,
  requestsAmong,
  unitOf,
  unitsAmong,
  type Request,
} from '../units.js';
import { codesOf, type Costs, type StudentGroup } from './costs.js';

export type Figure = 'cost' | 'lost';

const known = new WeakMap<Costs, Map<Figure, Enrolment | undefined>>();

/**
 * Returns the sectioning problem for a figure, or undefined if every student takes all that they
 * are eligible for. Its groups are indexed like `groupsFor`.
 */
export function enrolmentOf(costs: Costs, figure: Figure): Enrolment | undefined {
  const byFigure = getOrCreate(known, costs, () => new Map<Figure, Enrolment | undefined>());
  return getOrCreate(byFigure, figure, () => (figure === 'cost' ? forCost(costs) : forLost(costs)));
}

/** Like `enrolmentOf`, but also undefined if no choice of sections changes the figure. */
export function enrolmentToSearch(costs: Costs, figure: Figure): Enrolment | undefined {
  const isSumOfPairs = figure === 'cost' && costs.pairs.every(({ sure }) => !sure);
  return isSumOfPairs ? undefined : enrolmentOf(costs, figure);
}

export function groupsFor(
  { groups = [], counted = groups }: Costs,
  figure: Figure,
): StudentGroup[] {
  return figure === 'cost' ? counted : groups;
}

function forCost(costs: Costs): Enrolment | undefined {
  const students = groupsFor(costs, 'cost');
  if (!students.some(({ eligible }) => hasSections(eligible))) return undefined;
  const courses = unique(students.map(({ course }) => course));
  const scales = costs.areOfRetakes ? unique(students.map(({ weight }) => weight!)) : undefined;
  const { seats, requests, takers } = seatingOf(students);
  const nextWayFor = dealerOf(takers);
  const groups = students.map(({ size, course, weight }, group): Group => ({
    size,
    course: scales ? scales.indexOf(weight!) : courses.indexOf(course),
    sure: requests[group].filter(({ length }) => length === 1).flat(2),
    requests: requests[group].filter(({ length }) => length > 1),
  }));
  const start = groups.flatMap(({ size, requests: own }, group) =>
    range(size).map((): Schedule => ({ group, count: 1, ways: own.map(nextWayFor) })),
  );
  const numberOf = (course?: Course): number | undefined => course && courses.indexOf(course);
  const pairs = costs.pairs.flatMap(({ a, b, each }) =>
    each ? pricedPair(a, b, each.weight, numberOf(each.course)) : [],
  );
  return { courses: (scales ?? courses).length, scales, groups, seats, pairs, start };
}

function forLost(costs: Costs): Enrolment | undefined {
  const codes = (costs.groups ?? []).flatMap(codesOf);
  return codes.every(({ length }) => length === 1) ? undefined : choicesOfCodes(costs);
}

/**
 * Returns the sectioning problem for `lost`. A student takes all the units of a code or none, and
 * needs no seat in a code that they do not take.
 */
export function choicesOfCodes({ groups: students = [] }: Costs): Enrolment {
  const byCode = students.map(codesOf);
  const knownWays = new Map<string, Way[]>();
  const waysToTake = (sections: Discipline[]): Way[] =>
    getOrCreate(knownWays, keyOf(sections), () => [
      ...indexesIn(allTogether(requestsAmong(sections))),
      [],
    ]);
  const groups = students.map(({ size }, group): Group => ({
    size,
    course: 0,
    sure: [],
    requests: byCode[group].map(waysToTake),
  }));
  const start = groups.map(({ size, requests }, group) => ({
    group,
    count: size,
    ways: requests.map(({ length }) => length - 1),
  }));
  const { seats } = seatingOf(students);
  return { courses: 1, groups, seats, pairs: pairsAmong(students, seats.length), start };
}

function pairsAmong(students: StudentGroup[], count: number): PricedPair[] {
  const isMet = new Uint8Array(count ** 2);
  const pairs: PricedPair[] = [];
  for (const { eligible } of students) {
    for (let second = 1; second < eligible.length; second++) {
      for (let first = 0; first < second; first++) {
        const a = eligible[first];
        const b = eligible[second];
        if (isMet[a.index * count + b.index]) continue;
        isMet[a.index * count + b.index] = 1;
        if (!areSections(a, b) && !a.mayOverlap.includes(b)) pairs.push(...pricedPair(a, b, 1));
      }
    }
  }
  return pairs;
}

function pricedPair(a: Discipline, b: Discipline, weight: number, course?: number): PricedPair[] {
  const atRisk = timesAtRisk(a, b);
  return atRisk?.length === 0 ? [] : [{ a: a.index, b: b.index, weight, course, atRisk }];
}

const keyOf = (sections: Discipline[]): string => sections.map(({ index }) => index).join();

const indexesIn = (request: Request): Way[] => request.map(way => way.map(({ index }) => index));

interface Seating {
  seats: number[];
  /** Each group's requests. Equal requests are the same object. */
  requests: Way[][][];
  /** For each request, how many students take each way in an assignment that seats everyone. */
  takers: Map<Way[], number[]>;
}

/** Returns a function that hands out the ways of a request, one student at a time. */
function dealerOf(takers: Seating['takers']): (request: Way[]) => number {
  const left = new Map([...takers].map(([request, counts]) => [request, [...counts]]));
  return request => {
    const own = left.get(request)!;
    const way = own.findIndex(students => students > 0);
    own[way]--;
    return way;
  };
}

const knownSeatings = new WeakMap<StudentGroup[], Seating>();

function seatingOf(students: StudentGroup[]): Seating {
  return getOrCreate(knownSeatings, students, () => {
    const knownRequests = new Map<string, Way[][]>();
    const requestsOfCode = (sections: Discipline[]): Way[][] =>
      getOrCreate(knownRequests, keyOf(sections), () => requestsAmong(sections).map(indexesIn));
    const demands = new Map<Way[], Demand>();
    const requests = students.map(group => {
      const { size } = group;
      const own = codesOf(group).flatMap(requestsOfCode);
      for (const ways of own)
        getOrCreate(demands, ways, () => ({ students: 0, ways })).students += size;
      return own;
    });

    const disciplines = unique(students.flatMap(({ eligible }) => eligible));
    const count = 1 + disciplines.reduce((last, { index }) => Math.max(last, index), 0);
    const sizes = range(count).map(() => Infinity);
    const takeSeats = students.every(({ weight }) => weight === undefined);
    for (const { index, size = Infinity } of takeSeats ? disciplines : []) sizes[index] = size;
    // Sorted by name, so that declaration order does not decide which of two tied units grows.
    const units = unitsAmong(disciplines)
      .sort(([a], [b]) => (unitOf(a) < unitOf(b) ? -1 : 1))
      .map(unit => unit.map(({ index }) => index));
    const { seats, counts } = seatAll([...demands.values()], units, sizes);
    const takers = new Map([...demands.keys()].map((ways, demand) => [ways, counts[demand]]));
    return { seats, requests, takers };
  });
}
