// From the rows of an offer sheet to the declarations of a new semester, and its timetable.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../history/problem.js';
import type { CatalogueEntry } from '../history/records/code-rules.js';
import type { TermDates } from '../model/time/calendar.js';
import { groupBy, memoize, sum, unique } from '../model/common/collections.js';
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
import type { Times, Week } from '../model/time/week.js';
import {
  classesIn,
  meetingsOfClass,
  warnIfPartial,
  type OfferedClass,
  type TimedRow,
} from './classes.js';
import {
  bareDiscipline,
  commonestShift,
  freedomFinder,
  kindFrom,
  lessonsIn,
  shiftsAt,
  usualShiftOf,
} from './clauses.js';
import { termOf, weeksFinder, withLikelyDates, type SheetTerm } from './dates.js';
import {
  allowancesFor,
  fixWhereWeeksMislead,
  jointClassesOf,
  type DraftRelation,
} from './double-bookings.js';
import type { Entry } from './entry.js';
import { Ledger } from './ledger.js';
import { isNoPlace } from './cells.js';
import { partsOf } from './parts.js';
import { unifyRoomSpellings } from './room-spellings.js';
import { kindsOfUntimed, type Kind } from './untimed.js';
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
  /** Its disciplines, where they meet. */
  declared: Entry[];
  /** Whether the sheet has a column for them. */
  hasRooms: boolean;
  /** Whether there is a history, a catalogue or a curriculum, whose codes the classes must have. */
  hasTables: boolean;
  /** For a preview, which has no use for what makes the timetable legal. */
  isOnlyShown?: boolean;
}

interface Sketch {
  offered: OfferedClass;
  subject: Subject;
  audiences: Audience[];
  times: Times;
  /** For a class that the solver is to place. */
  kind?: Kind;
  part?: string;
  /** Whether it is another department's, by the sheet's word or by the look of it. */
  foreign?: 'stated' | 'likely';
}

export function draftOf(rows: TimedRow[], around: Surroundings, ledger: Ledger): Draft {
  const { semester } = around;
  const { week } = semester;
  const finder = new TurmaFinder(semester.courses, around.curriculum);
  const classes = classesIn(soundRows(rows, around, ledger), ledger);
  const sketches = withForeignMarked(sketchesOf(classes, around, finder, ledger), around, ledger);
  const turmas = turmasFor(finder.all, sketches, semester);
  const term = termOf(classes, semester.calendar);
  const teachers = new TeacherFinder(semester.teachers);
  const byOwner = groupBy(sketches, ({ audiences }) => audiences[0].turma);
  const entryOf = entryMaker(around, sketches, { turmas, teachers, term }, ledger);
  const entries = finder.all.flatMap(turma => byOwner.get(turma) ?? []).map(entryOf);

  unifyRoomSpellings(entries, semester.rooms, ledger);
  if (!around.isOnlyShown) fixWhereWeeksMislead(entries);
  const joint = jointClassesOf(entries);
  const jointOf = new Map(joint.flatMap(members => members.map(member => [member, members])));
  const classOf = (entry: Entry): unknown => jointOf.get(entry) ?? entry;
  const rooms = giveRooms(entries, classOf, semester.rooms, ledger);
  const hasPlaces = entries.some(({ places }) => places.some(place => place !== ''));
  const needRooms = (hasPlaces || around.hasRooms) && rooms.length + semester.rooms.length > 0;
  for (const entry of needRooms && !around.isOnlyShown ? entries : [])
    tieToItsRooms(entry, jointOf.get(entry) ?? [entry]);

  return {
    week,
    dates: semester.calendar?.from ? undefined : term?.whole,
    courses: unique([...turmas.values()].map(({ course }) => course)).filter(
      course => !semester.courses.includes(course),
    ),
    teachers: teachers.added,
    rooms,
    turmas: [...turmas.values()].filter(turma => !semester.turmas.includes(turma)),
    entries,
    relations: [
      ...joint.map((members): DraftRelation => ({
        kind: 'together',
        members: members.map(({ discipline }) => discipline),
      })),
      ...(around.isOnlyShown
        ? []
        : allowancesFor(
            week,
            [...around.declared, ...entries],
            classOf,
            ledger,
            semester.relations,
          )),
    ],
    hasSemesters: finder.all.some(turma => turma.semester !== undefined),
  };
}

