import { t } from '@vscode/l10n';
import Papa from 'papaparse';
import { maxBy } from '../../model/common/collections.js';
import { decodeInChunks } from '../decode.js';
import { MOST_ROW_CHARACTERS } from '../size-limits.js';
import { DataError } from '../problem.js';
import { notATable, type RowVisitor } from '../rows.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 60;

/**
 * Visits each row, holding only a chunk of text at a time. `likeness` scores how much a row looks
 * like the header, which decides the delimiter.
 */
export function readCsv(
  bytes: Uint8Array,
  likeness: (cells: string[]) => number,
  visit: RowVisitor,
): void {
  let delimiter: string | undefined;
  let row = 1;
  let isStopped = false;
  let width = 0;

  function take(cells: string[], lines: number): void {
    isStopped = visit({ cells, number: row }) === false;
    if (cells.length > 1) width = cells.length;
    row += lines;
  }

  /**
   * Visits the complete rows of `text` up to one with a stray quotation mark, and returns where it
   * stopped.
   */
  function readSoundRows(text: string, isLast: boolean): { end: number; isStray: boolean } {
    const stop = { end: 0, isStray: false };
    Papa.parse<string[]>(text, {
      delimiter: (delimiter ??= delimiterOf(text, likeness)),
      newline: '\n',
      fastMode: false,
      step: ({ data, errors, meta }, parser) => {
        if (!isLast && meta.cursor >= text.length) return parser.abort();
        stop.isStray = errors.length > 0;
        if (stop.isStray) return parser.abort();
        take(data.map(withoutPaddedQuotes), linesBetween(text, stop.end, meta.cursor));
        stop.end = meta.cursor;
        if (isStopped) parser.abort();
      },
    });
    return stop;
  }

  /**
   * Visits the complete rows of `text`, and returns the last row's text if more of it may follow.
   */
  function readRows(text: string, isLast: boolean): string {
    for (let rest = text; ;) {
      const { end, isStray } = readSoundRows(rest, isLast);
      rest = rest.slice(end);
      if (!isStray || isStopped) return rest;
      const [line] = rest.split('\n', 1);
      const cells = cellsDespiteQuotes(line, delimiter!);
      if (cells?.length !== width) throw unclosedQuote(row);
      take(cells, 1);
      rest = rest.slice(line.length + 1);
      if (isStopped) return rest;
    }
  }

  let unread = '';
  for (const chunk of withPlainLineEnds(decodeInChunks(bytes))) {
    unread = readRows(unread + chunk, false);
    if (isStopped) return;
    if (unread.length > MOST_ROW_CHARACTERS)
      throw unread.includes('"') ? unclosedQuote(row) : notATable();
  }
  readRows(unread, true);
}

function linesBetween(text: string, start: number, end: number): number {
  let lines = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1))
    lines++;
  return lines;
}

/**
 * Splits a line whose cells have undoubled quotation marks, as some programs write them. Returns
 * undefined if a cell is left open.
 */
function cellsDespiteQuotes(line: string, delimiter: string): string[] | undefined {
  const isOpen = (cell = ''): boolean => cell.startsWith('"') && !/."\s*$/.test(cell);
  const cells: string[] = [];
  for (const piece of line.split(delimiter))
    cells.push(isOpen(cells.at(-1)) ? cells.pop()! + delimiter + piece : piece);
  if (isOpen(cells.at(-1))) return undefined;
  return cells.map(cell => cell.replace(/^"(.*)"\s*$/, '$1').replaceAll('""', '"'));
}

function* withPlainLineEnds(chunks: Iterable<string>): Generator<string> {
  let endedInReturn = false;
  for (const chunk of chunks) {
    // Concatenated files have a byte-order mark at each join.
    yield chunk
      .slice(endedInReturn && chunk.startsWith('\n') ? 1 : 0)
      .replace(/\r\n?/g, '\n')
      .replaceAll('\uFEFF', '');
    endedInReturn = chunk.endsWith('\r');
  }
}

function delimiterOf(text: string, likeness: (cells: string[]) => number): string {
  const start = text.slice(0, 65_536);
  if (start.includes('\0') || start.startsWith('%PDF')) throw notATable();
  return (
    /^"?sep=([^"\n])/i.exec(start)?.[1] ??
    maxBy(DELIMITERS, delimiter =>
      Math.max(
        0,
        ...Papa.parse<string[]>(start, { delimiter, newline: '\n', preview: SAMPLE_ROWS }).data.map(
          likeness,
        ),
      ),
    )
  );
}

/**
 * Strips the quotation marks from a cell that follows `, `, where the parser treats them as text.
 */
function withoutPaddedQuotes(cell: string): string {
  return cell.startsWith(' ') ? cell.replace(/^ +"(.*)" *$/, '$1') : cell;
}

function unclosedQuote(row: number): DataError {
  return new DataError(
    'data/quotes',
    t`A quotation mark opens a cell here and does not close it properly. Close or remove it, or export the file again.`,
    row,
  );
}
