import { withWorkloads } from '../../src/solver/stating/workloads.js';
import { enrolmentToSearch } from '../../src/model/costs/enrolments.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { cohortsOf } from '../../src/solver/problem/cohorts.js';
import { timetableOf } from '../../src/solver/problem/problem.js';
import { solveJob } from '../../src/solver/solving/job.js';
import { problemOf } from '../../src/solver/stating/state.js';

// Without annealing the proof must find the optimum itself, so a bound that cuts too much shows.
// Branching alone is slow on a few problems. Those are stopped, but their reports must be valid.
const BY_BLOCKS = { ...DEFAULT_THRESHOLDS, annealing: 0, multipliers: 0, sdp: 0 };
export const METHODS = {
  'the defaults': { thresholds: DEFAULT_THRESHOLDS },
  'enumeration, with no annealing': { thresholds: BY_BLOCKS },
  'enumerating the whole, with no cases or joining': {
    thresholds: { ...BY_BLOCKS, cases: 0, shared: -1 },
  },
  'branching, with no annealing or enumeration': {
    thresholds: { ...BY_BLOCKS, enumeration: 0, cases: 0 },
    effort: 100_000,
  },
  'enumeration that is cut short': {
    thresholds: { ...BY_BLOCKS, enumeration: 60 },
    effort: 100_000,
  },
  'semidefinite and Lagrangian relaxations, with no annealing': {
    thresholds: { ...DEFAULT_THRESHOLDS, annealing: 0, pieces: 0, cases: 0 },
    effort: 100_000,
  },
};

/** Every report of a solve, each with its timetable. */
export function reportsOf(
  { semester, costs },
  glpk,
  { thresholds = DEFAULT_THRESHOLDS, effort = Infinity, figure = 'cost', earlier } = {},
) {
  const problem = withWorkloads(problemOf(semester, costs, earlier), costs);
  const reports = [];
  const report = progress => reports.push(progress);
  const enrolment = enrolmentToSearch(costs, figure);
  const cohorts = figure === 'lost' ? cohortsOf(problem, costs.groups) : undefined;
  const task = solveJob({ problem, enrolment, cohorts, seed: 1 }, glpk, report, thresholds);
  let spent = 0;
  for (const step of task) {
    spent += step;
    if (spent > effort) break;
  }
  return reports.map(progress => ({
    ...progress,
    timetable: progress.best && timetableOf(problem, progress.best.assignment),
  }));
}
