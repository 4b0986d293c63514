// One term of a back-test: solved from what was known then, and judged by what students took.
import { t } from '@vscode/l10n';
import type { HistoryInput } from '../../history/cost-source.js';
import { Forecaster } from '../../history/forecast/forecaster.js';
import type { Taking } from '../../history/forecast/hindsight.js';
import { historyOf } from '../../history/history.js';
import { termName } from '../../tables/term.js';
import type { Placement } from '../../language/lowering/timetable.js';
import { clashesIn } from '../../model/combinations.js';
import { groupBy, range, sum, unique } from '../../model/common/collections.js';
import { codesBlocked } from '../../model/costs/blocked.js';
import {
  isOfferedTo,
  type Discipline,
  type Semester,
  type Timetable,
} from '../../model/semester.js';
import type { TestedTerm } from '../../report/backtest.js';
import { withCosts, type Costed } from '../load/costing.js';
import type { Project } from '../load/project.js';
import { timetablesByRulesAlone } from '../evaluate/rules-alone.js';
import { solve, type SolveOptions } from '../solve/solve.js';
import { missingFrom, pastSemester } from './past-semester.js';

export type Searching = Pick<SolveOptions, 'signal' | 'seconds'>;

/** The timetables that one method gave. `placements` is empty if the method found none. */
interface Trial {
  project: Costed;
  placements: Placement[];
  isProved: boolean;
}

const EFFORT_FOR_EACH_DISCIPLINE = 30_000;
const LEAST_EFFORT = 2_000_000;
/**
 * Each method is run several times, since timetables of nearly equal cost block different students.
 * That matters less with more disciplines, so larger semesters get fewer runs.
 */
const MOST_RUNS = 3;
const DISCIPLINES_IN_ALL = 300;

/** Returns the result for one past term, or a sentence on why the term cannot be tested. */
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
  const hasFailed = ({ placements }: Trial): boolean => placements.length === 0;
  const isGuessAtFault = first.some(hasFailed) && missing.some(own => own.isRequired);
  const optional = missing.map(own => ({ ...own, isRequired: false }));
  const [eligibility, forecast] = isGuessAtFault
    ? await solvedBothWays(today, pastSemester(today.semester, ran, optional), known, options)
    : first;
  if ([eligibility, forecast].some(hasFailed))
    return t`no timetable was found for its codes under today's rules.`;
  const byRules = timetablesByRulesAlone(eligibility.project, eligibility.placements[0]);
  if (byRules.length === 0) return t`no timetable could be drawn at random for its codes.`;

  const students = sectionsTaken(eligibility.project.semester, takings);
  const meanBlockedBy = (timetables: Timetable[]): number => {
    const counts = timetables
      .map(clashesIn)
      .flatMap(clashes => students.map(sections => codesBlocked(sections, clashes)));
    return Math.round(sum(counts) / timetables.length);
  };
  const timetablesOf = ({ placements }: Trial): Timetable[] => placements.map(own => own.timetable);
  const enrolments = sum(students.map(sections => unique(sections.map(own => own.code)).length));
  return {
    term: termName(known.term!),
    enrolments,
    blocked: {
      rules: meanBlockedBy(byRules),
      eligibility: meanBlockedBy(timetablesOf(eligibility)),
      forecast: meanBlockedBy(timetablesOf(forecast)),
    },
    leftOut: sum(takings.map(({ codes }) => codes.length)) - enrolments,
    addedCodes: unique(missing.map(({ code }) => code)).length,
    fellBack: forecast === eligibility,
    proved: eligibility.isProved && forecast.isProved,
  };
}

/** Returns the project for a past term, without the `cost` lines, which are today's knowledge. */
export function pastProject(today: Project, semester: Semester, known: HistoryInput): Costed {
  const settings = { ...today.settings, figure: 'cost', near: undefined } as const;
  const history = historyOf(semester, known);
  return withCosts({ ...today, semester, history, statedCosts: [], settings }, []);
}

/**
 * Solves concurrently with costs from eligibility and from the forecast, returned in that order.
 */
function solvedBothWays(
  today: Project,
  semester: Semester,
  known: HistoryInput,
  options: Searching,
): Promise<Trial[]> {
  const [plain, forecast] = [false, true].map(wantsForecast =>
    pastProject(today, semester, { ...known, wantsForecast }),
  );
  const byEligibility = trialOf(plain, options);
  const hasForecast = forecast.history!.summary?.forecast !== undefined;
  return Promise.all([byEligibility, hasForecast ? trialOf(forecast, options) : byEligibility]);
}

/**
 * Solves with several seeds. Each run has one worker and a fixed effort, so that both methods get
 * the same work and the figures can be repeated.
 */
async function trialOf(project: Costed, options: Searching): Promise<Trial> {
  const { length } = project.semester.disciplines;
  const effort = Math.max(LEAST_EFFORT, EFFORT_FOR_EACH_DISCIPLINE * length);
  const runs = Math.min(MOST_RUNS, Math.ceil(DISCIPLINES_IN_ALL / length));
  const placements: Placement[] = [];
  for (const run of range(runs)) {
    const seed = project.settings.seed + run;
    const solving = { ...options, seed, workers: 1 };
    const quick = await solve(project, { ...solving, effort });
    // Under tight rules the fixed effort may find no timetable, so the time limit is used instead.
    const needsTime = quick.status === 'unknown' && run === 0;
    const { status, result } = needsTime ? await solve(project, solving) : quick;
    if (!result) break;
    if (status === 'optimal') return { project, placements: [result], isProved: true };
    placements.push(result);
  }
  return { project, placements, isProved: false };
}

/**
 * Returns, for each student, the sections of the codes that the student took. These are the
 * sections offered to the student's course, or all of a code's sections if none is.
 */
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
