// Tests the objectives before and after cost against every timetable of small random campuses.
import { beforeAll, expect, it } from 'vitest';
import { range, sum } from '../../src/model/common/collections.js';
import { enrolmentToSearch } from '../../src/model/costs/enrolments.js';
import { figuresOf } from '../../src/model/costs/figures.js';
import { withOnly } from '../../src/model/checking/loosening.js';
import { assignRooms } from '../../src/model/rooms/plan.js';
import { violationsOf } from '../../src/model/checking/violations.js';

import { statementsOf } from '../../src/model/checking/statements.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { problemOf } from '../../src/solver/stating/state.js';
import { timetableOf } from '../../src/solver/problem/problem.js';
import { solveForCost } from '../../src/solver/solving/for-cost.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { toolsByPart } from '../../src/solver/base/tools.js';
import { conflictIn } from '../../src/solver/explaining/why-not.js';
import {
  hasATimetable,
  legalTimetables,
  patternsByDefinition,
} from '../support/oracles/brute-force.js';
import { crampedDepartment, randomDepartment } from '../support/random/department.js';
import { randomCampus, randomSource } from '../support/random/semester.js';
import { sectionedCampus } from '../support/oracles/sectionings.js';
import { reportsOf } from '../support/solving.js';
import { resultOf } from '../../src/solver/base/task.js';
import { seeds, shareOf } from '../support/seeds.js';

let glpk;
let possible;
let impossible;

beforeAll(async () => {
  glpk = await Glpk.load();
  const draw = (count, make) => seeds(count).map(seed => ({ seed, ...make(seed, { most: 5 }) }));
  const cases = [
    ...draw(300, randomCampus),
    ...draw(200, randomDepartment),
    ...draw(40, crampedDepartment),
  ].map(campus => ({ ...campus, all: legalTimetables(campus.semester, campus.costs) }));
  possible = cases.filter(({ all }) => all?.length > 1);
  impossible = cases.filter(({ all }) => all?.length === 0);
  expect(Math.min(possible.length, impossible.length)).toBeGreaterThan(shareOf(50));
}, 120_000);

function solved({ semester, costs }, earlier) {
  const problem = problemOf(semester, costs, earlier);
  let last;
  resultOf(
    solveForCost(problem, glpk, 1, progress => {
      last = progress;
    }),
  );
  expect(last.status).toBe('optimal');
  return { timetable: timetableOf(problem, last.best.assignment), cost: last.best.cost };
}

const least = (all, measure) => Math.min(...all.map(measure));
const cheapest = (all, best = least(all, ({ cost }) => cost)) =>
  all.filter(({ cost }) => cost < best + 1e-7);
const movesFrom =
  before =>
  ({ timetable }) =>
    timetable.filter(
      (times, index) => before[index].length > 0 && `${times}` !== `${before[index]}`,
    ).length;

it.each([0, 2, 5])(
  'moves the fewest disciplines, or up to %i, then minimises cost, and then moves least',
  allowedMoves => {
    for (const campus of possible) {
      const {
        seed,
        all,
        semester: { week, disciplines },
      } = campus;
      const { oneOf, chance } = randomSource(seed);
      const near = oneOf(all).timetable.map((times, index) =>
        chance(0.3)
          ? (oneOf(patternsByDefinition(week, week.shifts[0], disciplines[index].lessons)) ?? [])
          : times,
      );
      const allowed = Math.max(allowedMoves, least(all, movesFrom(near)));
      const best = cheapest(all.filter(other => movesFrom(near)(other) <= allowed));
      const found = solved(campus, { near, allowedMoves, saved: oneOf(all).timetable });
      expect(found.cost, `seed ${seed}`).toBeCloseTo(best[0].cost, 6);
      expect(movesFrom(near)(found), `seed ${seed}`).toBe(least(best, movesFrom(near)));
    }
  },
);

it('moves least among the timetables that lose fewest', () => {
  for (const { seed, all, semester, costs } of possible.slice(0, seeds(100).length)) {
    const near = randomSource(seed).oneOf(all).timetable;
    const best = cheapest(
      all.map(({ timetable }) => ({ timetable, cost: figuresOf(costs, timetable).lost })),
    );
    const earlier = { near, allowedMoves: 5 };
    const { timetable } = reportsOf({ semester, costs }, glpk, { figure: 'lost', earlier }).at(-1);
    expect(movesFrom(near)({ timetable }), `seed ${seed}`).toBe(least(best, movesFrom(near)));
  }
});

