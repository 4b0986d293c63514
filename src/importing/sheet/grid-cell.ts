// Splits a grid's cell, which has no columns, into parts by their form: "GEO101 Rochas (Ana Lima)
// Sala 1".
import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { looksLikeAPerson, looksLikeATitle } from '../../history/records/looks.js';
import { teachersIn } from '../cells.js';
import type { Ledger } from '../review/ledger.js';
import { partIn } from '../classes/parts.js';
import type { WrittenRow } from './record.js';

type Written = Pick<WrittenRow, 'code' | 'name' | 'section' | 'teachers' | 'place' | 'part'>;

const CODE = /^(\p{Lu}{2,}[ -]?\d{2,}\p{Lu}?|\d{5,})(?![\p{L}\d])[\s:]*(.*)$/u;
const ROOM = String.raw`(?:sala|sl\.?|room|aula|sal[oó]n|lab\.?|laborat[oó]rio|audit[oó]rio|bloco):? ?\S*\d.*`;
const STARTS_AS_A_ROOM = new RegExp(`^${ROOM}`, 'iu');
const SECTION = /^(?:turma|section|sec\.?|grupo|gr\.?) ?(\w{1,4})$|^(T\d\d?)$/i;
const TEACHER = /^(?:prof(?:essora?|a)?|docente)\b[.ª:()a]* */i;
const BORDERS = new RegExp(
  String.raw`[\n()[\]|;]| [-–/] | (?=${ROOM}|prof(?:essora?|a)?\b[.ª:]|turma \w{1,4}\b)`,
  'iu',
);

const blank = (): Written => ({ code: '', name: '', section: '', teachers: [], place: '' });
const prefixOf = (code: string): string => code.replace(/[ -]?\d.*/, '');

/** Returns the prefixes of the codes that start cells. These tell a later code from a room. */
export function prefixesOfCodesIn(texts: string[]): Set<string> {
  return new Set(texts.flatMap(text => CODE.exec(text.split('\n')[0])?.[1] ?? []).map(prefixOf));
}

/** Returns the classes in a cell. There are several where the turma splits at that hour. */
export function classesInCell(
  text: string,
  row: number,
  prefixes: Set<string>,
  ledger: Ledger,
): Written[] {
  const classes: Written[] = [];
  const begin = (): Written => {
    classes.push(blank());
    return classes.at(-1)!;
  };
  let current = begin();
  for (const piece of text.split(BORDERS).map(own => own.trim())) {
    const [, code, rest] = CODE.exec(piece) ?? [];
    const isSurelyACode = code !== undefined && prefixes.has(prefixOf(code));
    const isNamed = current.name !== '' || current.code !== '';
    const isWhole = current.name !== '' && (current.teachers.length > 0 || current.place !== '');
    if (piece === '' || (isNamed && !isSurelyACode && describe(current, piece, rest))) continue;
    if (code ? current.code !== '' || isWhole : isWhole && looksLikeATitle(piece))
      current = begin();
    if (code) Object.assign(current, { code, name: current.name || rest });
    else if (current.name === '') current.name = piece;
    else if (current.teachers.length === 0 && /^\p{Lu}/u.test(piece) && !looksLikeATitle(piece))
      current.teachers = teachersIn(piece);
    else {
      const message = t`${quoted(piece)}, in the cell ${quoted(text)}, was not understood and was left out. If it is a class, give it a cell or a code of its own.`;
      ledger.warn('import/grid-cell', message, row);
    }
  }
  return classes.filter(({ name, code }) => name || code);
}

/** Returns the room and the teachers that a text names. */
export function detailsIn(text: string): Pick<Written, 'place' | 'teachers'> {
  const written = blank();
  for (const piece of text.split(BORDERS)) describe(written, piece.trim());
  return written;
}

/**
 * Stores `piece` in `written` if it is plainly a detail of the class, and returns whether it was.
 * `afterACode` is set if the piece starts like a code.
 */
function describe(written: Written, piece: string, afterACode?: string): boolean {
  const [, ...label] = SECTION.exec(piece) ?? [];
  const isALabel =
    /^\S*\d\S*$/.test(piece) &&
    (afterACode === undefined || written.code !== '' || written.teachers.length > 0);
  const isAPerson = TEACHER.test(piece) || (written.name !== '' && looksLikeAPerson(piece));
  if (label.length > 0) written.section = label.join('');
  else if (partIn(piece) !== undefined) written.part = partIn(piece);
  else if (!written.place && (STARTS_AS_A_ROOM.test(piece) || isALabel)) written.place = piece;
  else if (isAPerson) written.teachers.push(...teachersIn(piece.replace(TEACHER, '')));
  else return false;
  return true;
}
