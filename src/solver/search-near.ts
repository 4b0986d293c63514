// Runs the search near a timetable, which serves both suggestions and the end of a solve.
import type { Schedule } from '../model/sectioning/enrolment.js';
import type { Enrolment } from '../model/sectioning/enrolment.js';
import { WORKERS } from './parameters/solving.js';
import { t } from '@vscode/l10n';
import { enrolmentToSearch, choicesOfCodes } from '../model/costs/enrolments.js';
import { sectionerFor } from '../model/costs/sectioned.js';
import { Sectioner } from '../model/sectioning/sectioner.js';
import { type Timetable } from '../model/semester.js';
import type { Nearby } from './nearby/setting.js';
import type { Assignment } from './problem/part.js';
import type { Problem } from './problem/problem.js';
import { type RunOptions, runSearch } from './workers/run.js';
import type { Goal } from './minimise.js';
import { bareRoutinesOf } from '../model/routines.js';

export type NearbyOptions = Pick<RunOptions, 'seconds' | 'signal'> & {
  seed: number;
  effort: number;
};

export interface Neighbourhood {
  problem: Problem;
  enrolment?: Enrolment;
  nearby: Nearby;
}

export function neighbourhoodOf(
  { semester, costs, settings: { figure } }: Goal,
  problem: Problem,
  { reference, mostMoves }: Pick<Nearby, 'reference' | 'mostMoves'>,
  toBeat?: { assignment: Assignment; timetable: Timetable },
): Neighbourhood {
  const countsLosses = figure === 'lost';
  const enrolment =
    enrolmentToSearch(costs, figure) ?? (countsLosses ? choicesOfCodes(costs) : undefined);
  const schedulesAt = (timetable: Timetable): Schedule[] => {
    const known = sectionerFor(costs, figure, timetable);
    const sectioner = known ?? new Sectioner(enrolment!);
    if (!known) sectioner.solve(timetable);
    return sectioner.students.schedules();
  };
  const schedules = enrolment && {
    reference: schedulesAt(reference),
    toBeat: toBeat && schedulesAt(toBeat.timetable),
  };
  const people = {
    classes: bareRoutinesOf(semester).map(({ disciplines }) =>
      disciplines.map(({ index }) => index),
    ),
    periodsADay: semester.week.periods.length,
  };
  return {
    problem,
    enrolment,
    nearby: { reference, mostMoves, toBeat: toBeat?.assignment, schedules, people, countsLosses },
  };
}

/** Returns the best feasible assignment found, if any, and whether the search was stopped early. */
export async function searchNear(
  { nearby, ...job }: Neighbourhood,
  { seed, effort, seconds, signal }: NearbyOptions,
): Promise<{ assignment?: Assignment; isCutShort: boolean }> {
  const { best, failure, ending } = await runSearch(
    { ...job, seed, nearby: { ...nearby, effort } },
    { seconds, signal, workers: WORKERS.nearbyCount },
  );
  if (failure && !best) throw new Error(t`The solver stopped (${failure})`);
  return { assignment: best?.assignment, isCutShort: ending !== 'finished' };
}
