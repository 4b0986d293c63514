// From the rows of an offer sheet to the declarations of a new semester, and its timetable.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../history/problem.js';
import type { CatalogueEntry } from '../history/records/code-rules.js';
import type { TermDates } from '../model/time/calendar.js';
import { groupBy, memoize, unique } from '../model/common/collections.js';
import { seatsFor } from '../model/rooms/needs.js';
import {
  normalCode,
  type Course,
  type Discipline,
  type Room,
  type Semester,
  type Teacher,
  type Turma,
} from '../model/semester.js';
import type { Shift, Times, Week } from '../model/time/week.js';
import { classesIn, warnIfPartial, type OfferedClass, type TimedRow } from './classes.js';
import {
  bareDiscipline,
  commonestShift,
  freedomFinder,
  kindFrom,
  lessonsIn,
  shiftsAt,
  usualShiftOf,
} from './clauses.js';
import { termOf, weeksOfClass, withLikelyDates, type SheetTerm } from './dates.js';
import {
  allowancesFor,
  fixWhereWeeksMislead,
  jointClassesOf,
  type DraftRelation,
} from './double-bookings.js';
import type { Entry } from './entry.js';
import { Ledger } from './ledger.js';
import { giveRooms, placesOfClass } from './places.js';
import { disciplineNamer, subjectFinder, type Subject } from './subjects.js';
import { TeacherFinder } from './teachers.js';
import { timesOf } from './times.js';
import { TurmaFinder, type Audience, type DraftTurma } from './turmas.js';
import type { CurriculumEntry } from '../history/records/curriculum.js';
import { listOf } from '../model/common/wording.js';
import { codesLikelyOfOthers } from './other-departments.js';

/** What the semester gains. */
export interface Draft {
  week: Week;
  dates?: TermDates;
  courses: Course[];
  teachers: Teacher[];
  rooms: Room[];
  turmas: Turma[];
  /** In the order of their turmas. */
  entries: Entry[];
  relations: DraftRelation[];
  /** False if nothing said which semester any class is for. */
  hasSemesters: boolean;
}

export interface Surroundings {
  /** As it is before the import: a week, and perhaps courses, teachers and rooms. */
  semester: Semester;
  catalogue: CatalogueEntry[];
  curriculum: CurriculumEntry[];
  /** Whether the sheet has a column for times, and one for rooms. */
  hasTimes: boolean;
  hasRooms: boolean;
}

interface Sketch {
  offered: OfferedClass;
  subject: Subject;
  audiences: Audience[];
  times: Times;
  kind?: { shift: Shift; lessons: number };
  /** Whether it is another department's, by the sheet's word or by the look of it. */
  foreign?: 'stated' | 'likely';
}

export function draftOf(rows: TimedRow[], around: Surroundings, ledger: Ledger): Draft {
  const { semester } = around;
  const { week } = semester;
  const finder = new TurmaFinder(semester.courses, around.curriculum);
  const classes = classesIn(soundRows(rows, around, ledger), ledger);
  const sketches = withForeignMarked(sketchesOf(classes, around, finder), around, ledger);
  const turmas = turmasFor(finder.all, sketches, semester);
  const term = termOf(classes, semester.calendar);
  const teachers = new TeacherFinder(semester.teachers);
  const byOwner = groupBy(sketches, ({ audiences }) => audiences[0].turma);
  const entryOf = entryMaker(week, sketches, { turmas, teachers, term }, ledger);
  const entries = finder.all.flatMap(turma => byOwner.get(turma) ?? []).map(entryOf);

  fixWhereWeeksMislead(entries);
  const joint = jointClassesOf(entries);
  const jointOf = new Map(joint.flatMap(members => members.map(member => [member, members])));
  const classOf = (entry: Entry): unknown => jointOf.get(entry) ?? entry;
  const rooms = giveRooms(entries, classOf, semester.rooms, ledger);
  const needRooms = around.hasRooms && rooms.length + semester.rooms.length > 0;
  for (const entry of needRooms ? entries : []) tieToItsRooms(entry, jointOf.get(entry) ?? [entry]);

  return {
    week,
    dates: semester.calendar?.from ? undefined : term?.whole,
    courses: unique([...turmas.values()].map(({ course }) => course)).filter(
      course => !semester.courses.includes(course),
    ),
    teachers: teachers.added,
    rooms,
    turmas: [...turmas.values()],
    entries,
    relations: [
      ...joint.map((members): DraftRelation => ({
        kind: 'together',
        members: members.map(({ discipline }) => discipline),
      })),
      ...allowancesFor(week, entries, classOf, ledger),
    ],
    hasSemesters: finder.all.some(turma => turma.semester !== undefined),
  };
}

/** Every fault of a row is found here, so that a class is never half made. */
function soundRows(
  rows: TimedRow[],
  { semester, hasTimes }: Surroundings,
  ledger: Ledger,
): TimedRow[] {
  const { week, courses } = semester;
  const trial = new TurmaFinder(courses, []);
  return ledger.each(withLikelyDates(rows, ledger), row => {
    trial.audiencesOf([row], row.code);
    if (row.kind) kindFrom(row.kind, week);
    else if (!hasTimes)
      throw new DataError(
        'data/empty-cell',
        t`This row has no shift and lessons, and no times. Fill in one of them, or delete the row.`,
      );
    warnIfPartial(week, row, ledger);
    return row;
  });
}