it('makes no move that gains nothing, even if it is stopped early', () => {
  for (const { seed, all, semester, costs } of possible) {
    const near = randomSource(seed).oneOf(all).timetable;
    const problem = problemOf(semester, costs, { near, allowedMoves: 5 });
    if (problem.roomDemand) continue;
    const reports = [];
    resultOf(solveForCost(problem, glpk, 1, progress => reports.push(progress)));
    for (const { best } of reports) {
      const found = timetableOf(problem, best.assignment);
      const undone = range(near.length)
        .filter(index => `${found[index]}` !== `${near[index]}`)
        .map(index => found.with(index, near[index]).join(' '));
      const asGood = all.filter(
        ({ timetable, cost }) => undone.includes(timetable.join(' ')) && cost <= best.cost + 1e-9,
      );
      expect(asGood, `seed ${seed}`).toEqual([]);
    }
  }
});

it('avoids what teachers avoid wherever that costs nothing, and otherwise keeps the saved timetable', () => {
  let honoured = 0;
  for (const campus of possible) {
    const { seed, all, semester } = campus;
    const avoided = ({ timetable }) =>
      sum(
        semester.disciplines.flatMap(({ index, teachers }) =>
          teachers.map(
            ({ avoids }) => timetable[index].filter(time => avoids.includes(time)).length,
          ),
        ),
      );
    const ties = cheapest(all);
    const fewest = least(ties, avoided);
    const kindest = ties.filter(tie => avoided(tie) === fewest);
    expect(avoided(solved(campus)), `seed ${seed}`).toBe(fewest);
    expect(solved(campus, { saved: kindest.at(-1).timetable }).timetable, `seed ${seed}`).toEqual(
      kindest.at(-1).timetable,
    );
    if (kindest.length < ties.length) honoured++;
  }
  expect(honoured).toBeGreaterThan(shareOf(10));
});

it('minimises the options lost, with a bound that is true throughout', () => {
  for (const { seed, all, semester, costs } of possible) {
    const fewest = least(all, ({ timetable }) => figuresOf(costs, timetable).lost);
    const reports = reportsOf({ semester, costs }, glpk, { figure: 'lost' });
    expect([reports.at(-1).status, reports.at(-1).best.cost], `seed ${seed}`).toEqual([
      'optimal',
      fewest,
    ]);
    for (const { bound, best, timetable } of reports) {
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(fewest);
      const { lost } = figuresOf(costs, timetable);
      // With sections, an interim report is scored by the sectioning that the search holds, which
      // may not be the best.
      if (enrolmentToSearch(costs, 'lost'))
        expect(lost, `seed ${seed}`).toBeLessThanOrEqual(best.cost);
      else expect(lost, `seed ${seed}`).toBe(best.cost);
    }
  }
});

it('gives every lesson a room that suits it and is free', () => {
  for (const { seed, all, semester } of possible.filter(
    campus => campus.semester.rooms.length > 0,
  )) {
    for (const { timetable } of all.slice(0, 10)) {
      const rooms = assignRooms(semester, timetable);
      expect(
        [rooms.map(own => own.length), violationsOf(semester, timetable, rooms)],
        `seed ${seed}`,
      ).toEqual([
        semester.disciplines.map(({ index, needsNoRoom }) =>
          needsNoRoom ? 0 : timetable[index].length,
        ),
        [],
      ]);
    }
  }
});

it('blames statements that cannot all hold, though any fewer can', () => {
  const sectioned = seeds(400)
    .map(seed => ({ seed: `sectioned ${seed}`, ...sectionedCampus(seed, { most: 4 }) }))
    .filter(({ semester }) => !hasATimetable(semester));
  expect(sectioned.length).toBeGreaterThan(shareOf(20));
  for (const { seed, semester } of [...impossible, ...sectioned].filter(
    campus => campus.semester.disciplines.length < 5,
  )) {
    const culprits = resultOf(
      conflictIn(semester, statementsOf(semester), toolsByPart(glpk, 1, DEFAULT_THRESHOLDS)),
    );
    const canHold = kept => hasATimetable(withOnly(semester, kept));
    // A discipline with no allowed pattern is refused before any solve.
    if (!canHold([])) continue;
    expect(
      [
        canHold(culprits),
        ...culprits.map(spared => canHold(culprits.filter(other => other !== spared))),
      ],
      `seed ${seed}`,
    ).toEqual([false, ...culprits.map(() => true)]);
  }
});
