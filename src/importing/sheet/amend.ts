// What only the columns together tell: which go on from another, and which are not what they seemed.
import { t } from '@vscode/l10n';
import { quoted } from '../../history/problem.js';
import { each, headerWords, hints, valuesUnder } from '../../history/tables/clues.js';
import { columnName, type Header } from '../../history/tables/header.js';
import { range, unique } from '../../model/common/collections.js';
import type { Ledger } from '../ledger.js';
import {
  ABOUT_TIMES,
  REPEATED_ROLES,
  repeatsOf,
  SHEET_COLUMNS,
  TIMING,
  WEEKDAY_ROLES,
} from './columns.js';
import { lookOf, looksLikeADate } from './looks.js';
import { roleLabel } from './role-labels.js';

type Named = Partial<Record<string, string>>;

const MOST = 0.6;
const OF_A_PART = /teori|pratic|practic|\blab|lecture|tutor/;

/** Changes the header's roles in place, and asks about those that are not sure. */
export function amend(header: Header<string>, named: Named, ledger: Ledger): void {
  const sheet = new Columns(header, named);
  dropUnneededGuess(sheet);
  addRepeats(sheet);
  preferFinerSections(sheet);
  joinHalvesOfCodes(sheet);
  dropWhatSaysNothing(sheet);
  askAboutColumns(sheet, ledger);
}

class Columns {
  constructor(
    readonly header: Header<string>,
    readonly named: Named,
  ) {}

  get free(): number[] {
    const { cells, indexes } = this.header;
    const isNamed = (column: number): boolean =>
      Object.values(this.named).includes(columnName(cells, column));
    return range(cells.length).filter(
      column => !Object.values(indexes).includes(column) && !isNamed(column),
    );
  }

  has(role: string): boolean {
    return this.header.indexes[role] !== undefined;
  }

  valuesAt(column = -1): string[] {
    return valuesUnder(column, this.header.sample);
  }

  /** Whether most of the column's cells pass the test. */
  mostly(column: number | undefined, test: (cell: string) => boolean): boolean {
    return each(test)(this.valuesAt(column)) >= MOST;
  }

  drop(...roles: string[]): void {
    for (const role of roles.filter(own => !this.named[own])) delete this.header.indexes[role];
  }
}

/** Where headers give the start of a lesson, no other column is taken for its times by its looks alone. */
function dropUnneededGuess(sheet: Columns): void {
  const isGuessed = (role: string): boolean =>
    sheet.header.sightings.some(own => own.role === role && !own.isHinted);
  if (isGuessed('times') && sheet.has('start') && !isGuessed('start')) sheet.drop('times');
}

/** "Dia 2" goes on from "Dia 1", as does a column with no header that stands next to it. */
function addRepeats(sheet: Columns): void {
  const { cells, indexes, rivals } = sheet.header;
  const stemOf = (column: number): string =>
    headerWords(cells[column]).replace(/\b(\d|i{1,3})\b|[\sªº]/g, '');
  for (const role of REPEATED_ROLES.filter(own => sheet.has(own))) {
    const clue = SHEET_COLUMNS[role].clue!;
    const names = repeatsOf(role).filter(
      name => !sheet.has(name) && sheet.named[name] === undefined,
    );
    let last = indexes[role]!;
    for (const column of sheet.free.filter(own => own > indexes[role]!)) {
      const values = sheet.valuesAt(column);
      const isAlike = stemOf(column) === stemOf(indexes[role]!) && stemOf(column) !== '';
      const isNextTo =
        /^(unnamed)?$/.test(stemOf(column)) &&
        column === last + 1 &&
        ['day', 'times'].includes(role);
      const isOfAPart =
        role === 'times' &&
        OF_A_PART.test(headerWords(cells[column])) &&
        !clue.veto?.test(headerWords(cells[column]));
      const isOfTheDay = WEEKDAY_ROLES.includes(role) && hints(clue, headerWords(cells[column]));
      const holds = values.length > 0 ? clue.holds(values) >= MOST : isAlike;
      const isARepeat =
        isAlike ||
        isNextTo ||
        isOfAPart ||
        isOfTheDay ||
        (role === 'times' && spellsOut(sheet, column));
      if (!isARepeat || !holds || names.length === 0) continue;
      indexes[names.shift()!] = column;
      last = column;
    }
    if (rivals.get(role)?.every(column => !sheet.free.includes(column))) rivals.delete(role);
  }
}

