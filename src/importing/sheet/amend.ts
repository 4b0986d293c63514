// Corrects the columns' roles by looking at the columns together: which columns continue another,
// and which are not what they seemed alone.
import { headerWords, hints } from '../../tables/clues.js';
import { type Header } from '../../tables/header.js';
import { unique } from '../../model/common/collections.js';
import type { Ledger } from '../review/ledger.js';
import { askAboutColumns } from './column-questions.js';
import { REPEATED_ROLES, repeatsOf, SHEET_COLUMNS, WEEKDAY_ROLES } from './columns.js';
import { lookOf } from './looks.js';
import { SampledColumns, type Named } from './sampled-columns.js';
import { isASeason } from './terms.js';

const OF_A_PART = /teori|pratic|practic|\blab|lecture|tutor/;

/** Changes the header's roles in place, and asks the user about the uncertain roles. */
export function amend(header: Header<string>, named: Named, ledger: Ledger): void {
  const sheet = new SampledColumns(header, named);
  takeEveryWeekday(sheet);
  leaveDaysTheirHours(sheet);
  dropUnneededGuess(sheet);
  addRepeats(sheet);
  preferFinerSections(sheet);
  tellTermFromSemester(sheet);
  joinHalvesOfCodes(sheet);
  dropWhatSaysNothing(sheet);
  askAboutColumns(sheet, ledger);
}

/**
 * Gives a weekday's column its role even if its cells are unreadable, so that those rows are
 * reported instead of silently having no time.
 */
function takeEveryWeekday(sheet: SampledColumns): void {
  const { cells, indexes } = sheet.header;
  for (const role of WEEKDAY_ROLES.filter(
    day => !sheet.has(day) && sheet.named[day] === undefined,
  )) {
    const column = sheet.free.find(own => hints(SHEET_COLUMNS[role].clue, headerWords(cells[own])));
    if (column !== undefined && lookOf(cells[column].trim()) === 'days') indexes[role] = column;
  }
}

/** Drops a general role from a day's column: "Fim da segunda" ends only Monday's lessons. */
function leaveDaysTheirHours(sheet: SampledColumns): void {
  const { cells, indexes } = sheet.header;
  const isOfADay = (role: string): boolean =>
    WEEKDAY_ROLES.some(
      day => sheet.has(day) && hints(SHEET_COLUMNS[day].clue, headerWords(cells[indexes[role]!])),
    );
  sheet.drop(...['start', 'end', 'times'].filter(role => sheet.has(role) && isOfADay(role)));
}

/** Drops a column of times guessed from its values alone, if a header names the lessons' start. */
function dropUnneededGuess(sheet: SampledColumns): void {
  const isGuessed = (role: string): boolean =>
    sheet.header.sightings.some(own => own.role === role && !own.isHinted);
  if (isGuessed('times') && sheet.has('start') && !isGuessed('start')) sheet.drop('times');
}

function addRepeats(sheet: SampledColumns): void {
  const { indexes, rivals } = sheet.header;
  for (const role of REPEATED_ROLES.filter(own => sheet.has(own))) {
    const names = repeatsOf(role).filter(
      name => !sheet.has(name) && sheet.named[name] === undefined,
    );
    startAtFirstOfItsKind(sheet, role);
    let last = indexes[role]!;
    for (const column of sheet.free.filter(own => own > indexes[role]!)) {
      if (names.length === 0 || !isARepeat(sheet, role, column, last)) continue;
      indexes[names.shift()!] = column;
      last = column;
    }
    if (rivals.get(role)?.every(column => !sheet.free.includes(column))) rivals.delete(role);
  }
}

/** A header without its number: "Hora 1" and "Hora 2" have the same stem. */
function stemOf(header: string): string {
  return headerWords(header).replace(/\b(\d|i{1,3})\b|[\sªº]/g, '');
}

/** "Hora 2" may look more like times than "Hora 1" does, but the series starts at the first. */
function startAtFirstOfItsKind(sheet: SampledColumns, role: string): void {
  const { cells, indexes } = sheet.header;
  const chosen = indexes[role]!;
  const stem = stemOf(cells[chosen]);
  if (stem === '' || sheet.named[role]) return;
  const first = sheet.free.find(own => stemOf(cells[own]) === stem && sheet.suits(own, role));
  if (first !== undefined && first < chosen) indexes[role] = first;
}

