// What a solve says and keeps when it stops short of a proof.
import { expect, it } from 'vitest';
import { noteOnTimetable } from '../../src/pipeline/solve/notes.js';
import { judged } from '../../src/pipeline/solve/recheck.js';
import { solve } from '../../src/pipeline/solve/solve.js';
import { isUnfinished, progressText, verdictOf } from '../../src/report/texts/sentences.js';
import { runSearch } from '../../src/solver/workers/run.js';
import { courseOf, weekOfSlots } from '../support/random/crowded.js';
import { useSolverScript } from '../support/platform.js';
import { csv } from '../support/semesters.js';

const useSolverThatReports = progress =>
  useSolverScript(
    `parentPort.postMessage(${JSON.stringify(progress)}); setTimeout(() => process.exit(3), 20);`,
  );
const BOTH = csv(
  'student,code',
  ...[1, 2, 3, 4].flatMap(student => [`${student},X`, `${student},Y`]),
);
const twoElectives = (more = []) =>
  courseOf(weekOfSlots(2), ['optional discipline X', 'optional discipline Y', ...more], BOTH);
const clashing = bound => ({ status: 'feasible', bound, best: { assignment: [0, 0], cost: 4 } });

it('says how much could still be saved at most', async () => {
  useSolverThatReports(clashing(3));
  const { note, result } = await solve(await twoElectives(), {});
  expect(note).toContain('At most 1 of its cost (25.00%) could still be saved.');
  expect(verdictOf(result.report)).toEqual({
    label: 'Gap 25.00%',
    detail: 'at most 1 could still be saved, since no timetable costs less than 3.00',
  });
  expect(isUnfinished(result.report)).toBe(true);
});

it('shows a bound of 0 as no proof at all', async () => {
  useSolverThatReports(clashing(0));
  const { note, result } = await solve(await twoElectives(), {});
  const verdict = verdictOf(result.report);
  expect(verdict.label).toBe('Best found');
  expect([note, verdict.detail, progressText(4, 0, 'cost')].join()).not.toMatch(/%|gap/i);
});

it('does not call a timetable optimal while fewer overflows may exist, though it costs nothing', async () => {
  const free = {
    status: 'feasible',
    bound: 0,
    isProvisional: true,
    best: { assignment: [0, 1], cost: 0 },
  };
  useSolverThatReports(free);
  const { status, note, result } = await solve(await twoElectives(), {});
  expect([status, verdictOf(result.report).label]).toEqual(['feasible', 'Best found']);
  expect(note).toContain('fewer overflows');
});

it.each([
  [27, 'The search was still improving'],
  [6, 'It found nothing better in its last 24 s'],
])(
  'tells whether it was still improving, with a last gain at %i s of 30',
  async (improvedAt, told) => {
    const { report } = judged(await twoElectives(), {
      timetable: [
        [0, 2],
        [0, 2],
      ],
      rooms: [[], []],
    });
    const outcome = { ending: 'out of time', seconds: 30, improvedAt };
    expect(
      noteOnTimetable(outcome, 30, { ...report, proved: { figure: 'cost', bound: 1 } }),
    ).toContain(told);
  },
);

it('keeps a saved timetable with sections that scores better than the one found', async () => {
  const project = await twoElectives(['optional discipline Z code Y']);
  const saved = {
    timetable: [
      [0, 2],
      [1, 3],
      [1, 3],
    ],
    rooms: [[], [], []],
  };
  const worse = { status: 'feasible', bound: 0, best: { assignment: [0, 0, 0], cost: 4 } };
  useSolverThatReports(worse);
  const { status, result } = await solve(project, { saved });
  expect([status, result.timetable]).toEqual(['optimal', saved.timetable]);
});

it("passes a helper's timetable on to the owner when it meets the owner's bound", async () => {
  useSolverScript(`
    const view = (week, cost, bound) => ({
      detail: { settled: { settledCost: 0, witness: [0] }, parts: [{ ids: [0], assignment: [week], cost, bound, isProved: false }] },
    });
    parentPort.on('message', ({ role, cost }) => {
      if (role) parentPort.postMessage(role.index === 0 ? view(0, 9, 5) : view(1, 5, 0));
      if (role?.index === 1 || cost === 5) parentPort.postMessage('finished');
    });`);
  expect(await runSearch({}, { seconds: 60, workers: 2 })).toMatchObject({
    ending: 'finished',
    status: 'optimal',
    best: { assignment: [1], cost: 5 },
  });
});

it.each([
  [1, 0],
  [0, 4],
])('keeps a better saved timetable under "near" only within its %i moves', async (moves, cost) => {
  const project = await twoElectives();
  const near = {
    timetable: [
      [0, 2],
      [0, 2],
    ],
    rooms: [[], []],
  };
  const saved = {
    timetable: [
      [0, 2],
      [1, 3],
    ],
    rooms: [[], []],
  };
  const settings = { ...project.settings, near: { moves } };
  useSolverThatReports(clashing(0));
  const { result } = await solve({ ...project, settings }, { near, saved });
  expect(result.report.figures.cost).toBe(cost);
});