function sketchesOf(
  classes: OfferedClass[],
  { semester, catalogue }: Surroundings,
  finder: TurmaFinder,
): Sketch[] {
  const subjectOf = subjectFinder(catalogue);
  // Owners first, so that turmas keep the sheet's order.
  for (const [{ turma }] of classes) if (turma) finder.named(turma);
  return classes.map(offered => {
    const subject = subjectOf(offered[0]);
    const { times } = timesOf(
      semester.week,
      offered.flatMap(({ meetings }) => meetings),
    );
    const kind =
      times.length === 0 && offered[0].kind ? kindFrom(offered[0].kind, semester.week) : undefined;
    return {
      offered,
      subject,
      times,
      kind,
      audiences: finder.audiencesOf(offered, subject.code ?? ''),
    };
  });
}

function withForeignMarked(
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

function turmasFor(
  drafts: DraftTurma[],
  sketches: Sketch[],
  { week, courses }: Semester,
): Map<DraftTurma, Turma> {
  const owned = groupBy(sketches, ({ audiences }) => audiences[0].turma.course);
  const courseFor = memoize((draft: DraftTurma['course']): Course => {
    const own = (owned.get(draft) ?? []).filter(({ foreign }) => !foreign);
    const stated = own.flatMap(({ kind }) => kind?.shift ?? []);
    const shift =
      stated.length > 0
        ? commonestShift(week, stated)
        : usualShiftOf(
            week,
            own.flatMap(({ times }) => shiftsAt(week, times)),
          );
    return courses.find(course => course === draft) ?? { ...draft, shift };
  });
  // Electives are mostly taken late, which is what the distance between semesters should see.
  const lastSemesterOf = ({ course }: DraftTurma): number =>
    Math.max(
      0,
      ...drafts.filter(other => other.course === course).map(({ semester }) => semester ?? 0),
    );
  return new Map(
    drafts.map(draft => [
      draft,
      {
        id: draft.id,
        course: courseFor(draft.course),
        semester: draft.semester ?? lastSemesterOf(draft),
        unavailable: [],
      },
    ]),
  );
}

interface Declared {
  turmas: Map<DraftTurma, Turma>;
  teachers: TeacherFinder;
  term?: SheetTerm;
}

function entryMaker(
  week: Week,
  sketches: Sketch[],
  { turmas, teachers, term }: Declared,
  ledger: Ledger,
): (sketch: Sketch, index: number) => Entry {
  const freedomOf = freedomFinder(
    week,
    sketches.map(({ times }) => times),
  );
  const nameOf = disciplineNamer();

  return ({ offered, subject, audiences, times, kind, foreign }, index) => {
    const [{ row, section }] = offered;
    const { title, doubt } = subject;
    const turma = turmas.get(audiences[0].turma)!;
    const { name, stem } = nameOf(turma.id, subject, section);
    const code = subject.code ?? stem;
    const { loose, exact } = weeksOfClass(week, offered, term);
    const offeredTo = (isRequired: boolean): Turma[] =>
      audiences
        .filter(audience => audience.isRequired === isRequired)
        .map(audience => turmas.get(audience.turma)!);
    const freedom = kind
      ? { lessons: kind.lessons, shift: kind.shift === turma.course.shift ? undefined : kind.shift }
      : loose.weeksByTime || foreign
        ? { ...lessonsIn(week, times), fixed: times }
        : freedomOf(times, turma.course);
    if (doubt)
      ledger.warn(
        'import/no-code',
        t`${quoted(title)}: ${doubt}. Its line is marked TODO: add its "code".`,
        row,
      );

    const discipline: Discipline = {
      ...bareDiscipline(turma),
      ...freedom,
      ...loose,
      index,
      id: `${turma.id}.${name}`,
      name,
      title,
      code: normalCode(code),
      writtenCode: code,
      requiredFor: offeredTo(true),
      optionalFor: offeredTo(false),
      teachers: unique(
        offered.flatMap(each => each.teachers).map(written => teachers.called(written)),
      ),
      size: offered.find(({ seats }) => seats)?.seats,
    };
    const places = placesOfClass(week, offered, times);
    return {
      row,
      discipline,
      times,
      exact,
      places,
      rooms: [],
      hasCode: subject.code !== undefined,
      isForeign: foreign === 'stated',
      doubts: [
        doubt ?? [],
        foreign === 'likely' ? t`fixed, since it seems to be another department's` : [],
      ].flat(),
    };
  };
}

/** A sheet does not say which rooms could stand in for each other, so a class keeps to its own. */
function tieToItsRooms({ discipline, rooms, times, doubts }: Entry, classmates: Entry[]): void {
  if (times.length === 0) return;
  discipline.needsNoRoom = rooms.length === 0;
  discipline.rooms = rooms.length > 0 ? unique(rooms) : undefined;
  const small = rooms.find(
    ({ capacity }) => capacity < seatsFor(classmates.map(entry => entry.discipline)),
  );
  if (!small || !discipline.size) return;
  doubts.push(t`it has ${discipline.size} seats, too many for ${small.id}`);
  discipline.size = undefined;
}
