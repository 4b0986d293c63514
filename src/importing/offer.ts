// Turns the rows of an offer sheet into the declarations and timetable of a new semester.
import { groupBy, memoize, unique } from '../model/common/collections.js';
import {
  type Course,
  type Room,
  type Semester,
  type Teacher,
  type Turma,
} from '../model/semester.js';
import type { TermDates } from '../model/time/calendar.js';
import type { Week } from '../model/time/week.js';
import { classesIn, type TimedRow } from './classes/classes.js';
import { commonestShift, shiftsAt, usualShiftOf } from './classes/clauses.js';
import { termOf } from './dates.js';
import {
  allowancesFor,
  fixWhereWeeksMislead,
  jointClassesOf,
  type DraftRelation,
} from './classes/double-bookings.js';
import { entryMaker } from './classes/entry-maker.js';
import type { Entry } from './classes/entry.js';
import { Ledger } from './review/ledger.js';
import { giveRooms, tieToItsRooms } from './rooms/places.js';
import { unifyRoomSpellings } from './rooms/room-spellings.js';
import {
  sketchesOf,
  soundRows,
  withForeignMarked,
  type Sketch,
  type Surroundings,
} from './classes/sketches.js';
import { TeacherFinder } from './teachers.js';
import { TurmaFinder, type DraftTurma } from './classes/turmas.js';

/** The declarations that an import adds to the semester. */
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

  const { rooms, relations } = settleAmong(entries, around, ledger);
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
    relations,
    hasSemesters: finder.all.some(turma => turma.semester !== undefined),
  };
}

/**
 * Works out what depends on all the classes together: their rooms, and the relations that make
 * their times legal.
 */
function settleAmong(
  entries: Entry[],
  around: Surroundings,
  ledger: Ledger,
): Pick<Draft, 'rooms' | 'relations'> {
  const { semester, declared, isOnlyShown } = around;
  unifyRoomSpellings(entries, semester.rooms, ledger);
  if (!isOnlyShown) fixWhereWeeksMislead(entries);
  const joint = jointClassesOf(entries);
  const jointOf = new Map(joint.flatMap(members => members.map(member => [member, members])));
  const classOf = (entry: Entry): unknown => jointOf.get(entry) ?? entry;
  const rooms = giveRooms(entries, classOf, semester.rooms, ledger);
  if (isOnlyShown) return { rooms, relations: [] };

  const hasPlaces = entries.some(({ places }) => places.some(place => place !== ''));
  const needRooms = (hasPlaces || around.hasRooms) && rooms.length + semester.rooms.length > 0;
  for (const entry of needRooms ? entries : []) tieToItsRooms(entry, jointOf.get(entry) ?? [entry]);
  const together = joint.map((members): DraftRelation => ({
    kind: 'together',
    members: members.map(({ discipline }) => discipline),
  }));
  const allowances = allowancesFor(
    semester.week,
    [...declared, ...entries],
    classOf,
    ledger,
    semester.relations,
  );
  return { rooms, relations: [...together, ...allowances] };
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
  // Electives are mostly taken late, so costs by distance between semesters treat them as last.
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
