// Where a grid mixes many turmas, each lesson's colour shows its course or semester.
import { t } from '@vscode/l10n';
import { groupBy, unique } from '../../model/common/collections.js';
import type { Report, ReportedDiscipline } from '../../report/report.js';

interface Hue {
  label: string;
  /** The hue's position in the legend. */
  rank: number;
  /** CSS variables: the rotation in degrees from the theme's blue, and a factor on its chroma. */
  style: { '--turn': number; '--chroma': number };
}

export interface Hues {
  legend: Hue[];
  of: (discipline: ReportedDiscipline) => Hue;
  /** Whether colours stand for semesters. A lesson's label can then leave out its turma. */
  areBySemester: boolean;
}

/** The golden angle keeps neighbours in the legend far apart, however many there are. */
const TURN = 137.5;
/** If one course has more than this share of the disciplines, colouring by course is no help. */
const LARGEST_SHARE = 0.7;
/** Keys that come after every semester. */
const [NO_SEMESTER, ELECTIVE] = [Number.MAX_SAFE_INTEGER - 1, Number.MAX_SAFE_INTEGER];

/** Assigns colours by course where one grid mixes several courses, and otherwise by semester. */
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
