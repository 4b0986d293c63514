// Groups rows into classes. A sheet may have a row for each class, for each of a class's teachers,
// or for each of its lessons.
import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { headerKey } from '../../tables/header.js';
import { getOrCreate, groupBy, unique } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { normalCode, type Course } from '../../model/semester.js';
import type { Week } from '../../model/time/week.js';
import { isNoPlace } from '../cells.js';
import { Ledger } from '../review/ledger.js';
import { placeKey, titleKey } from '../names.js';
import type { SheetRow } from '../sheet/record.js';
import type { OfferSheet } from '../sheet/sheet.js';
import { readSittings, type Sitting } from '../sheet/sittings.js';
import { timesOf } from '../times.js';
import { MIDNIGHT } from '../when/clocks.js';
import type { Meeting } from '../when/meeting.js';
import type { TimeCell } from '../when/meetings.js';

export interface TimedRow extends SheetRow {
  meetings: Meeting[];
}

/** The rows of one class, in the sheet's order. */
export type OfferedClass = TimedRow[];

/** Returns a function that reads a row's meetings, or throws. Repeated cells are read only once. */
export function meetingsReader(ledger: Ledger, week?: Week): (row: SheetRow) => Meeting[] {
  const known = new Map<Sitting[], TimeCell>();
  return ({ row, sittings, spelling, dates, minutes }) => {
    const read = (): TimeCell => readSittings(sittings, { spelling, week });
    const { meetings, remark } = getOrCreate(known, sittings, read);
    if (remark)
      ledger.warn(
        'import/time-remark',
        t`${quoted(remark)} stands beside the times and was not read. If it changes when the class meets, say so in the semester, as with "weeks odd".`,
        row,
      );
    if (!dates && !minutes) return meetings;
    return meetings.map(meeting => ({
      ...meeting,
      end: meeting.end ?? assumedEnd(meeting, meetings, minutes),
      dates: meeting.dates ?? dates,
    }));
  };
}

/**
 * Returns the end of a meeting that has only a start. It lasts `minutes`, or the step between the
 * class's starts on that day if that is shorter.
 */
function assumedEnd(
  { day, start }: Meeting,
  meetings: Meeting[],
  minutes?: number,
): number | undefined {
  if (start === undefined || minutes === undefined) return undefined;
  const others = meetings.filter(other => other.day === day && (other.start ?? start) !== start);
  const steps = others.map(other => Math.abs(other.start! - start));
  return Math.min(MIDNIGHT, start + Math.min(minutes, ...steps));
}

export function meetingsOfClass(offered: OfferedClass): Meeting[] {
  const lists = unique(offered.map(({ meetings }) => meetings));
  return lists.length === 1 ? lists[0] : lists.flat();
}

export function withMeetings(rows: SheetRow[], ledger: Ledger, week?: Week): TimedRow[] {
  const meetingsOf = meetingsReader(ledger, week);
  return ledger.each(rows, row => ({ ...row, meetings: meetingsOf(row) }));
}

/** "CC-2" or "si 3", but not "T01" or "A1", which are labels of sections. */
const TURMA = /^(\p{L}{2,}[-_ ./]*|\p{L}[-_ ./]+)(\p{L}+[-_ ./]*)*[1-9]\d?$/u;

/**
 * Decides whether the column "turma" holds turmas (course and semester) or, as in SIGAA, sections,
 * and clears the other field of each row. Only the column's values tell which.
 */
export function withTurmaOrSection(
  { rows, header }: OfferSheet,
  isNamedByUser: boolean,
  courses: Course[],
): SheetRow[] {
  if (header?.indexes.turma === undefined) return rows;
  const { indexes } = header;
  const hasOwnSections = indexes.section !== indexes.turma;
  const isBesideATurno =
    hasOwnSections && headerKey(header.cells[indexes.section!] ?? '') === 'turno';
  if (isBesideATurno || (hasOwnSections && headerKey(header.cells[indexes.turma!]) !== 'turma'))
    return rows;
  const isATurma = ({ turma }: SheetRow): boolean =>
    (TURMA.test(turma) && !/^(turma|t)\b/i.test(turma)) ||
    courses.some(({ id }) => fold(turma).replace(/\W*\d+$/, '') === fold(id));
  const hasOwnColumns =
    rows.some(({ semester }) => semester !== undefined) && indexes.course !== undefined;
  const own = rows.filter(row => !row.isOfAnotherDepartment);
  const holdsTurmas =
    isNamedByUser ||
    indexes.kind !== undefined ||
    (!hasOwnColumns && own.filter(isATurma).length > 0.8 * own.length);
  if (!holdsTurmas) return rows.map(row => ({ ...row, turma: '' }));
  return indexes.section === indexes.turma ? rows.map(row => ({ ...row, section: '' })) : rows;
}

const subjectOf = ({ code, component, name, department }: SheetRow): string =>
  `${normalCode(code || component) || titleKey(name)}\0${department}`;
const audienceOf = ({ turma, course, semester }: SheetRow): string =>
  `${titleKey(turma)}\0${titleKey(course)}\0${semester}`;
const teachersOf = (rows: SheetRow[]): string =>
  unique(rows.flatMap(({ teachers }) => teachers.map(titleKey)))
    .sort()
    .join();
