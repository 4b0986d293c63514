// Asks the user about the columns whose roles are uncertain.
import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { headerWords, weightOf, type Sighting } from '../../tables/clues.js';
import { columnName } from '../../tables/header.js';
import type { Ledger } from '../review/ledger.js';
import { ABOUT_TIMES, SHEET_COLUMNS, TIMING } from './columns.js';
import { lookOf, looksLikeADate } from './looks.js';
import { roleLabel } from './role-labels.js';
import type { SampledColumns } from './sampled-columns.js';

/** Weights that differ by no more than this do not decide between two columns. */
const CLOSE = 0.2;

export function askAboutColumns(sheet: SampledColumns, ledger: Ledger): void {
  const { cells, indexes, rivals, sightings, row } = sheet.header;
  const choiceOf = (column: number): { value: string; label: string } => {
    const value = columnName(cells, column);
    return {
      value,
      label: t`${quoted(value)}, which has ${quoted(sheet.valuesAt(column)[0] ?? '')}`,
    };
  };
  const ask = (role: string, columns: number[], proposed?: string): void =>
    void ledger.questions.ask({
      key: `column.${role}`,
      flag: `--column ${role}=`,
      text: t`Which column is "${roleLabel(role)}"?`,
      choices: [...columns.map(choiceOf), { value: '', label: t`None` }],
      proposed,
      row: Math.max(1, row),
    });
  for (const [role, columns] of rivals) ask(role, columns);
  for (const sighting of sightings.filter(({ role, column }) => indexes[role] === column)) {
    const { role, column, isHinted } = sighting;
    const others = runnersUp(sheet, sighting);
    if (!isHinted || others.length > 0) ask(role, [column, ...others], columnName(cells, column));
  }

  const timely = sheet.free.filter(column => hasTimes(sheet, column));
  if (!TIMING.some(role => sheet.has(role))) {
    const suspects = sheet.free.filter(
      column => timely.includes(column) || mayHaveTimes(sheet, column),
    );
    if (suspects.length > 0 && sheet.named.times === undefined) ask('times', suspects);
    return;
  }
  const unread = timely.find(column =>
    sheet.valuesAt(column).some((cell, at) => cell !== sheet.valuesAt(indexes.times)[at]),
  );
  if (unread === undefined || sheet.named.times2 !== undefined || sheet.has('times2')) return;
  ask('times2', [unread], '');
}

/**
 * Returns the unused columns that are about as likely as the chosen one to hold the code or name,
 * and whose values differ from it.
 */
function runnersUp(sheet: SampledColumns, { role, column, weight }: Sighting): number[] {
  if (role !== 'code' && role !== 'name') return [];
  const chosen = sheet.valuesAt(column).join();
  return sheet.free.filter(other => {
    const values = sheet.valuesAt(other);
    const rival = weightOf(SHEET_COLUMNS[role].clue!, sheet.header.cells[other], values);
    return rival !== undefined && rival.weight >= weight - CLOSE && values.join() !== chosen;
  });
}

function hasTimes(sheet: SampledColumns, column: number): boolean {
  const { veto } = SHEET_COLUMNS.times.clue!;
  return (
    !veto!.test(headerWords(sheet.header.cells[column])) &&
    sheet.mostly(column, cell => lookOf(cell) === 'meetings' && /\d[:hMTN]\d/.test(cell))
  );
}

/**
 * Whether a column may hold times. If so, the sheet is not assumed to be an offer with no times.
 */
function mayHaveTimes(sheet: SampledColumns, column: number): boolean {
  const words = headerWords(sheet.header.cells[column]);
  const isHinted =
    (ABOUT_TIMES.test(words) || /\b(dias?|days?)\b/.test(words)) && !/carga/.test(words);
  if (isHinted) return sheet.valuesAt(column).length > 0;
  return sheet.mostly(
    column,
    cell => (/\d:\d\d/.test(cell) && !looksLikeADate(cell)) || lookOf(cell) === 'days',
  );
}
