// Streams the table of a web page. Many registrars' "Excel" downloads are really HTML.
import { t } from '@vscode/l10n';
import { Parser } from 'htmlparser2';
import { decodeInChunks, decodeText } from '../decode.js';
import { MOST_ROW_CHARACTERS } from '../size-limits.js';
import { DataError } from '../problem.js';
import { Merges } from '../merges.js';
import { cellTooLong, MOST_COLUMNS, notATable, type RawRow, type RowVisitor } from '../rows.js';

const UNSEEN = new Set(['script', 'style', 'title', 'template']);
const LINE_BREAKS = /^(br|p|div|li|tr|h[1-6r]|d[dt])$/;
const TITLES = /^(h[1-6]|caption)$/;
const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*hidden/i;
/** These elements are read even if hidden, like hidden rows and columns in a workbook. */
const PARTS_OF_A_TABLE = /^t(able|head|body|foot|[rdh])$/;
const MOST_DEPTH = 100;

export function isHtml(bytes: Uint8Array): boolean {
  return /^\s*</.test(decodeText(bytes.subarray(0, 2048)));
}

/** The state of one `<table>` while it is parsed. */
class PageTable {
  /** Whether this table has the header, or continues the table that has it. */
  isData = false;
  /** Whether the current row holds another table, and so is only there for layout. */
  isFrame = false;
  cells?: string[];
  text?: string;
  private readonly merges = new Merges();

  startCell({ colspan, rowspan }: Record<string, string>, row: number): void {
    this.endCell();
    const cells = (this.cells ??= []);
    this.skipCovered(cells, row);
    const width = Math.min(parseInt(colspan) || 1, MOST_COLUMNS);
    const height = rowspan === '0' ? Infinity : parseInt(rowspan) || 1;
    const first = cells.length;
    if (first > MOST_COLUMNS) throw notATable();
    if (width > 1 || height > 1)
      this.merges.add({ first, last: first + width - 1, firstRow: row, lastRow: row + height - 1 });
    this.text = '';
  }

  add(text: string): void {
    if (this.text === undefined) return;
    this.text += text;
    if (this.text.length > MOST_ROW_CHARACTERS) throw cellTooLong();
  }

  endCell(): void {
    if (this.text === undefined) return;
    const lines = this.text.split('\n').map(line => line.replace(/ +/g, ' ').trim());
    this.cells!.push(lines.filter(line => line !== '').join('\n'));
    this.text = undefined;
  }

  /**
   * Closes and returns the current row. Undefined if no row is open, or if the row is only layout.
   */
  endRow(number: number): RawRow | undefined {
    this.endCell();
    const { cells, isFrame } = this;
    this.cells = undefined;
    this.isFrame = false;
    return cells && !isFrame ? this.merges.fill(cells, number) : undefined;
  }

  /** Adds empty cells for the positions that a merged cell covers, which HTML omits. */
  private skipCovered(cells: string[], row: number): void {
    const before = this.merges.at(cells.length - 1, row);
    let merge = before && before.last >= cells.length ? before : this.merges.at(cells.length, row);
    for (; merge; merge = this.merges.at(cells.length, row))
      while (cells.length <= merge.last) cells.push('');
  }
}

/**
 * Reads the table that has the header, and the tables after it, which may continue with the same
 * columns as the pages of a report do. Rows are numbered through the whole page.
 */
export function readHtml(
  bytes: Uint8Array,
  isHeader: (cells: string[]) => boolean,
  visit: RowVisitor,
): void {
  const open: PageTable[] = [];
  let header: RawRow | undefined;
  /** For each open element, whether its text is invisible on the page. */
  const unseen: boolean[] = [];
  let [number, innerDepth] = [1, 0];
  let isWanted = true;
  let title: string | undefined;
  let isInATitle = false;
  /** The last text outside the tables, which is the next table's title if there is no heading. */
  let looseText: string | undefined;

  let looseLine = '';

  const endLine = (): void => {
    open.at(-1)?.add('\n');
    if (looseLine.trim() !== '') looseText = looseLine;
    looseLine = '';
  };

  const belongs = (row: RawRow, first: RawRow): boolean => {
    if (!isHeader(row.cells)) return row.cells.length === first.cells.length;
    if (row.cells.join('\0') === first.cells.join('\0')) return true;
    throw new DataError(
      'data/sheet',
      t`A second table with other columns starts here. Open the page in a spreadsheet, and save the one that is needed.`,
      row.number,
    );
  };

  const endRow = (table: PageTable): void => {
    const row = table.endRow(number);
    if (!row) return;
    number++;
    const isTitle = header === undefined;
    if (header) table.isData ||= belongs(row, header);
    else if (isHeader(row.cells)) [header, table.isData] = [row, true];
    const isAside = !isTitle && !table.isData;
    if (isWanted) isWanted = visit({ ...row, title: title ?? looseText, isAside }) !== false;
    title = undefined;
    looseText = undefined;
  };

  const parser = new Parser({
    onopentag(name, attributes) {
      const table = open.at(-1);
      const isHidden = 'hidden' in attributes || HIDING_STYLE.test(attributes.style ?? '');
      const isHiddenInACell = isHidden && table?.text !== undefined && !PARTS_OF_A_TABLE.test(name);
      unseen.push(unseen.at(-1) === true || UNSEEN.has(name) || isHiddenInACell);
      if (TITLES.test(name)) [title, isInATitle] = ['', true];
      if (LINE_BREAKS.test(name)) endLine();
      // A table within a cell of data is part of that cell's text.
      if (name === 'table' && table?.isData && table.text !== undefined) innerDepth++;
      if (innerDepth > 0) return table?.add(name === 'td' ? ' ' : '');
      // The end tags of rows and cells may be left out.
      if (name === 'tr' && table) {
        endRow(table);
        table.cells = [];
      }
      if (name === 'td' || name === 'th') table?.startCell(attributes, number);
      if (name !== 'table') return;
      if (table?.text !== undefined) table.isFrame = true;
      if (open.push(new PageTable()) > MOST_DEPTH) throw notATable();
    },
    ontext(text) {
      if (unseen.at(-1)) return;
      if (isInATitle) title = (title ?? '') + text;
      if (open.length === 0) looseLine += text;
      open.at(-1)?.add(text.replace(/\s+/g, ' '));
    },
    onclosetag(name) {
      const table = open.at(-1);
      unseen.pop();
      if (TITLES.test(name)) isInATitle = false;
      if (LINE_BREAKS.test(name)) endLine();
      if (innerDepth > 0) return void (name === 'table' && innerDepth--);
      if (!table) return;
      if (name === 'td' || name === 'th') table.endCell();
      if (name === 'tr' || name === 'table') endRow(table);
      if (name === 'table') open.pop();
    },
  });
  for (const chunk of decodeInChunks(bytes)) {
    parser.write(chunk);
    if (!isWanted) return;
  }
  if (open.some(({ isData }) => isData)) throw cutShort(number);
  if (number === 1) throw notATable();
}

function cutShort(row: number): DataError {
  return new DataError(
    'data/damaged',
    t`The page ends in the middle of its table. Download it again.`,
    row,
  );
}
