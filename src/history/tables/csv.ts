import { t } from '@vscode/l10n';
import Papa from 'papaparse';
import { maxBy } from '../../model/common/collections.js';
import { decodeInChunks } from '../decode.js';
import { MOST_ROW_CHARACTERS } from '../limits.js';
import { DataError } from '../problem.js';
import { notATable, type RowVisitor } from './rows.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 60;

/** Visits each row, holding only a chunk of text at a time. `likeness` says how much a row looks like the header, which settles the delimiter. */
export function readCsv(
  bytes: Uint8Array,
  likeness: (cells: string[]) => number,
  visit: RowVisitor,
): void {
  let delimiter: string | undefined;
  let row = 1;
  let isStopped = false;

  /** Visits the whole rows of `text`, and gives back the last one if more of it may follow. */
  function readRows(text: string, isLast: boolean): string {
    let rowStart = 0;
    Papa.parse<string[]>(text, {
      delimiter: (delimiter ??= delimiterOf(text, likeness)),
      newline: '\n',
      fastMode: false,
      step: ({ data, errors, meta }, parser) => {
        if (!isLast && meta.cursor >= text.length) return parser.abort();
        if (errors.length > 0) throw unclosedQuote(row);
        isStopped = visit({ cells: data.map(withoutPaddedQuotes), number: row }) === false;
        if (isStopped) return parser.abort();
        for (
          let at = text.indexOf('\n', rowStart);
          at >= 0 && at < meta.cursor;
          at = text.indexOf('\n', at + 1)
        )
          row++;
        rowStart = meta.cursor;
      },
    });
    return text.slice(rowStart);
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

function* withPlainLineEnds(chunks: Iterable<string>): Generator<string> {
  let endedInReturn = false;
  for (const chunk of chunks) {
    // Files joined end to end have a byte-order mark at each join.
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

/** After `, ` the parser takes a quotation mark for text. */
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
