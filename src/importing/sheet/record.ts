// Reads one row of an offer, by the roles of its cells.
import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { isDate, periodAsDateText } from '../../history/records/cells.js';
import { isElective, isYes, semesterIn } from '../../history/records/stage-cells.js';
import type { Header } from '../../tables/header.js';
import type { Row } from '../../tables/row.js';
import type { Term } from '../../tables/term.js';
import { groupBy, memoize, unique } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { normalCode } from '../../model/semester.js';
import type { TermDates } from '../../model/time/calendar.js';
import { isNoPlace, seatsIn, teachersIn, tidied, titleIn } from '../cells.js';
import type { Ledger } from '../review/ledger.js';
import { partIn } from '../classes/parts.js';
import type { Spelling } from '../when/spelling.js';
import { partOfDayCalled } from '../when/vocabulary.js';
import { repeatsOf, SHARING } from './columns.js';
import { dateAndClockIn } from './looks.js';
import { sittingsReader, sittingsText, type Sitting } from './sittings.js';
import { termIn } from './terms.js';

/** A row of an offer. Each string is empty where the sheet gives no value. */
export interface WrittenRow {
  row: number;
  name: string;
  code: string;
  component: string;
  /** The students who attend together: "CC-2", or any name. */
  turma: string;
  /** The label that tells the classes of one code apart: "01". */
  section: string;
  /** "lab", or empty for a lecture. Absent where the sheet does not say. */
  part?: string;
  course: string;
  semester?: number;
  department: string;
  term?: Term;
  /** Shift and lessons: "Manhã 2 aulas". */
  kind: string;
  /** The class's hours in a term or in a week, or its credits. */
  load?: number;
  /** The index of the part of the day, from 0 for the morning. */
  partOfDay?: number;
  sittings: Sitting[];
  /** The sittings as one text. */
  times: string;
  /** `from` and `to` are dates as written. A row for a single lesson has its date in both. */
  from: string;
  to: string;
  /** Whether the row is known to be one lesson of a class with other rows, like a grid's cell. */
  isALesson?: boolean;
  /** The first row of the class, if this row names no discipline of its own. */
  goesOnFrom?: number;
  teachers: string[];
  place: string;
  seats?: number;
  isOptional: boolean;
  sharing: { turma: string; isRequired: boolean }[];
}

/** A row, with the facts that can be worked out only from the whole sheet. */
export interface SheetRow extends WrittenRow {
  spelling: Spelling;
  dates?: TermDates;
  /** The length of a lesson that has no end. */
  minutes?: number;
  /** Whether the row was filtered out, but is imported because the curriculum requires it. */
  isOfAnotherDepartment?: boolean;
}

export type Naming = Pick<WrittenRow, 'name' | 'code' | 'component'>;

export function blankRow(row: number): WrittenRow {
  const names = {
    name: '',
    code: '',
    component: '',
    section: '',
    turma: '',
    course: '',
    department: '',
  };
  const when = { kind: '', times: '', from: '', to: '', sittings: [] };
  return { row, ...names, ...when, teachers: [], place: '', isOptional: false, sharing: [] };
}

const CODE_IN_BRACKETS = /^[([]([^()[\]]+)[)\]] ?/;
const CODE_AND_TITLE = /^(\p{Lu}{2,}[ -]?\d{2,}[\p{Lu}\d.-]*?|\d{4,})(?: ?[-–:] ?| )(\p{L}{3}.*)$/u;
const TITLE_AND_CODE = /^(.*\p{L}.*?) ?\((\p{Lu}{2,}[ -]?\d{3,}\p{Lu}?|\d{5,})\)$/u;

/** Splits a text that has both a code and a name: "MAT101 - Cálculo", or "Cálculo (MAT101)". */
export function codeAndNameIn(text: string): Pick<Naming, 'code' | 'name'> | undefined {
  const [, code, name] = CODE_AND_TITLE.exec(text.replace(CODE_IN_BRACKETS, '$1 ')) ?? [];
  if (code) return { code, name: titleIn(name) };
  const [, first, last] = TITLE_AND_CODE.exec(text) ?? [];
  return last ? { code: last, name: first } : undefined;
}

/** Returns a row's name, code and component. `text` returns the row's cell for a role. */
export function namingOf(text: (role: string) => string): Naming {
  const letters = text('prefix') || text('code');
  const code = text('number') ? `${letters} ${text('number')}`.trim() : text('code');
  const name = titleIn(text('name'));
  const both = code && name ? undefined : codeAndNameIn(code || name);
  return { name, code, ...both, component: text('component') };
}

