// SIGAA shows a curriculum as components under a heading for each semester, with no common header
// row. This module turns such a page into an ordinary table.
import { Parser } from 'htmlparser2';
import { sum } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { decodeText } from '../decode.js';
import type { RawRow } from '../rows.js';

/** A larger page is assumed to hold records, and is streamed by `readHtml` instead. */
const MOST_BYTES = 4_000_000;
const HEADER = ['codigo', 'nome', 'periodo', 'natureza', 'pre_requisitos'];
const SEMESTER_HEADING = /^(\d{1,2}) ?[º°ªo.]* ?(nivel|semestre|periodo|fase)$/;
const ELECTIVES_HEADING = /^(componentes |disciplinas )?(optativ|eletiv|complementar)\p{L}*$/u;
/** Matches "LET101 - LATIM I - 60h", perhaps with credits after it. */
const COMPONENT = /^(\S*\d\S*) - (.+) - \d+ ?h\b/;

/**
 * Returns the rows of a curriculum page, or undefined for any other page. Rows are numbered through
 * the whole page.
 */
export function curriculumRowsIn(bytes: Uint8Array): RawRow[] | undefined {
  if (bytes.length > MOST_BYTES) return undefined;
  const text = decodeText(bytes);
  if (!/ - \d+ ?h\b/.test(text)) return undefined;
  const rows: RawRow[] = [];
  let semester: string | undefined;
  let prerequisiteColumn = -1;
  for (const { cells, spans, number } of rowsOf(text)) {
    const heading = fold(cells.join(' ').trim());
    semester =
      SEMESTER_HEADING.exec(heading)?.[1] ?? (ELECTIVES_HEADING.test(heading) ? '0' : semester);
    const titled = cells.findIndex(cell => /^pre-? ?requisitos?$/.test(fold(cell)));
    if (titled >= 0) prerequisiteColumn = sum(spans.slice(0, titled));
    const [, code, name] =
      COMPONENT.exec(cells[0]) ?? COMPONENT.exec(`${cells[0]} - ${cells[1]}`) ?? [];
    if (!code || semester === undefined) continue;
    const nature = cells.findLast(cell =>
      /^(obrigat|optativ|eletiv|complementar)/.test(fold(cell)),
    );
    rows.push({
      number,
      cells: [code, name, semester, nature ?? '', cells[prerequisiteColumn] ?? ''],
    });
  }
  const hasSemesters = rows.some(({ cells }) => cells[2] !== '0');
  return hasSemesters ? [{ cells: HEADER, number: 1 }, ...rows] : undefined;
}

interface PageRow {
  cells: string[];
  /** The number of columns that each cell covers. */
  spans: number[];
  number: number;
}

/**
 * Returns every row of every table, with a caption as a row of its own. A row that holds a nested
 * table ends where that table starts.
 */
function rowsOf(page: string): PageRow[] {
  const rows: PageRow[] = [];
  let isInACell = false;
  const parser = new Parser({
    onopentag(name, { colspan }) {
      if (name === 'tr' || name === 'caption')
        rows.push({ cells: [], spans: [], number: rows.length + 1 });
      if (name === 'table') isInACell = false;
      if (!['td', 'th', 'caption'].includes(name) || rows.length === 0) return;
      rows.at(-1)!.cells.push('');
      rows.at(-1)!.spans.push(parseInt(colspan) || 1);
      isInACell = true;
    },
    ontext(text) {
      const cells = isInACell ? rows.at(-1)!.cells : [];
      if (cells.length > 0) cells[cells.length - 1] += text;
    },
    onclosetag(name) {
      if (['td', 'th', 'caption'].includes(name)) isInACell = false;
    },
  });
  parser.end(page);
  return rows
    .filter(({ cells }) => cells.length > 0)
    .map(row => ({ ...row, cells: row.cells.map(cell => cell.replace(/\s+/g, ' ').trim()) }));
}
