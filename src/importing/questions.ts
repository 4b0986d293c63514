// What to ask a user about a sheet before it is imported.
import { HeaderFinder, headerKey } from '../history/tables/header.js';
import { MOST_TITLE_ROWS, openTable, type Source } from '../history/tables/source.js';
import { groupBy, maxBy, range, unique } from '../model/common/collections.js';
import { NEEDED_COLUMNS, SHEET_COLUMNS } from './columns.js';
import { Ledger } from './ledger.js';
import { readSheet, valueKey } from './sheet.js';

export interface ColumnChoice {
  header: string;
  samples: string[];
  /** The role that choosing it fills. */
  role: string;
}

export interface ColumnQuestion {
  role: string;
  /** The sheet may well have no such column. */
  isOptional: boolean;
  choices: ColumnChoice[];
}

export interface Departments {
  column: string;
  /** In the order of their names, with a few of the codes or names that each offers. */
  values: { value: string; rows: number; samples: string[] }[];
}

const SAMPLES = 3;
/** Where the needed headers are unusual, these are likely to be too. */
const WORTH_ASKING = ['section', 'teacher', 'room', 'seats'];

/** The next column that cannot be guessed. In `source.columns`, an empty header is an answer of "none". */
export function columnQuestion(source: Source): ColumnQuestion | undefined {
  const finder = new HeaderFinder(SHEET_COLUMNS, source.columns, NEEDED_COLUMNS);
  const rows: string[][] = [];
  openTable(source, finder).read(
    ({ cells }) => rows.push(cells.map(cell => cell.trim())) < 2 * MOST_TITLE_ROWS,
  );
  const filled = (cells: string[]): number => cells.filter(cell => cell !== '').length;
  const header =
    maxBy(rows.slice(0, MOST_TITLE_ROWS), cells => finder.likeness(cells) + filled(cells)) ?? [];
  const body = rows.slice(rows.indexOf(header) + 1);

  const candidates = (role: string): number[] => finder.candidatesFor(role, header);
  const taken = new Set(Object.keys(SHEET_COLUMNS).flatMap(candidates));
  const free = range(header.length).filter(index => header[index] !== '' && !taken.has(index));
  const ask = (role: string, indexes: number[], isOptional: boolean): ColumnQuestion => ({
    role,
    isOptional,
    choices: indexes.map(index => {
      const samples = unique(
        body.map(cells => cells[index] ?? '').filter(cell => cell !== ''),
      ).slice(0, SAMPLES);
      const holdsCodes = role === 'name' && samples.every(sample => /^\S*\d\S*$/.test(sample));
      return { header: header[index], samples, role: holdsCodes ? 'code' : role };
    }),
  });

  const ambiguous = Object.keys(SHEET_COLUMNS).find(
    role => unique(candidates(role).map(index => headerKey(header[index]))).length > 1,
  );
  if (ambiguous) return ask(ambiguous, candidates(ambiguous), false);
  if (free.length === 0) return undefined;
  const [missing] = finder.missingFrom(header);
  if (missing) return ask(missing, free, false);
  const named = source.columns ?? {};
  const unasked = WORTH_ASKING.find(role => !(role in named) && candidates(role).length === 0);
  return unasked && Object.keys(named).length > 0 ? ask(unasked, free, true) : undefined;
}

/** Undefined unless the sheet has several. */
export function departmentsIn(source: Source): Departments | undefined {
  const { rows, header } = readSheet(source, [], new Ledger());
  const groups = [
    ...groupBy(
      rows.filter(({ department }) => department !== ''),
      ({ department }) => valueKey(department),
    ).values(),
  ];
  if (groups.length < 2) return undefined;
  const values = groups.map(own => ({
    value: own[0].department,
    rows: own.length,
    samples: unique(own.map(({ name, code }) => name || code)).slice(0, SAMPLES),
  }));
  return {
    column: header.cells[header.indexes.department!].trim(),
    values: values.sort((a, b) => a.value.localeCompare(b.value, undefined, { numeric: true })),
  };
}
