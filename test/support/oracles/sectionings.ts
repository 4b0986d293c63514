// Small semesters with sections, and their figures found by trying every sectioning. It uses
// nothing of the product's search.
import { pairCostsOf } from '../../../src/history/pair-costs.js';
import { memoize, range, sum } from '../../../src/model/common/collections.js';
import { withStatedCosts } from '../../../src/model/costs/costs.js';
import { clashForAStudent, everyChoiceAmong, isClashFree, isSameUnit } from './combinations.js';
import { subsets } from './lists.js';
import { randomCampus, randomSource, THREE_SLOTS } from '../random/semester.js';

const ALPHA = 0.9;

export function sectionedCampus(seed, { least = 4, most = 6 } = {}) {
  const { chance, between, oneOf, shuffled } = randomSource(seed + 7919);
  const week = chance(0.7) ? THREE_SLOTS : undefined;
  const { semester } = randomCampus(seed, { least, most, week, turmaCount: between(1, 3) });
  const { disciplines, courses } = semester;
  const codes = range(between(2, 3)).map(code => `K${code}`);
  const isSized = chance(0.75);
  for (const discipline of disciplines) {
    discipline.code = discipline.writtenCode = oneOf(codes);
    discipline.part = chance(0.2) ? 'lab' : undefined;
    discipline.size = isSized && chance(0.9) ? between(1, 3) : undefined;
    discipline.kind = undefined;
  }
  for (const lab of disciplines.filter(({ part }) => part && chance(0.5)))
    lab.tiedTo = shuffled(disciplines).find(({ code, part }) => code === lab.code && !part);
  const groups = range(between(1, 3)).map(() => {
    const wanted = codes.filter(() => chance(0.85));
    const eligible = disciplines.filter(({ code }) => wanted.includes(code));
    return { course: oneOf(courses), size: between(1, 3), eligible };
  });
  const pairs = pairCostsOf(semester, groups, { alpha: ALPHA, countOwner: false });
  return { semester, costs: withStatedCosts({ groups, pairs }, []) };
}

function seatsOf({ disciplines }, groups) {
  return disciplines.map(section => {
    const unit = disciplines.filter(other => isSameUnit(other, section));
    if (unit.length === 1 || section.size === undefined) return Infinity;
    const seats = sum(unit.map(({ size = Infinity }) => size));
    const students = sum(groups.map(({ size, eligible }) => size * eligible.includes(section)));
    return students > seats ? Math.ceil((section.size * students) / seats) : section.size;
  });
}

/** Gives each student, in turn, each of their group's choices that has seats left. */
function leastOver(groups, seats, choicesOf) {
  let byLoads = new Map([['', { loads: seats.map(() => 0), value: 0 }]]);
  for (const group of groups) {
    const choices = choicesOf(group);
    for (let student = 0; student < group.size; student++) {
      const next = new Map();
      for (const before of byLoads.values()) {
        for (const { taken, price } of choices) {
          const loads = [...before.loads];
          for (const { index } of taken) if (seats[index] < Infinity) loads[index]++;
          const value = before.value + price;
          const isSeated = loads.every((load, index) => load <= seats[index]);
          if (isSeated && !(next.get(`${loads}`)?.value <= value))
            next.set(`${loads}`, { loads, value });
        }
      }
      byLoads = next;
    }
  }
  return Math.min(...[...byLoads.values()].map(({ value }) => value));
}

export function costOfTaking(taken, timetable, counts = () => true, alpha = ALPHA) {
  const clashing = subsets(taken, 2).filter(
    ([a, b]) => clashForAStudent(a, b, timetable) && counts([a, b]),
  );
  return sum(clashing.map(([a, b]) => alpha ** Math.abs(a.turma.semester - b.turma.semester)));
}

/**
 * The cost is infinite where ties between sections leave too few seats. The product adds seats in
 * that case, and this oracle does not.
 */
export function figuresByTrial({ semester, costs: { groups } }, timetable, countsFor, alpha) {
  const seats = seatsOf(semester, groups);
  const allOfIt = ({ course, eligible }) =>
    everyChoiceAmong(eligible).map(taken => ({
      taken,
      price: costOfTaking(taken, timetable, countsFor?.(course), alpha),
    }));
  const someOfIt = ({ eligible }) => {
    const codes = [...new Set(eligible.map(({ code }) => code))];
    return range(codes.length + 1)
      .flatMap(count => subsets(codes, count))
      .flatMap(kept =>
        everyChoiceAmong(eligible.filter(({ code }) => kept.includes(code)))
          .filter(taken => isClashFree(taken, timetable))
          .map(taken => ({ taken, price: codes.length - kept.length })),
      );
  };
  return { cost: leastOver(groups, seats, allOfIt), lost: leastOver(groups, seats, someOfIt) };
}

/** The same, remembered by which pairs clash, since many timetables agree in that. */
export function trialsOf(problem, alpha) {
  const pairs = subsets(problem.semester.disciplines, 2);
  const known = new Map();
  // Finding the key is itself slow, and the tests ask about the same timetables again and again.
  return memoize(timetable => {
    const key = pairs.map(([a, b]) => Number(clashForAStudent(a, b, timetable))).join('');
    if (!known.has(key)) known.set(key, figuresByTrial(problem, timetable, undefined, alpha));
    return known.get(key);
  });
}

export function canAllBeSeated(problem) {
  const noTimes = problem.semester.disciplines.map(() => []);
  return figuresByTrial(problem, noTimes).cost === 0;
}

/** Legal or not, since a file may hold any. */
export function anyTimetable({ disciplines }, seed) {
  const { oneOf } = randomSource(seed);
  return disciplines.map(() => oneOf([[0], [0, 1], [1], [2]]));
}

/** The same for `figuresByTrial`, with no limit on any section. */
export function unseated({ semester, costs }) {
  const disciplines = semester.disciplines.map(each => ({ ...each, size: undefined }));
  return { semester: { ...semester, disciplines }, costs };
}
