// Reads what people and registrars write in the cells of an offer, other than times.
import { isBlank } from '../history/records/cells.js';
import { fold } from '../model/common/wording.js';
import { DAY_NAMES, dayNumberOf } from '../model/time/weekdays.js';

const NOT_YET = [
  /^[?\s.*x-]*$|^0[0:\s-]*$/,
  /\b(a|por) ?(ser )?(defini|designa|asigna|combina|confirma|contrata|determina|aloca)|\balocar$/,
  /\b(nao|no|not|sin|sem) (informad|definid|cadastrad|atribuid|alocad|designad|asigna|assigned)/,
  /^(nao (se aplica|ha\b)|(\p{L}+ )?indefinid|s[ei][mn] (sala|local|docente|profess?or|horario))/u,
  /^((tba|tbd|arr|arranged|staff|unassigned|does not meet|to be \w+|pendente|vacante)[\s.,-]*)+$/,
];
const NOWHERE = /\b(on-?line|remot[oae]|ead|virtual|a distancia|teams|moodle|as(yn|sin)c\w+)\b/;
const LEVEL = /\s*\((pos-)?graduacao\)$/;

/** Whether a cell is blank or a placeholder, such as "A definir" or "?". */
export function isUndecided(cell: string): boolean {
  const folded = fold(cell);
  return isBlank(cell) || NOT_YET.some(pattern => pattern.test(folded));
}

/**
 * Returns a cell's text with its spacing tidied and its lines joined by `lineBreak`. Returns the
 * empty string for a cell that only marks a missing value.
 */
export function tidied(cell: string, lineBreak = ' '): string {
  if (/^[\w.]*$/.test(cell)) return isBlank(cell) ? '' : cell;
  const lines = cell.split('\n').map(line => line.replace(/[\s\p{Cc}]+/gu, ' ').trim());
  const text = lines.filter(line => line !== '').join(lineBreak);
  return isBlank(text) ? '' : text.normalize('NFC');
}

export function isNoPlace(cell: string): boolean {
  return isUndecided(cell) || NOWHERE.test(fold(cell));
}

/** Returns a title without the "(GRADUAÇÃO)" that SIGAA adds. */
export function titleIn(cell: string): string {
  const [level = ''] = LEVEL.exec(fold(cell)) ?? [];
  return cell.slice(0, cell.length - level.length);
}

const ROLE = 'ministrante|respons[aá]vel|regente|coordenador|titular|substitut|primary|instructor';
/** "(T, P)", "(Responsável)" or " - Ministrante de 10/03/2025 a 19/07/2025", after a name. */
const ROLE_OF_A_TEACHER = new RegExp(
  String.raw`\((?:[TPL](?:[\s,;/+]+[TPL])*|(?:${ROLE})[^()]*)\)|\s-\s(?:${ROLE})[^;]*`,
  'giu',
);

/**
 * Splits a cell into teachers' names. The word "e" also occurs within names, so it separates
 * teachers only after SIGAA's hours. The comma of "Lima, Ana" is part of the name too.
 */
export function teachersIn(cell: string): string[] {
  return cell
    .replace(ROLE_OF_A_TEACHER, ';')
    .split(/\(\s*\d+\s*h\s*\)\s*(?:,|e\s)?|[;/|+]/i)
    .flatMap(part => {
      const names = part
        .split(',')
        .map(name => name.trim())
        .filter(name => name !== '');
      const isAList = names.length > 2 || names.every(name => name.includes(' '));
      return isAList ? names : [part.trim()];
    })
    .filter(name => !isUndecided(name));
}

/** A room for the week, or for one day of it. */
export interface WrittenPlace {
  name: string;
  weekday?: number;
}

const DAY_SPELLINGS = [...DAY_NAMES.flat(), 'terça', 'sábado', 'miércoles'].flatMap(name => [
  name,
  name.slice(0, 3),
]);
const DAY_WORD = new RegExp(
  `(?<!\\p{L})(?:${DAY_SPELLINGS.join('|')})(?:[- ]feira)?(?!\\p{L})`,
  'giu',
);
const CODE_WITH_ROOM = /([1-7]+)[MTN]\d+\s*\(([^()]*)\)/g;

/**
 * Returns the places in a cell such as "Lab 1 (Segunda); Sala 2 (Quarta)" or "2T23(Lab 1) 4T23(Sala
 * 2)". Anything else is the name of one place.
 */
export function placesIn(cell: string): WrittenPlace[] {
  if (cell.replace(CODE_WITH_ROOM, '').replace(/[\s,;]/g, '') === '') {
    return [...cell.matchAll(CODE_WITH_ROOM)].flatMap(([, days, name]) =>
      [...days].map(day => ({ name: name.trim(), weekday: Number(day) })),
    );
  }
  const parts = cell.split(/;|\s\/\s/).filter(part => part.trim() !== '');
  const byDay = parts.map(part => {
    const name = part
      .replace(DAY_WORD, '')
      .replace(/\([\se,/]*\)/g, '')
      .replace(/^(\s|e\s|[,:/(-])+|[\s,:-]+$/g, '');
    const bare = name.includes('(') ? name : name.replace(/\)$/, '');
    return (part.match(DAY_WORD) ?? []).map(day => ({ name: bare, weekday: dayNumberOf(day) }));
  });
  return parts.length > 1 && byDay.every(places => places.length > 0)
    ? byDay.flat()
    : [{ name: cell }];
}

const MOST_SEATS = 999_999;

/** Returns the number of seats in a cell, or undefined if the cell is not a count. */
export function seatsIn(cell: string): number | undefined {
  const [, count] = /^(\d+(?:[.,]0+|(?:[.,]\d+)?e\+?\d+)?)(?: \p{L}+)?$/iu.exec(cell) ?? [];
  const seats = Number(count?.replace(',', '.'));
  return Number.isInteger(seats) && seats <= MOST_SEATS ? seats : undefined;
}