const placesOf = (rows: TimedRow[]): string =>
  unique(
    unique(rows.flatMap(({ place, meetings }) => [place, ...meetings.map(own => own.place ?? '')]))
      .filter(place => !isNoPlace(place))
      .map(placeKey),
  )
    .sort()
    .join();

function hoursOf(rows: TimedRow[]): string {
  const each = rows
    .flatMap(({ meetings }) => meetings)
    .flatMap(({ day, hours, start, end, dates, parity }) =>
      (hours ?? [`${start}-${end}`]).map(hour => `${day} ${hour} ${dates?.from} ${parity}`),
    );
  return unique(each).sort().join();
}

export function classesIn(rows: TimedRow[], ledger: Ledger): OfferedClass[] {
  const isRowPerLesson = rows.every(
    ({ meetings }) => unique(meetings.map(({ day }) => day)).length <= 1,
  );
  const alike = groupBy(rows, row =>
    [subjectOf(row), normalCode(row.section), audienceOf(row), !row.section && row.part].join('\0'),
  );
  const classes = [...alike.values()].flatMap(some =>
    some[0].section ? [some] : unlabelled(some, isRowPerLesson, ledger),
  );

  // One class is often listed once for each course that takes it.
  const keyOf = (offered: OfferedClass): string | OfferedClass => {
    const [hours, teachers, places] = [hoursOf(offered), teachersOf(offered), placesOf(offered)];
    const isTelling = hours !== '' && teachers + places !== '';
    return isTelling ? JSON.stringify([hours, teachers, places]) : offered;
  };
  return [...groupBy(classes, ([row]) => subjectOf(row)).values()]
    .flatMap(ofOneSubject => [
      ...groupBy(ofOneSubject, mayRepeat(ofOneSubject) ? keyOf : offered => offered).values(),
    ])
    .flatMap(oneForAllCourses)
    .map(same => same.flat().sort((a, b) => a.row - b.row))
    .sort((a, b) => a[0].row - b[0].row);
}

function mayRepeat(classes: OfferedClass[]): boolean {
  return classes.some(
    ([row]) => row.section === '' || audienceOf(row) !== audienceOf(classes[0][0]),
  );
}

/**
 * Groups classes that look alike. Each course may have its own label for one class, but two labels
 * within one course are two classes that meet together.
 */
function oneForAllCourses(alike: OfferedClass[]): OfferedClass[][] {
  const audiences = unique(alike.map(([row]) => audienceOf(row)));
  if (audiences.length === alike.length) return [alike];
  return [...groupBy(alike, ([{ section }]) => normalCode(section)).values()];
}

/**
 * Groups rows with no section label into classes. Such rows are one class only if their hours and
 * room, or their teachers, show it.
 */
function unlabelled(rows: TimedRow[], isRowPerLesson: boolean, ledger: Ledger): OfferedClass[] {
  const continued = new Set(rows.map(({ goesOnFrom }) => goesOnFrom));
  const sittingOf = (row: TimedRow): unknown => {
    if (row.goesOnFrom ?? continued.has(row.row)) return row.goesOnFrom ?? row.row;
    return hoursOf([row]) && placesOf([row]) ? `${hoursOf([row])} ${placesOf([row])}` : row;
  };
  const sittings = [...groupBy(rows, sittingOf).values()];
  if (!isRowPerLesson || rows.some(({ goesOnFrom }) => goesOnFrom)) return sittings;

  const classes: OfferedClass[] = [];
  for (const sitting of sittings) {
    const isItsClass = (offered: OfferedClass): boolean =>
      teachersOf(offered) === teachersOf(sitting) &&
      hoursOf(offered) !== '' &&
      hoursOf(sitting) !== '' &&
      !offered.some(row => areAtOnce(row, sitting[0]));
    const earlier = classes.find(isItsClass);
    if (!earlier) {
      classes.push(sitting);
      continue;
    }
    const message = t`This row was taken as another lesson of the class in row ${earlier[0].row}. If it is another section, give the sheet a column "secao".`;
    const isPlain = sitting[0].isALesson === true || sitting[0].turma !== '';
    if (!isPlain) ledger.warn('import/joined-rows', message, sitting[0].row);
    earlier.push(...sitting);
  }
  return classes;
}

function areAtOnce(a: TimedRow, b: TimedRow): boolean {
  const overlap = (x: Meeting, y: Meeting): boolean =>
    x.hours && y.hours
      ? x.hours.some(hour => y.hours!.includes(hour))
      : x.start! < (y.end ?? y.start! + 1) && y.start! < (x.end ?? x.start! + 1);
  const isOneDay = (x: Meeting, y: Meeting): boolean =>
    x.day === y.day && !(a.isALesson && x.dates?.from !== y.dates?.from);
  return a.meetings.some(x => b.meetings.some(y => isOneDay(x, y) && overlap(x, y)));
}

/** Warns if a row fills only part of a period. Throws if one of its hours is not in the week. */
export function warnIfPartial(
  week: Week,
  { row, times, meetings }: TimedRow,
  ledger: Ledger,
): void {
  if (!timesOf(week, meetings).isPartial) return;
  ledger.warn(
    'import/partial-period',
    t`${quoted(times)} fills only part of a period, and is taken as all of it.`,
    row,
  );
}
