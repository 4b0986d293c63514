// From a table to the rows that are wanted, as text.
import { t } from '@vscode/l10n';
import { DataError, inSheet, quoted } from '../history/problem.js';
import { isBlank, isDate, periodAsDateText } from '../history/records/cells.js';
import { headerKey, type Header } from '../history/tables/header.js';
import type { Source } from '../history/tables/source.js';
import type { Row } from '../history/tables/row.js';
import { readTable } from '../history/tables/table.js';
import { parseTerm, termName, type Term } from '../history/term.js';
import type { TermDates } from '../model/time/calendar.js';
import { ascending, getOrCreate, groupBy } from '../model/common/collections.js';
import { normalCode } from '../model/semester.js';
import { WEEKDAY_NAMES } from '../model/time/weekdays.js';
import { fold, listOf } from '../model/common/wording.js';
import { clockIn, datesIn, seatsIn, teachersIn, titleIn } from './cells.js';
import { NEEDED_COLUMNS, SHARING, SHEET_COLUMNS } from './columns.js';
import { Ledger } from './ledger.js';
import { isYes, semesterIn, isElective } from '../history/records/stage-cells.js';

/** Each text is empty where the sheet does not say. */
export interface SheetRow {
  row: number;
  name: string;
  code: string;
  component: string;
  /** Course and semester in one: "CC-2". */
  turma: string;
  /** The label that tells the classes of one code apart: "01". */
  section: string;
  course: string;
  semester?: number;
  department: string;
  term?: Term;
  /** Shift and lessons: "Manhã 2 aulas". */
  kind: string;
  times: string;
  dates?: TermDates;
  teachers: string[];
  place: string;
  seats?: number;
  isOptional: boolean;
  sharing: { turma: string; isRequired: boolean }[];
  /** It was not asked for, and comes in because the curriculum requires it. */
  isOfAnotherDepartment?: boolean;
}

export type Naming = Pick<SheetRow, 'name' | 'code' | 'component'>;

/** A row that was left out only for being another department's. */
export interface OtherRow extends Naming {
  /** Takes it in after all. Undefined if it is skipped for another reason. */
  read(): SheetRow | undefined;
}

export interface OfferSheet {
  rows: SheetRow[];
  others: OtherRow[];
  /** With those left out, but not titles, headers or empty rows. */
  read: number;
  header: Header<string>;
  /** The sheet's, in a workbook. */
  name?: string;
}

/** Keeps the rows that have one of the values given for each column named. */
export type Where = [column: string, value: string][];

export function readSheet(source: Source, where: Where, ledger: Ledger): OfferSheet {
  let header: Header<string> | undefined;
  const others: OtherRow[] = [];
  const table = readTable<SheetRow>(source, {
    columns: SHEET_COLUMNS,
    oneOf: NEEDED_COLUMNS,
    onBadRow: problem => ledger.skip(problem),
    start: found => {
      header = found;
      return rowReader(found, where, ledger, others);
    },
  });
  const fault = table.problems.find(({ severity }) => severity === 'error');
  if (fault) throw new DataError(fault.code, inSheet(fault, table.sheet).message, fault.row);
  if (table.rows === 0)
    throw new DataError('data/empty', t`The sheet has a header but no rows. Export it again.`);
  for (const { code, message, row } of table.problems) ledger.warn(code, message, row);
  return { rows: table.records, others, read: table.rows, header: header!, name: table.sheet };
}

/** By its header, or by its role. */
export function columnNamed({ cells, indexes, row }: Header<string>, name: string): number {
  const index = cells.findIndex(cell => headerKey(cell) === headerKey(name));
  const found = index >= 0 ? index : Object.hasOwn(indexes, name) ? indexes[name] : undefined;
  if (found !== undefined) return found;
  const headers = cells.filter(cell => cell.trim() !== '').map(quoted);
  throw new DataError(
    'import/where',
    t`There is no column ${quoted(name)} to choose rows by. Use ${listOf(headers, 'or', 30)}.`,
    row,
  );
}

export function valueKey(cell: string): string {
  return fold(normalCode(cell.trim())).replace(/\s+/g, ' ');
}

function rowReader(
  header: Header<string>,
  where: Where,
  ledger: Ledger,
  others: OtherRow[],
): (row: Row<string>) => SheetRow | undefined {
  const filters = [...groupBy(where, ([column]) => columnNamed(header, column))].map(
    ([index, wanted]) => ({
      index,
      keys: wanted.map(([, value]) => valueKey(value)),
      reason: t`${header.cells[index].trim()} is not ${listOf(
        wanted.map(([, value]) => value),
        'or',
      )}.`,
    }),
  );
  const firstWith = new Map<string, number>();

  const ofOwners = columnsOfOwners(
    header,
    filters.map(({ index }) => index),
  );

  function readAfterAll(row: Row<string>): SheetRow | undefined {
    ledger.takeBack(row.number);
    return ledger.each([{ row: row.number }], () => read(row))[0];
  }

  return row => {
    const unmet = filters.filter(({ index, keys }) => !keys.includes(valueKey(row.under(index))));
    if (unmet.length === 0) return read(row);
    ledger.leaveOut(row.number, unmet[0].reason);
    if (unmet.every(({ index }) => ofOwners.includes(index))) {
      const cell = (role: string): string => row.cells[header.indexes[role] ?? -1]?.trim() ?? '';
      const naming = { name: cell('name'), code: cell('code'), component: cell('component') };
      others.push({ ...naming, read: () => readAfterAll(row) });
    }
    return undefined;
  };

  function read(row: Row<string>): SheetRow | undefined {
    if (isCancelled(row.text('status'))) return void ledger.leaveOut(row.number, cancelledText());
    if (isTotal(row)) return void ledger.leaveOut(row.number, t`It is a row of totals.`);
    const content = fold(row.cells.map(cell => cell.trim()).join('\0'));
    const first = getOrCreate(firstWith, content, () => row.number);
    if (first === row.number) return recordFrom(row, header, ledger);
    const message = t`This row repeats row ${first} and was skipped. If it is a second section, add it to the new file.`;
    return void ledger.skip({
      severity: 'warning',
      code: 'import/repeated-row',
      row: row.number,
      message,
    });
  }
}

