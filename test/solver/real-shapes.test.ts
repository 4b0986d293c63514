// Semesters in the shapes that real ones have. Each gets a fixed effort, so no test depends on the
// speed of the machine.
import { beforeAll, expect, it } from 'vitest';
import { overflowing } from '../../src/model/checking/overflow.js';
import { violationsOf } from '../../src/model/checking/violations.js';
import { range } from '../../src/model/common/collections.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { lengthening } from '../../src/solver/base/pace.js';
import { solveForCost } from '../../src/solver/solving/for-cost.js';
import { problemOf } from '../../src/solver/stating/state.js';
import { courseOf, electives, unslotted, weekOfSlots } from '../support/random/crowded.js';
import { randomSource } from '../support/random/semester.js';
import { csv, projectFrom, WEEK } from '../support/semesters.js';
import { reportsOf } from '../support/solving.js';

let glpk;

beforeAll(async () => {
  glpk = await Glpk.load();
});

it('clears every clash where the students were drawn to fit a timetable', async () => {
  const { between, shuffled } = randomSource(1);
  const [slots, each] = [12, 12];
  const wishes = range(420).flatMap(student =>
    shuffled(range(slots))
      .slice(0, 4)
      .map(slot => `${student},E${slot * each + between(0, each - 1)}`),
  );
  const disciplines = range(slots * each).map(at => `optional discipline E${at}`);
  const project = await courseOf(weekOfSlots(slots), disciplines, csv('student,code', ...wishes));
  expect(reportsOf(project, glpk, { effort: 300_000 }).at(-1)).toMatchObject({
    status: 'optimal',
    bound: 0,
  });
});

it('bounds sixty electives in ten slots to within 5%', async () => {
  const thresholds = { ...DEFAULT_THRESHOLDS, pieces: 0 };
  const { best, bound } = reportsOf(await electives(60, 10, 120, 1), glpk, {
    thresholds,
    effort: 800_000,
  }).at(-1);
  expect(bound).toBeGreaterThan(0.95 * best.cost);
});

it('proves a department whose lessons fit no slots', async () => {
  const last = reportsOf(await unslotted(22, 1), glpk, { effort: 3_000_000 }).at(-1);
  expect(last.status).toBe('optimal');
  expect(last.bound).toBeGreaterThan(0);
});

function overfullTurmas(lessons, count) {
  const { between } = randomSource(1);
  const turmas = range(count).map(turma => {
    const own = lessons.map(
      (each, at) => `discipline D${at} lessons ${each} teacher p${between(0, 11)}`,
    );
    return `turma T${turma} course C semester ${turma + 1} { ${own.join(' ')} }`;
  });
  const teachers = range(12).map(at => `teacher p${at}`);
  return projectFrom(
    `${WEEK} course C shift Manhã overflow Tarde ${[...teachers, ...turmas].join('\n')}`,
  );
}

it('proves by counting that each turma with eleven lessons for ten times needs an overflow', async () => {
  const project = await overfullTurmas([2, 2, 2, 2, 3], 5);
  const noGlpk = { solveBinary: () => expect.unreachable('GLPK was asked') };
  const { status, timetable } = reportsOf(project, noGlpk).at(-1);
  expect([status, overflowing(project.semester, timetable).length]).toEqual(['optimal', 5]);
});

it('reports a legal timetable before it asks GLPK to prove a count', async () => {
  // The lessons are few enough for the times, so counting finds no obstacle, but the teacher
  // leaves only one slot.
  const { semester, costs } = await projectFrom(
    `${WEEK} course C shift Manhã overflow Tarde teacher p unavailable Seg Manhã, Qui Manhã, Qua 08:00
     turma T course C semester 1 { discipline X teacher p discipline Y at C }
     turma U course C semester 2 { discipline Z at C discipline V lessons 1 } apart T.X, U.V`,
  );
  const events = [];
  const watched = {
    solveBinary: program => {
      events.push('GLPK');
      return glpk.solveBinary(program);
    },
  };
  const problem = problemOf(semester, costs);
  const report = progress => events.push(progress.isProvisional ? 'provisional' : progress.status);
  Array.from(solveForCost(problem, watched, 1, report));
  expect([...new Set(events)]).toEqual(['provisional', 'GLPK', 'optimal']);
});

it('proves the least loss of three turmas that are alike in every slot', async () => {
  const { shuffled } = randomSource(2);
  const turmas = range(3).map(
    turma =>
      `turma T${turma} course C semester ${turma + 1} { ${range(4)
        .map(at => `discipline D${4 * turma + at}`)
        .join(' ')} }`,
  );
  const wishes = range(100).flatMap(student =>
    shuffled(range(12))
      .slice(0, 5)
      .map(at => `${student},D${at}`),
  );
  const project = await projectFrom(
    `${WEEK} course C shift Manhã demand "d.csv" ${turmas.join('\n')}`,
    {
      'd.csv': csv('student,code', ...wishes),
    },
  );
  const { status, bound, timetable } = reportsOf(project, glpk, {
    figure: 'lost',
    effort: 1_500_000,
  }).at(-1);
  expect([status, bound > 0, violationsOf(project.semester, timetable)]).toEqual([
    'optimal',
    true,
    [],
  ]);
});

it('ends with the timetable that another worker has proved the best', async () => {
  const project = await unslotted(14, 3);
  const { best } = reportsOf(project, glpk).at(-1);
  const helpless = { ...DEFAULT_THRESHOLDS, annealing: 0, multipliers: 0, pieces: 0 };
  let calls = 0;
  const role = { index: 0, count: 1, takeOptimum: () => (++calls === 3 ? best : undefined) };
  let last;
  const problem = problemOf(project.semester, project.costs);
  Array.from(solveForCost(problem, glpk, 1, progress => (last = progress), helpless, role));
  expect([last.status, last.best.cost, calls > 2]).toEqual(['optimal', best.cost, true]);
});

it('stretches the last run that fits to the end of the time', () => {
  let left = 100;
  const seconds = [];
  for (const pace of lengthening(1, 2, () => left)) {
    let steps = 0;
    do left--;
    while (pace(++steps) < 1);
    seconds.push(steps);
    if (left === 0) break;
  }
  expect(seconds).toEqual([1, 2, 4, 8, 16, 69]);
});
