// One term of a back-test: solved from what was known then, and judged by what students took.
import { t } from '@vscode/l10n';
import type { HistoryInput } from '../../history/cost-source.js';
import { Forecaster } from '../../history/forecast/forecaster.js';
import type { Taking } from '../../history/forecast/hindsight.js';
import { historyOf } from '../../history/history.js';
import { termName } from '../../history/term.js';
import { clashesIn } from '../../model/combinations.js';
import { groupBy, sum, unique } from '../../model/common/collections.js';
import { codesBlocked } from '../../model/costs/blocked.js';
import {
  isOfferedTo,
  type Discipline,
  type Semester,
  type Timetable,
} from '../../model/semester.js';
import type { TestedTerm } from '../../report/backtest.js';
import { withCosts, type Costed } from '../costing.js';
import type { Project } from '../project.js';
import { timetablesByRulesAlone } from '../rules-alone.js';
import { solve, type Solved, type SolveOptions } from '../solve.js';
import { missingFrom, pastSemester } from './past-semester.js';

export type Searching = Pick<SolveOptions, 'workerFile' | 'signal' | 'seconds'>;

const EFFORT_FOR_EACH_DISCIPLINE = 40_000;
const LEAST_EFFORT = 3_000_000;

/** Gives the reason, if it cannot be tested. */
export async function testTerm(
  today: Project,
  known: HistoryInput,
  takings: Taking[],
  options: Searching,
): Promise<TestedTerm | string> {
  const ran = new Set(takings.flatMap(({ codes }) => codes));
  const missing = missingFrom(new Forecaster(today.semester, known.records, known.term!), takings);
  const asUsual = pastSemester(today.semester, ran, missing);
  if (asUsual.disciplines.length === 0) return t`none of its codes is known.`;

  const first = await solvedBothWays(today, asUsual, known, options);
  const isGuessAtFault = first.some(({ result }) => !result) && missing.some(own => own.isRequired);
  const optional = missing.map(own => ({ ...own, isRequired: false }));
  const [eligibility, forecast] = isGuessAtFault
    ? await solvedBothWays(today, pastSemester(today.semester, ran, optional), known, options)
    : first;
  if (!eligibility.result || !forecast.result)
    return t`no timetable was found for its codes under today's rules.`;
  const byRules = timetablesByRulesAlone(eligibility.project, eligibility.result);
  if (byRules.length === 0) return t`no timetable could be drawn at random for its codes.`;

  const students = sectionsTaken(eligibility.project.semester, takings);
  const blockedBy = (timetable: Timetable): number =>
    sum(students.map(sections => codesBlocked(sections, clashesIn(timetable))));
  const enrolments = sum(students.map(sections => unique(sections.map(own => own.code)).length));
  return {
    term: termName(known.term!),
    enrolments,
    blocked: {
      rules: Math.round(sum(byRules.map(blockedBy)) / byRules.length),
      eligibility: blockedBy(eligibility.result.timetable),
      forecast: blockedBy(forecast.result.timetable),
    },
    leftOut: sum(takings.map(({ codes }) => codes.length)) - enrolments,
    addedCodes: unique(missing.map(({ code }) => code)).length,
    fellBack: forecast === eligibility,
    proved: eligibility.status === 'optimal' && forecast.status === 'optimal',
  };
}

/** The `cost` lines are today's knowledge, so they are left out. */
export function pastProject(today: Project, semester: Semester, known: HistoryInput): Costed {
  const settings = { ...today.settings, figure: 'cost', near: undefined } as const;
  const history = historyOf(semester, known);
  return withCosts({ ...today, semester, history, statedCosts: [], settings }, []);
}

/** By eligibility and by the forecast, side by side. Each has one worker and the same effort, so the figures can be repeated. */
function solvedBothWays(
  today: Project,
  semester: Semester,
  known: HistoryInput,
  options: Searching,
): Promise<(Solved & { project: Costed })[]> {
  const effort = Math.max(LEAST_EFFORT, EFFORT_FOR_EACH_DISCIPLINE * semester.disciplines.length);
  const solved = async (project: Costed): Promise<Solved & { project: Costed }> => ({
    ...(await solve(project, { ...options, workers: 1, effort })),
    project,
  });
  const [plain, forecast] = [false, true].map(wantsForecast =>
    pastProject(today, semester, { ...known, wantsForecast }),
  );
  const byEligibility = solved(plain);
  const byForecast = forecast.history!.summary.forecast ? solved(forecast) : byEligibility;
  return Promise.all([byEligibility, byForecast]);
}

/** For each student, the sections of their codes: those on offer to their course, or any if none is. */
function sectionsTaken({ disciplines }: Semester, takings: Taking[]): Discipline[][] {
  const sectionsOf = groupBy(disciplines, ({ code }) => code);
  return takings.map(({ course, codes }) =>
    codes.flatMap(code => {
      const sections = sectionsOf.get(code) ?? [];
      const own = sections.filter(section => isOfferedTo(section, course));
      return own.length > 0 ? own : sections;
    }),
  );
}
