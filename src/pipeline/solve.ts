// The third stage: costs to a timetable, which the model checks and scores again before anyone sees it.
import { roundCost } from '../model/costs.js';
import { figuresOf } from '../model/figures.js';
import { violationsOf } from '../model/rules.js';
import type { Timetable } from '../model/semester.js';
import type { Report } from '../report/report.js';
import { problemOf } from '../solver/problem.js';
import { runSearch, type Outcome, type RunOptions } from '../solver/run.js';
import type { Status } from '../solver/search.js';
import type { Costed } from './costing.js';
import { digestOf, score, type Certificate } from './score.js';

export interface Solved {
  status: Status;
  bound: number;
  seconds: number;
  /** Why there is no timetable, or why it is not proved the best. */
  note?: string;
  result?: { timetable: Timetable; report: Report; certificate: Certificate };
}

export type SolveOptions = Partial<RunOptions> & Pick<RunOptions, 'workerFile'>;

export async function solve(project: Costed, options: SolveOptions): Promise<Solved> {
  const started = performance.now();
  const problem = problemOf(project.semester, project.costs);
  const limit = options.seconds ?? project.settings.seconds;
  const outcome = await runSearch(problem, { ...options, seconds: limit, seed: options.seed ?? project.settings.seed });
  const { status, best } = outcome;
  const solved = { status, bound: Math.floor(outcome.bound * 1e6) / 1e6, seconds: Math.round(performance.now() - started) / 1000, note: noteOn(outcome, limit) };
  if (!best) return solved;

  const timetable = best.assignment.map(week => problem.weeks[week]);
  const cost = recheck(project, timetable, best.cost, outcome.bound);
  const bound = status === 'optimal' ? roundCost(cost) : solved.bound;
  const certificate = { digest: digestOf(project, timetable), bound };
  return { ...solved, bound, result: { timetable, certificate, report: score(project, timetable, [certificate]) } };
}

function recheck({ semester, costs }: Costed, timetable: Timetable, claimedCost: number, bound: number): number {
  const { cost } = figuresOf(costs, timetable);
  const slack = 1e-6 + 1e-9 * cost;
  const fault = violationsOf(semester, timetable)[0]?.message
    ?? (Math.abs(cost - claimedCost) > slack || bound > cost + slack ? `It costs ${cost}, not ${claimedCost} with a bound of ${bound}.` : undefined);
  if (fault) throw new Error(`The solver's timetable failed its re-check and was thrown away. ${fault}`);
  return cost;
}

function noteOn({ status, ending, failure, best }: Outcome, limit: number): string | undefined {
  if (status === 'optimal') return undefined;
  if (status === 'infeasible') {
    return 'No timetable keeps all the rules: that is proved. Look at the disciplines that are fixed with "at" or required for several turmas, '
      + 'and free one, make one optional, or give its course an "overflow" shift.';
  }
  const cause = ending === 'cancelled' ? 'Cancelled' : ending === 'failed' ? `The solver stopped (${failure})` : `The time limit of ${limit} s ran out`;
  const remedy = ending === 'out of time' ? ` To go on for longer, write: solve { time ${Math.ceil(limit) * 4} }` : '';
  return `${cause} before ${best ? 'this timetable was proved the best' : 'a timetable was found; one may still exist'}.${remedy}`;
}
