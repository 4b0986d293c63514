// The costs under `forecast`. They are the mean of three sources: eligibility, earlier years'
// enrolments, and the current students' probabilities of enrolling.
import { getOrCreate, groupBy, sum } from '../../model/common/collections.js';
import { inDeclarationOrder, type PairCost } from '../../model/costs/costs.js';
import { areSections, isOfferedTo, type Course, type Discipline } from '../../model/semester.js';
import { chancesAmong } from '../head-counts.js';
import type { Forecaster } from './forecaster.js';
import type { Triangle } from './outlook.js';

/** An amount for each pair of disciplines, by the pair's numeric key. */
type Amounts = Map<number, number>;

/** Costs are rounded to this many steps per student, so that row order cannot change them. */
const STEPS_IN_A_STUDENT = 10_000;

/**
 * Returns the blended pair costs. `eligible` holds the thesis's costs (by eligibility) for the
 * students of `courses`.
 */
export function blended(
  eligible: PairCost[],
  forecaster: Forecaster,
  courses: Course[],
): PairCost[] {
  const { disciplines } = forecaster.semester;
  const keyOf = (a: Discipline, b: Discipline): number =>
    Math.min(a.index, b.index) * disciplines.length + Math.max(a.index, b.index);
  const eligibleIn = new Map(courses.map(course => [course, new Map<number, number>()]));
  for (const { a, b, shares } of eligible)
    for (const [course, cost] of shares) eligibleIn.get(course)!.set(keyOf(a, b), cost);

  const sharesOf = new Map<number, [Course, number][]>();
  const expected: Amounts = new Map();
  for (const [course, own] of eligibleIn) {
    const counts = studentsInBoth(course, forecaster, keyOf);
    for (const count of counts) add(expected, count, 1 / counts.length);
    for (const [key, amount] of blendOf(own, counts)) {
      const cost = Math.round(amount * STEPS_IN_A_STUDENT) / STEPS_IN_A_STUDENT;
      if (cost > 0) getOrCreate(sharesOf, key, () => []).push([course, cost]);
    }
  }

  const eligibleAt = new Map(eligible.map(pair => [keyOf(pair.a, pair.b), pair]));
  const pairs = [...sharesOf].map(([key, shares]): PairCost => {
    const cost = sum(shares.map(([, own]) => own));
    const pair = eligibleAt.get(key);
    const expectedPerCost = (expected.get(key) ?? 0) / cost;
    if (pair) return { ...repriced(pair, cost), shares, expectedPerCost };
    const a = disciplines[Math.floor(key / disciplines.length)];
    const b = disciplines[key % disciplines.length];
    return { a, b, students: 0, cost, shares, expectedPerCost };
  });
  return inDeclarationOrder(pairs);
}

/**
 * Returns the pair with a new cost. The eligible students still choose the sections, and share the
 * new cost among them.
 */
function repriced(pair: PairCost, cost: number): PairCost {
  const factor = cost / pair.cost;
  return {
    ...pair,
    cost,
    each: { ...pair.each, weight: factor * pair.each!.weight },
    sure: pair.sure?.map(([course, own]) => [course, factor * own]),
  };
}

/**
 * Returns the mean of the sources. Each is first scaled to the number of pairs that the course's
 * students are expected to take, so that a cost is comparable to a count of real students.
 */
function blendOf(eligible: Amounts, counts: Amounts[]): Amounts {
  if (counts.length === 0) return eligible;
  // Take the larger total: students who have yet to enter are missing from the current students'
  // count, and only the earlier years represent them.
  const total = Math.max(...counts.map(count => sum(count.values())));
  const sources = eligible.size > 0 ? [eligible, ...counts] : counts;
  const blend: Amounts = new Map();
  for (const source of sources) add(blend, source, total / sum(source.values()) / sources.length);
  return blend;
}

function add(totals: Amounts, amounts: Amounts, scale: number): void {
  for (const [key, amount] of amounts) totals.set(key, (totals.get(key) ?? 0) + scale * amount);
}

/**
 * Returns two estimates of the students who take both disciplines of each pair: one from earlier
 * years, and one from the current students' probabilities. An empty estimate is omitted.
 */
function studentsInBoth(
  course: Course,
  forecaster: Forecaster,
  keyOf: (a: Discipline, b: Discipline) => number,
): Amounts[] {
  const { offer } = forecaster.recordsOf(course);
  const offered = forecaster.semester.disciplines.filter(discipline =>
    isOfferedTo(discipline, course),
  );
  const sectionsOf = groupBy(offered, ({ code }) => code);
  const sections = offer.map(({ code }) => chancesAmong(sectionsOf.get(code)!));

  function amongSections(byCode: Triangle): Amounts {
    const amounts: Amounts = new Map();
    for (const [first, row] of byCode.entries())
      for (const [second, both] of row.entries())
        for (const a of both > 0 ? sections[first] : [])
          for (const b of sections[second].filter(own => !areSections(own.section, a.section)))
            amounts.set(keyOf(a.section, b.section), both * a.share * b.share);
    return amounts;
  }

  const { earlier, likely } = forecaster.outlookOf(course).together();
  return [earlier, likely].map(amongSections).filter(({ size }) => size > 0);
}