/** Returns a function that reads a row. Cells repeat, so rows share the values parsed from them. */
export function recordReader(
  { indexes }: Header<string>,
  ledger: Ledger,
): (row: Row<string>) => WrittenRow {
  const has = (role: string): boolean => indexes[role] !== undefined;
  const teacherRoles = ['teacher', ...repeatsOf('teacher')].filter(has);
  const sittingsOf = sittingsReader(Object.keys(indexes));
  const [teachersOf, termOf] = [
    memoize(teachersIn),
    memoize((year: string) => memoize((cell: string) => termIn(cell, year))),
  ];

  return row => {
    const text = (role: string, lineBreak = ' '): string =>
      row.has(role) ? tidied(row.text(role), lineBreak) : '';
    // "Período" is the term if its cell or the year column has a year. Otherwise it is the semester
    // within the course.
    const term = termOf(text('year'))(text('term'));
    const isTheTerm =
      (term !== undefined || isDate(text('term'))) && indexes.semester === indexes.term;
    const stage = isTheTerm ? '' : text('semester');
    const seats = seatsIn(text('seats'));
    warnOfUnread(
      { term: term ? '' : text('term'), stage, seats: seats === undefined ? text('seats') : '' },
      row.number,
      ledger,
    );

    const sittings = sittingsOf(row);
    const date = text('date') || (has('from') ? '' : (dateAndClockIn(text('start'))?.date ?? ''));
    const [from, to] = [date || text('from'), date || text('to')];
    const { name, code, component } = namingOf(text);
    return {
      row: row.number,
      name,
      code,
      component,
      turma: text('turma', ','),
      section: text('section').replace(/^(turma|secci[oó]n|section|grupo) |(?<=^\d+)[.,]0$/i, ''),
      part: has('part') ? partIn(text('part')) : undefined,
      course: text('course', ';'),
      semester: stage ? semesterIn(stage) : undefined,
      department: text('department'),
      term,
      kind: text('kind'),
      load: parseFloat(text('load').replace(',', '.')) || undefined,
      partOfDay: text('shift') ? partOfDayCalled(text('shift')) : undefined,
      sittings,
      times: sittingsText(sittings),
      from,
      to,
      isALesson: from !== '' && (dateAndClockIn(from)?.date ?? from) === dateAndClockIn(to)?.date,
      teachers: teacherRoles.flatMap(role => teachersOf(text(role, ';'))),
      place: inBuilding(text('room', ';'), text('building')),
      seats: seats || undefined,
      isOptional: isYes(text('elective')) || isElective(text('nature')) || isElective(stage),
      sharing: SHARING.filter(n => text(`shared${n}`) !== '').map(n => ({
        turma: text(`shared${n}`),
        isRequired: isYes(text(`required${n}`)),
      })),
    };
  };
}

function inBuilding(room: string, building: string): string {
  if (building === '') return room;
  const isTold =
    isNoPlace(building) || isNoPlace(room) || fold(room).includes(fold(building.split(' ')[0]));
  return isTold ? room : `${building} ${room}`;
}

function warnOfUnread(
  { term, stage, seats }: Record<string, string>,
  row: number,
  ledger: Ledger,
): void {
  if (isDate(term))
    ledger.warn(
      'data/period',
      `${periodAsDateText(term)} ${t`The row was taken to be of the semester that is imported.`}`,
      row,
    );
  if (
    stage &&
    semesterIn(stage) === undefined &&
    !isElective(stage) &&
    partOfDayCalled(stage) < 0 &&
    !termIn(stage)
  )
    ledger.warn(
      'import/semester',
      t`${quoted(stage)} is not a semester of the course, so the row was read as if it had none. Write its number.`,
      row,
    );
  if (seats)
    ledger.warn(
      'import/seats',
      t`${quoted(seats)} is not a number of seats, so this class has no size. Give it one in the semester, such as: size 40`,
      row,
    );
}

/**
 * Removes section labels from codes, if every code ends in one as MAT101-A does. A suffix counts as
 * a label if it equals the row's section. Where rows have no sections, it counts only with
 * `mayHoldLabels`, and if the rows that would share a code have the same name.
 */
export function withoutLabelsInCodes(rows: WrittenRow[], mayHoldLabels: boolean): WrittenRow[] {
  const partsOf = ({ code, component }: WrittenRow): string[] =>
    /^(.*\d\p{L}?)[-_ .](\w{1,6})$/u.exec(code || component)?.slice(1) ?? [];
  if (!rows.every(row => partsOf(row).length > 0)) return rows;
  const bare = rows.map(row => ({
    ...row,
    code: partsOf(row)[0],
    component: '',
    section: row.section || partsOf(row)[1],
  }));
  const byCode = [...groupBy(bare, ({ code }) => code).values()];
  const areLabels = rows.some(({ section }) => section)
    ? rows.every(row => normalCode(partsOf(row)[1]) === normalCode(row.section))
    : mayHoldLabels && byCode.every(own => unique(own.map(({ name }) => name)).length === 1);
  return areLabels && unique(bare.map(({ section }) => section)).length > 1 ? bare : rows;
}
