// The parts of sectioning that a small semester seldom reaches through its usual search.
import { expect, it } from 'vitest';
import { groupBy, memoize, range, sum } from '../../src/model/common/collections.js';
import { changesFrom } from '../../src/model/costs/changes.js';
import { pairCostsOf } from '../../src/history/pair-costs.js';
import { surePairsOf, withStatedCosts } from '../../src/model/costs/costs.js';
import { figuresOf } from '../../src/model/costs/figures.js';
import { enrolmentOf } from '../../src/model/costs/enrolments.js';
import { ClashPrices } from '../../src/model/sectioning/clash-prices.js';
import { roomForChoosers } from '../../src/model/sectioning/enrolment.js';
import { floorOf } from '../../src/model/sectioning/floors.js';
import { proveSeats } from '../../src/model/sectioning/seat-proof.js';
import { seatAll } from '../../src/model/sectioning/seats.js';
import { Students } from '../../src/model/sectioning/students.js';
import { clashForAStudent } from '../support/oracles/combinations.js';
import { subsets } from '../support/oracles/lists.js';
import { randomSource } from '../support/random/semester.js';
import {
  anyTimetable,
  canAllBeSeated,
  figuresByTrial,
  sectionedCampus,
  unseated,
} from '../support/oracles/sectionings.js';
import { seeds, shareOf } from '../support/seeds.js';

const cases = seeds(600)
  .map(seed => ({ seed, ...sectionedCampus(seed, { least: 5, most: 8 }) }))
  .filter(problem => enrolmentOf(problem.costs, 'cost') && canAllBeSeated(problem))
  .map(problem => ({ ...problem, timetable: anyTimetable(problem.semester, problem.seed) }));

function settingOf({ costs, timetable }, figure) {
  const enrolment = enrolmentOf(costs, figure);
  const prices = new ClashPrices(enrolment);
  prices.follow(timetable);
  const sure = surePairsOf(costs).filter(({ a, b }) => clashForAStudent(a, b, timetable));
  return { enrolment, prices, constant: figure === 'cost' ? sum(sure.map(({ cost }) => cost)) : 0 };
}

it.each(['cost', 'lost'])('finds the least %s of each student with no seats', figure => {
  for (const problem of cases) {
    const { enrolment, prices, constant } = settingOf(problem, figure);
    const floors = enrolment.groups.map(group => group.size * floorOf(group, prices).value);
    const truth = figuresByTrial(unseated(problem), problem.timetable)[figure];
    expect(constant + sum(floors), `seed ${problem.seed}`).toBeCloseTo(truth, 6);
  }
});

it.each(['cost', 'lost'])('proves the least %s within the seats, from a poor start', figure => {
  let improved = 0;
  for (const problem of cases) {
    const { enrolment, prices, constant } = settingOf(problem, figure);
    const students = new Students(enrolment, prices);
    const everyone = range(enrolment.groups.length);
    const { bound, better } = proveSeats(
      enrolment,
      everyone,
      prices,
      roomForChoosers(enrolment),
      students.value,
    );
    if (better) improved++;
    students.follow(better ?? []);
    const least = expect.closeTo(figuresByTrial(problem, problem.timetable)[figure] - constant, 6);
    expect([bound, students.value], `seed ${problem.seed}`).toEqual([least, least]);
    expect(Math.min(...students.spare), `seed ${problem.seed}`).toBeGreaterThanOrEqual(0);
  }
  expect(improved).toBeGreaterThan(shareOf(100));
});

it('counts a pair for its owner alone under "count owner", and a stated cost whenever it clashes', () => {
  const isOffered = ({ requiredFor, optionalFor }, course) =>
    [...requiredFor, ...optionalFor].some(turma => turma.course === course);
  for (const problem of cases) {
    const { seed, semester, costs, timetable } = problem;
    const [a, b] = semester.disciplines;
    const countsFor = course => pair => {
      const [first, second] = pair.toSorted((x, y) => x.index - y.index);
      if (first === a && second === b) return false;
      if (isOffered(first, second.turma.course)) return first.turma.course === course;
      return isOffered(second, first.turma.course) && second.turma.course === course;
    };
    const pairs = pairCostsOf(semester, costs.groups, { alpha: 0.9, countOwner: true });
    const owned = withStatedCosts({ groups: costs.groups, pairs }, [{ a, b, cost: 7 }]);
    const stated = clashForAStudent(a, b, timetable) ? 7 : 0;
    expect(figuresOf(owned, timetable).cost, `seed ${seed}`).toBeCloseTo(
      stated + figuresByTrial(problem, timetable, countsFor).cost,
      6,
    );
  }
});

