// A sketch says what a class is, whom it is for and when it meets, before anything is declared.
import { t } from '@vscode/l10n';
import { DataError } from '../../tables/problem.js';
import type { CatalogueEntry } from '../../history/records/code-rules.js';
import type { CurriculumEntry } from '../../history/records/curriculum.js';
import { unique } from '../../model/common/collections.js';
import { listOf } from '../../model/common/wording.js';
import { type Semester } from '../../model/semester.js';
import type { Times } from '../../model/time/week.js';
import { meetingsOfClass, warnIfPartial, type OfferedClass, type TimedRow } from './classes.js';
import { kindFrom } from './clauses.js';
import { withLikelyDates } from '../dates.js';
import type { Entry } from './entry.js';
import { Ledger } from '../review/ledger.js';
import { codesLikelyOfOthers } from './other-departments.js';
import { partsOf } from './parts.js';
import { subjectFinder, type Subject } from './subjects.js';
import { timesOf } from '../times.js';
import { TurmaFinder, type Audience } from './turmas.js';
import { kindsOfUntimed, type Kind } from './untimed.js';

export interface Surroundings {
  /** The semester before the import: a week, and perhaps courses, teachers and rooms. */
  semester: Semester;
  catalogue: CatalogueEntry[];
  curriculum: CurriculumEntry[];
  /** The semester's existing disciplines, with their times. */
  declared: Entry[];
  /** Whether the sheet has a column for rooms. */
  hasRooms: boolean;
  /** Whether there is a history, a catalogue or a curriculum, whose codes the classes must have. */
  hasTables: boolean;
  /** Set for a preview, which skips working out the clauses that make the timetable legal. */
  isOnlyShown?: boolean;
}

export interface Sketch {
  offered: OfferedClass;
  subject: Subject;
  audiences: Audience[];
  times: Times;
  /** The lessons and shift of a class that has no times, which the solver is to place. */
  kind?: Kind;
  part?: string;
  /** Set if the class is another department's, as stated by the sheet or as seems likely. */
  foreign?: 'stated' | 'likely';
}

/** Returns the rows without faults. All faults are found here, so no class is left half made. */
export function soundRows(
  rows: TimedRow[],
  { semester }: Surroundings,
  ledger: Ledger,
): TimedRow[] {
  const { week, courses } = semester;
  const trial = new TurmaFinder(courses, []);
  const hasOnlyKinds = rows.some(({ kind }) => kind) && rows.every(({ times }) => !times);
  return ledger.each(withLikelyDates(rows, ledger), row => {
    if (row.turma || row.sharing.length > 0) trial.audiencesOf([row], row.code);
    if (row.kind) kindFrom(row.kind, week);
    else if (hasOnlyKinds)
      throw new DataError(
        'data/empty-cell',
        t`This row has no shift and lessons, and no times. Fill in one of them, or delete the row.`,
      );
    warnIfPartial(week, row, ledger);
    return row;
  });
}

export function sketchesOf(
  classes: OfferedClass[],
  { semester, catalogue }: Surroundings,
  finder: TurmaFinder,
  ledger: Ledger,
): Sketch[] {
  const subjectOf = subjectFinder(catalogue);
  const subjects = classes.map(([row]) => subjectOf(row));
  const kinds = kindsOfUntimed(classes, subjects, semester.week, ledger);
  const parts = partsOf(classes, subjects, ledger);
  // Each row's own turma is registered first, so that turmas keep the sheet's order.
  for (const [row] of classes) if (row.turma) finder.listedIn(row);
  return classes.map((offered, at) => {
    const subject = subjects[at];
    const { times } = timesOf(semester.week, meetingsOfClass(offered));
    return {
      offered,
      subject,
      times,
      kind: kinds[at],
      part: parts[at],
      audiences: finder.audiencesOf(offered, subject.code ?? ''),
    };
  });
}

export function withForeignMarked(
  sketches: Sketch[],
  { curriculum }: Surroundings,
  ledger: Ledger,
): Sketch[] {
  const own = sketches.filter(({ offered }) => !offered[0].isOfAnotherDepartment);
  const codes = codesLikelyOfOthers(
    own.map(({ offered, subject }) => ({
      code: subject.code ?? '',
      isStaffed: offered.some(({ teachers }) => teachers.length > 0),
    })),
  );
  // With no curriculum, nothing says that the sheet is one course's.
  const likely = own.filter(
    ({ subject, times }) => curriculum.length > 0 && times.length > 0 && codes.has(subject.code!),
  );
  if (likely.length > 0) {
    const names = listOf(unique(likely.map(({ subject }) => subject.title)));
    const message = t`These have no teacher and a code unlike the others, so they were taken as another department's, and fixed at their times: ${names}. To let one move, delete its "at", which is marked TODO.`;
    ledger.warn('import/other-departments', message, likely[0].offered[0].row);
  }
  return sketches.map(sketch => {
    if (sketch.offered[0].isOfAnotherDepartment) return { ...sketch, foreign: 'stated' };
    return likely.includes(sketch) ? { ...sketch, foreign: 'likely' } : sketch;
  });
}