/** Every fault of a row is found here, so that a class is never half made. */
function soundRows(rows: TimedRow[], { semester }: Surroundings, ledger: Ledger): TimedRow[] {
  const { week, courses } = semester;
  const trial = new TurmaFinder(courses, []);
  const hasOnlyKinds = rows.some(({ kind }) => kind) && rows.every(({ times }) => !times);
  return ledger.each(withLikelyDates(rows, ledger), row => {
    trial.audiencesOf([row], row.code);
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

function sketchesOf(
  classes: OfferedClass[],
  { semester, catalogue }: Surroundings,
  finder: TurmaFinder,
  ledger: Ledger,
): Sketch[] {
  const subjectOf = subjectFinder(catalogue);
  const subjects = classes.map(([row]) => subjectOf(row));
  const kinds = kindsOfUntimed(classes, subjects, semester.week, ledger);
  const parts = partsOf(classes, subjects, ledger);
  // Owners first, so that turmas keep the sheet's order.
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
  { week, courses, turmas }: Semester,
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
      turmas.find(({ id }) => id === draft.id) ?? {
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
  { semester: { week, disciplines }, hasTables, isOnlyShown }: Surroundings,
  sketches: Sketch[],
  { turmas, teachers, term }: Declared,
  ledger: Ledger,
): (sketch: Sketch, index: number) => Entry {
  const freedomOf = freedomFinder(
    week,
    sketches.map(({ times }) => times),
  );
  const weeksOf = weeksFinder(week, term);
  const nameOf = disciplineNamer(disciplines);
  // With no code anywhere, the names serve, and there is nothing to look up.
  const needsCodes = hasTables || sketches.some(({ subject }) => subject.code);

  return ({ offered, subject, audiences, times, kind, part, foreign }, index) => {
    const [{ row, section }] = offered;
    const { title } = subject;
    const doubt = needsCodes ? subject.doubt : undefined;
    const turma = turmas.get(audiences[0].turma)!;
    const { name, stem } = nameOf(turma.id, subject, section || (part ?? ''));
    const code = subject.code ?? stem;
    const { loose, exact } = weeksOf(offered);
    const offeredTo = (isRequired: boolean): Turma[] =>
      audiences
        .filter(audience => audience.isRequired === isRequired)
        .map(audience => turmas.get(audience.turma)!);
    const freedom = kind
      ? { ...kind, shift: kind.shift === turma.course.shift ? undefined : kind.shift }
      : loose.weeksByTime || foreign || isOnlyShown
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
      part,
      requiredFor: offeredTo(true),
      optionalFor: offeredTo(false),
      teachers: unique(
        offered.flatMap(each => each.teachers).map(written => teachers.called(written)),
      ),
      size: seatsOf(offered),
    };
    const wishedPlaces = isNoPlace(offered[0].place) ? [] : [offered[0].place];
    const places = kind ? wishedPlaces : placesOfClass(week, offered, times);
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

/** Each course that gives the class a label of its own has seats of its own in it. */
function seatsOf(offered: OfferedClass): number | undefined {
  const byLabel = [...groupBy(offered, ({ section }) => normalCode(section)).values()];
  return sum(byLabel.map(rows => rows.find(({ seats }) => seats)?.seats ?? 0)) || undefined;
}

/** A sheet does not say which rooms could stand in for each other, so a class keeps to its own. */
function tieToItsRooms({ discipline, rooms, times, doubts }: Entry, classmates: Entry[]): void {
  if (times.length + rooms.length === 0) return;
  discipline.needsNoRoom = rooms.length === 0;
  discipline.rooms = rooms.length > 0 ? unique(rooms) : undefined;
  const small = rooms.find(
    ({ capacity }) => capacity < seatsFor(classmates.map(entry => entry.discipline)),
  );
  if (!small || !discipline.size) return;
  doubts.push(t`it has ${discipline.size} seats, too many for ${small.id}`);
  discipline.size = undefined;
}