it('never promises more of a hasty repair than there is to gain', () => {
  const seen = { exact: 0, hasty: 0, hastyAndRight: 0 };
  for (const problem of cases) {
    const { seed, semester, costs, timetable } = problem;
    const moved = randomSource(seed).oneOf(semester.disciplines);
    const after = timetable.with(moved.index, timetable[moved.index][0] === 2 ? [0] : [2]);
    const [from, to] = [timetable, after].map(each => figuresByTrial(problem, each));
    const { cost, lost, isExact } = changesFrom(costs, timetable, 100)(after, [moved]);
    const errors = [from.cost + cost - to.cost, from.lost + lost - to.lost];
    const isRight = Math.max(...errors) < 1e-7;
    expect(Math.min(...errors), `seed ${seed}`).toBeGreaterThan(-1e-7);
    expect(isRight || !isExact, `seed ${seed}`).toBe(true);
    seen[isExact ? 'exact' : 'hasty']++;
    if (isRight && !isExact) seen.hastyAndRight++;
  }
  expect(Math.min(seen.exact, seen.hasty)).toBeGreaterThan(shareOf(50));
  expect(seen.hastyAndRight).toBeGreaterThan(0.9 * seen.hasty);
});

it('finds the fewest losses of a student with many codes, and in haste never too many', () => {
  let hasty = 0;
  for (const seed of seeds(30)) {
    const { between } = randomSource(seed);
    const sections = range(between(36, 48));
    const requests = [...groupBy(sections, section => section % 12).values()].map(own => [
      ...own.map(section => [section]),
      [],
    ]);
    const timetable = sections.map(() => [between(0, 7), between(8, 15)]);
    const pairs = subsets(sections, 2).map(([a, b]) => ({ a, b, weight: 1 }));
    const prices = new ClashPrices({ courses: 1, seats: sections, pairs });
    prices.follow(timetable);
    const mostTaken = memoize(key => {
      const [request, busy] = [key >> 16, key & 0xffff];
      if (request === requests.length) return 0;
      const values = requests[request].map(way => {
        const times = sum(way.flatMap(section => timetable[section]).map(time => 1 << time));
        return times & busy ? 0 : way.length + mostTaken(((request + 1) << 16) | busy | times);
      });
      return Math.max(...values);
    });
    const [group, least] = [{ course: 0, sure: [], requests }, requests.length - mostTaken(0)];
    const inHaste = floorOf(group, prices, undefined, true);
    expect(floorOf(group, prices), `seed ${seed}`).toMatchObject({ value: least, isReached: true });
    expect(inHaste.value, `seed ${seed}`).toBeLessThanOrEqual(least);
    if (!inHaste.isReached) hasty++;
  }
  expect(hasty).toBeGreaterThan(shareOf(5));
});

it('seats everyone, however the sections are offered', () => {
  for (const seed of range(300)) {
    const { between, chance } = randomSource(seed);
    const sections = range(between(2, 5));
    const sizes = sections.map(() => between(1, 6));
    const demands = range(between(1, 4)).map(() => {
      const first = between(0, sections.length - 1);
      const offered = sections.filter(section => section === first || chance(0.4));
      return { students: between(1, 9), ways: offered.map(section => [section]) };
    });
    const { seats, counts } = seatAll(demands, [sections], sizes);
    const loads = sections.map(() => 0);
    for (const [demand, { ways }] of demands.entries())
      for (const [way, [section]] of ways.entries()) loads[section] += counts[demand][way];
    expect(counts.map(sum), `seed ${seed}`).toEqual(demands.map(({ students }) => students));
    expect(
      sections.filter(at => loads[at] > seats[at] || seats[at] < sizes[at]),
      `seed ${seed}`,
    ).toEqual([]);
  }
});
