// The last stage: makes the report of a timetable, whether solved, imported or written by hand.
import { t } from '@vscode/l10n';
import type { Placement } from '../../language/lowering/timetable.js';
import { overflowing } from '../../model/checking/overflow.js';
import { getOrCreate, groupBy } from '../../model/common/collections.js';
import { plural } from '../../model/common/wording.js';
import { enrolmentOf } from '../../model/costs/enrolments.js';
import type { Timetable } from '../../model/semester.js';
import { reportOf, type Proved, type Report } from '../../report/report.js';
import { cohortsOf } from '../../solver/problem/cohorts.js';
import type { Costed } from '../load/costing.js';
import type { Diagnostic } from '../load/diagnostics.js';
import { plainProblemOf } from '../../solver/stating/cached.js';
import { platform } from '../../platform/platform.js';

/**
 * What a solve proved, with a digest of the problem. The digest stops matching when the semester
 * changes, so the certificate expires by itself.
 */
export interface Certificate extends Proved {
  digest: string;
}

/**
 * Returns the digests that a certificate may match. `ofSemester` includes the count of overflowing
 * disciplines, since a bound holds only for timetables with no more overflow than the solver's. A
 * bound found under `near` is kept for one timetable alone, by `ofTimetable`.
 */
export function digestsOf(
  project: Costed,
  timetable: Timetable,
): { ofSemester: string; ofTimetable: string } {
  const ofSemester = digest([
    digestOfProblem(project),
    overflowing(project.semester, timetable).length,
  ]);
  return { ofSemester, ofTimetable: digest([ofSemester, timetable]) };
}

const digest = (value: unknown): string => platform().sha256(JSON.stringify(value));
const knownDigests = new WeakMap<Costed, string>();

export function digestOfProblem(project: Costed): string {
  return getOrCreate(knownDigests, project, () => {
    const problem = plainProblemOf(project);
    const { costs, semester } = project;
    const cohorts = cohortsOf(problem, costs.groups ?? []);
    if (!enrolmentOf(costs, 'cost') && !enrolmentOf(costs, 'lost'))
      return digest([problem, cohorts]);
    const sections = semester.disciplines.map(({ part, size, tiedTo }) => [
      part,
      size,
      tiedTo?.index,
    ]);
    const weights = costs.pairs.map(({ each, cost }) => [each?.weight, cost]);
    return digest([problem, cohorts, sections, weights]);
  });
}

/** Whether a message may quote a table's cells. A report must hold no data on any student. */
export function quotesCells({ code }: Diagnostic): boolean {
  return code.startsWith('data/') || code === 'history/unknown-course';
}

/** Returns the report of a timetable. `certificates` must be ordered newest first. */
export function score(
  project: Costed,
  { timetable, rooms }: Placement,
  certificates: Certificate[] = [],
): Report {
  const digests = certificates.length > 0 ? Object.values(digestsOf(project, timetable)) : [];
  const holding = certificates.filter(({ digest }) => digests.includes(digest));
  const alike = holding.filter(
    ({ digest, figure }) => digest === holding[0].digest && figure === holding[0].figure,
  );
  return reportOf({
    semester: project.semester,
    costs: project.costs,
    timetable,
    rooms,
    history: project.history?.summary,
    curriculum: project.history?.curriculum,
    warnings: shareableWarnings(project.warnings),
    proved: holding[0]?.near ? holding[0] : alike.toSorted((a, b) => b.bound - a.bound)[0],
  });
}

function shareableWarnings(warnings: Diagnostic[]): string[] {
  const withheld = warnings.filter(quotesCells).length;
  return [
    ...(withheld > 0
      ? [
          t`The linked tables have ${plural(withheld, t`warning`, t`warnings`)}. Read them in the Problems panel before you trust these figures.`,
        ]
      : []),
    // Unmentioned codes are left out, since the history's summary lists them.
    ...briefly(
      warnings.filter(
        warning => !quotesCells(warning) && warning.code !== 'history/unmentioned-code',
      ),
    ),
  ];
}

const MOST_ALIKE = 3;

/** Returns the messages, summarising many of one code so that the timetable stays in view. */
function briefly(warnings: Diagnostic[]): string[] {
  return [...groupBy(warnings, ({ code }) => code).values()].flatMap(alike =>
    alike.length <= MOST_ALIKE
      ? alike.map(({ message }) => message)
      : `${alike[0].message} ${t`The Problems panel lists ${alike.length - 1} more.`}`,
  );
}