/** Of the columns that rows are chosen by, those that say whose a class is. One with no known role may. */
function columnsOfOwners({ indexes }: Header<string>, columns: number[]): number[] {
  const candidates = [
    columns.filter(column => column === indexes.department),
    columns.filter(column => column === indexes.course),
    columns.filter(column => !Object.values(indexes).includes(column)),
  ];
  return candidates.find(({ length }) => length > 0) ?? [];
}

function isTotal({ cells }: Row<string>): boolean {
  const [label, ...others] = cells.map(cell => fold(cell.trim())).filter(cell => cell !== '');
  const isLabel = /^(sub-?)?tota(l|is)( geral| de \p{L}+)?[\s:\d]*$/u.test(label);
  return isLabel && others.every(cell => /^[\d.,]+$/.test(cell));
}

function isCancelled(status: string): boolean {
  return /^(excluid|cancel)/.test(fold(status));
}

export function cancelledText(): string {
  return t`The class was cancelled.`;
}

function recordFrom(row: Row<string>, { indexes }: Header<string>, ledger: Ledger): SheetRow {
  const text = (role: string, lineBreak = ' '): string => {
    const cell = row
      .text(role)
      .replace(/\s*\n\s*/g, lineBreak)
      .replace(/[\s\p{Cc}]+/gu, ' ');
    return isBlank(cell) ? '' : cell.normalize('NFC').trim();
  };
  if (!text('name') && !text('code') && !text('component'))
    throw new DataError(
      'data/empty-cell',
      t`This row names no discipline. Fill it in, or delete the row.`,
    );

  // "Período" is the term where it has a year, in it or beside it, and otherwise the semester within the course.
  const term =
    parseTerm(text('term')) ?? parseTerm(`${normalCode(text('year'))}.${normalCode(text('term'))}`);
  if (isDate(text('term')))
    ledger.warn(
      'data/period',
      `${periodAsDateText(text('term'))} ${t`The row was taken to be of the semester that is imported.`}`,
      row.number,
    );
  const isTheTerm = term !== undefined && indexes.semester === indexes.term;
  // Likewise "início" and "fim" are hours beside a day, and otherwise dates.
  const hasHours = row.has('day') && !row.has('times');
  const [from, to] =
    hasHours || row.has('from') ? [text('from'), text('to')] : [text('start'), text('end')];
  const hours = hasHours
    ? [text('start'), text('end')].filter(Boolean).map(clockIn).join('-')
    : text('times');

  const seats = seatsIn(text('seats'));
  if (seats === undefined && text('seats'))
    ledger.warn(
      'import/seats',
      t`${quoted(text('seats'))} is not a number of seats, so this class has no size. Give it one in the semester, such as: size 40`,
      row.number,
    );

  return {
    row: row.number,
    name: titleIn(text('name')),
    code: text('code'),
    component: text('component'),
    turma: text('turma'),
    section: text('section'),
    course: text('course'),
    semester: isTheTerm ? undefined : semesterIn(text('semester')),
    department: text('department'),
    term,
    kind: text('kind'),
    times: `${dayIn(text('day'))} ${hours}`.trim(),
    dates: from && to ? datesIfAny(from, to, row.has('from')) : undefined,
    teachers: teachersIn(text('teacher', ';')),
    place: text('room', ';'),
    seats: seats || undefined,
    isOptional: isYes(text('elective')) || isElective(text('nature')),
    sharing: SHARING.filter(n => text(`shared${n}`) !== '').map(n => ({
      turma: text(`shared${n}`),
      isRequired: isYes(text(`required${n}`)),
    })),
  };
}

/** A day that is a number, such as 2 or 2ª, is SIGAA's. */
function dayIn(cell: string): string {
  return cell.replace(
    /^([1-7])(?:[ªa]|[.,]0+)?$/,
    (_, day: string) => WEEKDAY_NAMES[Number(day) - 1],
  );
}

function datesIfAny(from: string, to: string, mustBeDates: boolean): TermDates | undefined {
  return mustBeDates || /^\d{5}|\d[/-]\d+[/-]\d/.test(from) ? datesIn(from, to) : undefined;
}

/** A sheet may hold several terms. Where it holds one, that is imported whatever the semester is called. */
export function rowsOfTerm(rows: SheetRow[], wanted: Term, ledger: Ledger): SheetRow[] {
  const terms = ascending(rows.flatMap(({ term }) => term ?? []));
  if (terms.length < 2) return rows;
  if (!terms.includes(wanted))
    throw new DataError(
      'import/where',
      t`The sheet has classes of ${listOf(terms.map(termName))}, and none of ${termName(wanted)}. Import it as one of those semesters.`,
    );
  const isWanted = ({ term }: SheetRow): boolean => (term ?? wanted) === wanted;
  for (const row of rows.filter(other => !isWanted(other))) {
    ledger.leaveOut(row.row, t`It is of the term ${termName(row.term!)}.`);
  }
  return rows.filter(isWanted);
}
