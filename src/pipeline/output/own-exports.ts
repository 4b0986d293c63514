// Recognises PAHD's exports by their content, which also works for earlier releases' exports.
import { decodeText } from '../../tables/decode.js';
import { sheetsOf } from '../../tables/formats/workbook.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import type { Semester } from '../../model/semester.js';
import type { Sheet } from '../../tables/rows.js';

const PAGE =
  /^<!DOCTYPE html>\s*<html [^>]*><head>.{0,200}"default-src 'none'; style-src 'unsafe-inline'"/;
const CALENDAR = /^PRODID:-\/\/PAHD\/\//m;
/** The header of the exported list, in each language that PAHD writes. */
const LIST_HEADER =
  /^Turma;(Discipline;Code;Name;Lessons;SIGAA times|Disciplina;Código;Nome;Aulas;Horário SIGAA);/;
const LISTING_LINE = /^\S+\t[^\t]*(\t\d+)*$/;

/** Whether a file is empty or an export, so that replacing it loses nothing of the user's. */
export function isOwnExport(path: string, semester: Semester): boolean {
  const { value } = readDataFile(path, bytes => {
    const sheets = sheetsOf(bytes);
    return sheets ? endsWithTheList(sheets) : isExportedText(decodeText(bytes), semester);
  });
  return value === true;
}

function endsWithTheList(sheets: Sheet[]): boolean {
  let header = '';
  sheets.at(-1)?.read(({ cells }) => {
    header = cells.join(';');
    return false;
  });
  return LIST_HEADER.test(header);
}

function isExportedText(text: string, semester: Semester): boolean {
  if (text === '') return true;
  return [PAGE, CALENDAR, LIST_HEADER].some(sign => sign.test(text)) || isListing(text, semester);
}

function isListing(text: string, { turmas }: Semester): boolean {
  const lines = text.trimEnd().split(/\r?\n/);
  const namesATurma = (line: string): boolean =>
    turmas.some(({ id }) => line.startsWith(`${id}\t`));
  return lines.every(line => LISTING_LINE.test(line)) && lines.some(namesATurma);
}