/** The column gives by the clock what the column of times gives in codes. */
function spellsOut(sheet: Columns, column: number): boolean {
  const { cells, indexes } = sheet.header;
  const isCoded = sheet.mostly(
    indexes.times,
    cell => /^\d+[MTN]\d/i.test(cell) && !cell.includes(':'),
  );
  return isCoded && /extenso|descri|expan/.test(headerWords(cells[column]));
}

/** In Portugal a "turno" is a section, and a "turma" the students who attend it. */
function preferFinerSections(sheet: Columns): void {
  const { cells, indexes } = sheet.header;
  const isALabel = (cell: string): boolean => /^\S*(T|TP|PL|P|S|OT)\d+$/.test(cell);
  const column = sheet.free.find(
    own => headerWords(cells[own]) === 'turno' && sheet.mostly(own, isALabel),
  );
  if (column !== undefined && !sheet.named.section && indexes.section === indexes.turma)
    indexes.section = column;
}

/** A code may be in two columns, of which either may be called "course". */
function joinHalvesOfCodes(sheet: Columns): void {
  const { indexes } = sheet.header;
  if (sheet.has('code') || sheet.named.course || sheet.has('prefix') === sheet.has('number'))
    return;
  const [role, column, pattern] = sheet.has('prefix')
    ? ['number', indexes.prefix! + 1, /^\d{2,5}\p{L}?$/u]
    : ['prefix', indexes.number! - 1, /^[\p{Lu}& ]{2,6}$/u];
  const isAvailable = column === indexes.course || sheet.free.includes(column);
  if (!isAvailable || !sheet.mostly(column, cell => pattern.test(cell))) return;
  if (column === indexes.course) sheet.drop('course');
  indexes[role] = column;
}

function dropWhatSaysNothing(sheet: Columns): void {
  const { indexes, sightings } = sheet.header;
  const hasItsDays = sheet.mostly(indexes.times, cell => lookOf(cell) === 'meetings');
  const hasItsEnds = hasItsDays || sheet.mostly(indexes.times, cell => lookOf(cell) === 'stretch');
  const wasSighted = (role: string): boolean => sightings.some(own => own.role === role);
  if (hasItsDays || sheet.has('day'))
    sheet.drop(...WEEKDAY_ROLES.flatMap(role => [role, ...repeatsOf(role)]));
  if (hasItsEnds) sheet.drop('start', 'end');
  if (hasItsEnds || sheet.has('end')) sheet.drop('length');
  // A date beside several days, or the same in every row, is not that of a lesson.
  const hasSeveralDays = [indexes.day, indexes.times].some(column =>
    sheet.valuesAt(column).some(cell => /^\d\d+[MTN]\d|^\p{L}+ ?[,/] ?\p{L}/u.test(cell)),
  );
  const hasOneDate =
    unique(sheet.valuesAt(indexes.date)).length < 2 && (hasItsDays || sheet.has('day'));
  if (hasSeveralDays || hasOneDate || (sheet.has('from') && sheet.has('to'))) sheet.drop('date');
  for (const role of ['from', 'to'].filter(wasSighted))
    if (!sheet.has('from') || !sheet.has('to')) sheet.drop(role);
  if (sheet.has('code') && sheet.mostly(indexes.code, cell => /\d/.test(cell)))
    sheet.drop('prefix', 'number');
  if (!sheet.has('number') && sheet.has('prefix') && !sheet.has('name'))
    indexes.name = indexes.prefix;
  if (!sheet.has('number')) sheet.drop('prefix');
  if (!sheet.has('room')) sheet.drop('building');
}

function askAboutColumns(sheet: Columns, ledger: Ledger): void {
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
  for (const { role, column } of sightings.filter(
    own => !own.isHinted && indexes[own.role] === own.column,
  ))
    ask(role, [column], columnName(cells, column));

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

function hasTimes(sheet: Columns, column: number): boolean {
  const { veto } = SHEET_COLUMNS.times.clue!;
  return (
    !veto!.test(headerWords(sheet.header.cells[column])) &&
    sheet.mostly(column, cell => lookOf(cell) === 'meetings' && /\d[:hMTN]\d/.test(cell))
  );
}

/** With such a column unread, the sheet cannot safely be taken for an offer with no times. */
function mayHaveTimes(sheet: Columns, column: number): boolean {
  const words = headerWords(sheet.header.cells[column]);
  const isHinted =
    (ABOUT_TIMES.test(words) || /\b(dias?|days?)\b/.test(words)) && !/carga/.test(words);
  if (isHinted) return sheet.valuesAt(column).length > 0;
  return sheet.mostly(
    column,
    cell => (/\d:\d\d/.test(cell) && !looksLikeADate(cell)) || lookOf(cell) === 'days',
  );
}
