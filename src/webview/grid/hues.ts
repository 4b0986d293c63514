// Where a grid mixes many turmas, a colour tells whose each lesson is.
import { t } from '@vscode/l10n';
import { groupBy, unique } from '../../model/common/collections.js';
import type { Report, ReportedDiscipline } from '../../report/report.js';

export interface Hue {
  label: string;
  /** Its place in the legend. */
  rank: number;
  /** For the style sheet: degrees from the theme's blue, and the share of its chroma. */
  style: { '--turn': number; '--chroma': number };
}

export interface Hues {
  legend: Hue[];
  of: (discipline: ReportedDiscipline) => Hue;
  /** The colour then tells the turma, so a lesson needs only its own name. */
  areBySemester: boolean;
}

/** The golden angle keeps neighbours in the legend far apart, however many there are. */
const TURN = 137.5;
/** A course with more than this share of the disciplines would paint nearly all of them alike. */
const LARGEST_SHARE = 0.7;
/** Keys that come after every semester. */
const [NO_SEMESTER, ELECTIVE] = [Number.MAX_SAFE_INTEGER - 1, Number.MAX_SAFE_INTEGER];

/** By course where one grid has several, and otherwise by semester. */
export function huesFor(
  report: Report,
  disciplines: ReportedDiscipline[],
  isOneGrid: boolean,
): Hues {
  const turmas = new Map(report.turmas.map(turma => [turma.id, turma]));
  const courses = report.courses.map(({ id }) => id);
  const courseOf = ({ turma }: ReportedDiscipline): number =>
    courses.indexOf(turmas.get(turma)!.course);
  const semesterOf = ({ turma, requiredFor }: ReportedDiscipline): number =>
    requiredFor.length === 0 ? ELECTIVE : turmas.get(turma)!.semester || NO_SEMESTER;
  const isMostly = ({ length }: ReportedDiscipline[]): boolean =>
    length > LARGEST_SHARE * disciplines.length;
  const areBySemester = !isOneGrid || [...groupBy(disciplines, courseOf).values()].some(isMostly);

  const keyOf = areBySemester ? semesterOf : courseOf;
  const keys = unique(disciplines.map(keyOf)).sort((a, b) => a - b);
  const legend = keys.map((key, rank) => ({
    label: areBySemester ? semesterLabel(key) : courseLabel(report.courses[key]),
    rank,
    style: { '--turn': (rank * TURN) % 360, '--chroma': key === ELECTIVE ? 0 : 1 },
  }));
  return { legend, of: discipline => legend[keys.indexOf(keyOf(discipline))], areBySemester };
}

function semesterLabel(key: number): string {
  if (key === ELECTIVE) return t`Electives`;
  return key === NO_SEMESTER ? t`No semester` : t`Semester ${key}`;
}

function courseLabel({ id, title }: Report['courses'][number]): string {
  return id === title ? id : `${id}: ${title}`;
}