/**
 * Whether a column repeats a role, as "Dia 2" repeats "Dia 1". A column with no header may repeat
 * the role if it directly follows `last`, the role's latest column.
 */
function isARepeat(sheet: SampledColumns, role: string, column: number, last: number): boolean {
  const { cells, indexes } = sheet.header;
  const [words, stem, { clue }] = [
    headerWords(cells[column]),
    stemOf(cells[column]),
    SHEET_COLUMNS[role],
  ];
  const isAlike = stem !== '' && stem === stemOf(cells[indexes[role]!]);
  const isOfTheDay = WEEKDAY_ROLES.includes(role) && hints(clue, words);
  if (sheet.valuesAt(column).length === 0) return isAlike || isOfTheDay;
  if (!sheet.suits(column, role)) return false;
  if (isAlike || isOfTheDay) return true;
  if (/^(unnamed)?$/.test(stem)) return column === last + 1 && ['day', 'times'].includes(role);
  const isOfAPart = OF_A_PART.test(words) && !clue!.veto?.test(words);
  return role === 'times' && (isOfAPart || spellsOut(sheet, column));
}

/** Whether a column gives as clock times what the column of times gives as codes. */
function spellsOut(sheet: SampledColumns, column: number): boolean {
  const { cells, indexes } = sheet.header;
  const isCoded = sheet.mostly(
    indexes.times,
    cell => /^\d+[MTN]\d/i.test(cell) && !cell.includes(':'),
  );
  return isCoded && /extenso|descri|expan/.test(headerWords(cells[column]));
}

/**
 * Takes sections from a column "turno". In Portugal a "turno" is a section, and a "turma" is the
 * students who attend it.
 */
function preferFinerSections(sheet: SampledColumns): void {
  const { cells, indexes } = sheet.header;
  const isALabel = (cell: string): boolean => /^\S*(T|TP|PL|P|S|OT)\d+$/.test(cell);
  const column = sheet.free.find(
    own => headerWords(cells[own]) === 'turno' && sheet.mostly(own, isALabel),
  );
  if (column !== undefined && !sheet.named.section && indexes.section === indexes.turma)
    indexes.section = column;
}

/**
 * Treats a "semester" of 1 or 2 beside a year as that year's half, if another column holds the
 * course's semester.
 */
function tellTermFromSemester(sheet: SampledColumns): void {
  const { cells, indexes } = sheet.header;
  const areHalves = sheet.valuesAt(indexes.semester).every(cell => /^[12]$/.test(cell));
  const isOpen = sheet.has('year') && sheet.has('semester') && !sheet.has('term');
  if (!isOpen || !areHalves || sheet.named.semester) return;
  const { clue } = SHEET_COLUMNS.semester;
  const ofTheCourse = sheet.free.find(
    column => hints(clue, headerWords(cells[column])) && sheet.suits(column, 'semester'),
  );
  if (ofTheCourse === undefined) return;
  indexes.term = indexes.semester;
  indexes.semester = ofTheCourse;
}

/**
 * Finds the other half of a code split over two columns, either of which may be called "course".
 */
function joinHalvesOfCodes(sheet: SampledColumns): void {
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

function dropWhatSaysNothing(sheet: SampledColumns): void {
  const { indexes, sightings } = sheet.header;
  const hasItsDays = sheet.mostly(indexes.times, cell => lookOf(cell) === 'meetings');
  const hasItsEnds = hasItsDays || sheet.mostly(indexes.times, cell => lookOf(cell) === 'stretch');
  const wasSighted = (role: string): boolean => sightings.some(own => own.role === role);
  if (hasItsDays || sheet.has('day'))
    sheet.drop(...WEEKDAY_ROLES.flatMap(role => [role, ...repeatsOf(role)]));
  if (hasItsEnds) sheet.drop('start', 'end');
  if (hasItsEnds || sheet.has('end')) sheet.drop('length');
  // A date beside several days, or the same in every row, is not the date of a lesson.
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
  if (sheet.mostly(indexes.semester, isASeason)) sheet.drop('semester');
  if (!sheet.has('room')) sheet.drop('building');
}
