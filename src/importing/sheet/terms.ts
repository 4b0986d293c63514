// A sheet may hold several terms.
import { t } from '@vscode/l10n';
import { DataError } from '../../tables/problem.js';
import { parseTerm, termName, type Term } from '../../tables/term.js';
import { ascending } from '../../model/common/collections.js';
import { fold, listOf } from '../../model/common/wording.js';
import { normalCode } from '../../model/semester.js';
import type { Ledger } from '../review/ledger.js';

/** The seasons in the order of their terms' numbers: the two regular terms, then those between. */
const SEASONS = [
  /^(sp|spring|primavera)$/,
  /^(fa|fall|autumn|otono|outono)$/,
  /^(su|summer|verao|verano)$/,
  /^(wi|in|winter|interim|inverno|invierno)$/,
];

export function isASeason(cell: string): boolean {
  return SEASONS.some(names => names.test(fold(cell)));
}

/** Reads a term such as "2026.1", "1º Semestre de 2026" or "26/SP". The year may be in `year`. */
export function termIn(cell: string, year = ''): Term | undefined {
  const plain = parseTerm(cell) ?? parseTerm(`${normalCode(year)}.${normalCode(cell)}`);
  if (plain) return plain;
  const words: string[] = fold(cell).match(/\d+|[a-z]+/g) ?? [];
  const season = SEASONS.findIndex(names => words.some(word => names.test(word))) + 1;
  const numbers = words.filter(word => /^\d/.test(word));
  const ownYear = numbers.find(({ length }) => length === 4 || (season > 0 && length === 2));
  const others = numbers.filter(word => word !== ownYear);
  if (others.length !== (season > 0 ? 0 : 1)) return undefined;
  // "3º período" beside a year is a semester of the course.
  if (!ownYear && !season && !/^[12]\W*[ºo°]?\W*sem/.test(fold(cell))) return undefined;
  return parseTerm(
    `${ownYear?.padStart(4, '20') ?? normalCode(year)}.${season || Number(others[0])}`,
  );
}

export function termsAmong(rows: { term?: Term }[]): Term[] {
  return ascending(rows.flatMap(({ term }) => term ?? []));
}

/**
 * Returns the rows of the wanted term. If the sheet holds only one term, all its rows are returned,
 * whatever the semester is called.
 */
export function rowsOfTerm<Row extends { row: number; term?: Term }>(
  rows: Row[],
  wanted: Term,
  ledger: Ledger,
): Row[] {
  const terms = termsAmong(rows);
  if (terms.length < 2) return rows;
  if (!terms.includes(wanted))
    throw new DataError(
      'import/where',
      t`The sheet has classes of ${listOf(terms.map(termName))}, and none of ${termName(wanted)}. Import it as one of those semesters.`,
    );
  const isWanted = ({ term }: Row): boolean => (term ?? wanted) === wanted;
  for (const row of rows.filter(other => !isWanted(other))) {
    ledger.leaveOut(row.row, t`It is of the term ${termName(row.term!)}.`);
  }
  return rows.filter(isWanted);
}
