// The model's rules against brute force's restatement of them, which follows the docs.
import { expect, it } from 'vitest';
import { amountMissed, constraintsOf, penaltyOf } from '../../src/model/checking/constraints.js';
import { violationsOf } from '../../src/model/checking/violations.js';
import { range, sum } from '../../src/model/common/collections.js';
import { addHabits } from '../../src/model/habits.js';
import { RULES } from '../../src/model/rules/table.js';
import { LIMIT_KINDS } from '../../src/model/time/limit-kinds.js';
import { legalTimetables, RESTATED_RULES } from '../support/oracles/brute-force.js';
import { habitsBroken } from '../support/oracles/habits.js';
import { RESTATED_LIMITS } from '../support/oracles/limit-misses.js';
import { PRICED_RULES, priceOf } from '../support/oracles/pricing.js';
import { everyPlan } from '../support/oracles/rooms.js';
import { livableTimetables, livedSemester } from '../support/random/days.js';
import { seeds, shareOf } from '../support/seeds.js';
import { placedSemester } from './placed.js';

const DRAWS = 10;

it("restates every rule in the model's table, and every kind of limit", () => {
  const advice = 'Restate a new rule from the docs, in test/support/oracles';
  expect(new Set(Object.keys(RULES)), advice).toEqual(RESTATED_RULES);
  expect(new Set(LIMIT_KINDS), advice).toEqual(new Set(RESTATED_LIMITS));
});

/** Infinite if the timetable breaks the rule, and otherwise the price of the wishes it misses. */
function priceByModel(name, semester, timetable, plan) {
  const { week, disciplines } = semester;
  const { complaints = {}, appliesTo, constraints } = RULES[name];
  const complains = discipline =>
    Object.values(complaints).some(complaint =>
      complaint({ week, discipline, times: timetable[discipline.index] }),
    );
  if (disciplines.some(own => appliesTo?.(own) !== false && complains(own))) return Infinity;
  const prices = (constraints?.(semester) ?? []).map(constraint => {
    const missed = amountMissed(constraint, timetable, plan);
    return missed > 0 ? missed * (constraint.weight ?? Infinity) : 0;
  });
  return sum(prices);
}

it.each(['apart', 'order', 'sameRoom', 'limits', 'avoid'])('prices %s as the model does', name => {
  let paid = 0;
  for (const seed of seeds(3000)) {
    const { semester, draw } = placedSemester(seed);
    const checks = PRICED_RULES[name](semester);
    if (checks.length === 0 && RULES[name].constraints(semester).length === 0) continue;
    for (const { timetable, plan } of range(DRAWS).map(draw)) {
      const price = priceOf(checks, timetable, plan);
      expect(priceByModel(name, semester, timetable, plan), `seed ${seed}`).toBe(price);
      if (price > 0 && price < Infinity) paid++;
    }
  }
  expect(paid).toBeGreaterThan(shareOf(1000));
});

/** Moves each class alone: to its times in `other`, and to those of each class of its shape. */
function movesFrom(former, other, { disciplines }) {
  const shapeOf = ({ lessons, lengths }) => `${lessons} ${lengths}`;
  return disciplines.flatMap(moved => {
    const alike = disciplines.filter(own => own !== moved && shapeOf(own) === shapeOf(moved));
    const targets = [other[moved.index], ...alike.map(({ index }) => former[index])];
    return targets.map(times => former.with(moved.index, times));
  });
}

it('finds the habits of a timetable broken just when the model does', () => {
  const brokenAlone = new Set();
  for (const seed of seeds(1500)) {
    const { semester, draw } = placedSemester(seed);
    const former = draw().timetable;
    Object.assign(semester, { limits: [], travels: [] });
    addHabits(semester, former, []);
    const names = ['habits', 'limits'];
    const checks = names.flatMap(name => PRICED_RULES[name](semester));
    for (const timetable of movesFrom(former, draw().timetable, semester)) {
      const broken = habitsBroken(semester, former, timetable);
      const price = broken.length > 0 ? Infinity : 0;
      const byModel = sum(names.map(name => priceByModel(name, semester, timetable, [])));
      expect([byModel, priceOf(checks, timetable, [])], `seed ${seed}`).toEqual([price, price]);
      if (broken.length === 1) brokenAlone.add(broken[0].split(' ')[0]);
    }
  }
  expect(brokenAlone).toEqual(new Set(['times', 'days', 'evening']));
});

it('closes a rare day to a class, even at the usual times of another', () => {
  for (const count of [20, 21]) {
    const { semester } = livedSemester(1, { count });
    for (const own of semester.disciplines)
      Object.assign(own, { lessons: 1, lengths: undefined, teachers: [] });
    const tuesday = [semester.week.periods.length];
    const former = semester.disciplines.map(({ index }) => (index === 0 ? tuesday : [0]));
    addHabits(semester, former, []);
    const timetable = former.with(1, tuesday);
    const isRare = count > 20;
    const price = isRare ? Infinity : 0;
    expect(habitsBroken(semester, former, timetable)).toHaveLength(Number(isRare));
    expect(priceOf(PRICED_RULES.habits(semester), timetable, [])).toBe(price);
    expect(priceByModel('habits', semester, timetable, [])).toBe(price);
  }
});

it('lists the timetables that the model accepts, each at the penalty of its best plan', () => {
  for (const seed of seeds(100)) {
    const { semester } = livedSemester(seed, { count: 3 });
    const bare = { ...semester, limits: [], travels: [], avoidances: [], relations: [] };
    const accepted = legalTimetables(bare, { pairs: [] }).flatMap(({ timetable }) => {
      const penalties = [...everyPlan(semester, timetable)]
        .filter(plan => violationsOf(semester, timetable, plan).length === 0)
        .map(plan => penaltyOf(constraintsOf(semester), timetable, plan));
      return penalties.length > 0 ? { timetable, penalty: Math.min(...penalties) } : [];
    });
    expect(livableTimetables(semester), `seed ${seed}`).toMatchObject(accepted);
  }
});
