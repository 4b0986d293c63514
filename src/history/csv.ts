import Papa from 'papaparse';
import { maxBy } from '../model/collections.js';
import { decodeText } from './decode.js';
import { DataError } from './problem.js';

export type RowVisitor = (cells: string[], row: number) => void;

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 50;

/** Visits each row without keeping it. `likeness` says how much a row looks like the header, which settles the delimiter. */
export function readCsv(bytes: Uint8Array, likeness: (cells: string[]) => number, visit: RowVisitor): void {
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  if (text.slice(0, 4096).includes('\0')) throw new DataError('data/not-a-table', 'This is not a text table. Save it as CSV.');
  const delimiter = /^"?sep=(.)/i.exec(text)?.[1] ?? maxBy(DELIMITERS, candidate => {
    const sample = Papa.parse<string[]>(text.slice(0, 65_536), { delimiter: candidate, newline: '\n', preview: SAMPLE_ROWS });
    return Math.max(0, ...sample.data.map(likeness));
  });

  let row = 1;
  let rowStart = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text into lines first, which doubles the memory.
    fastMode: false,
    step: ({ data, errors, meta }) => {
      if (errors.length > 0) {
        throw new DataError('data/quotes', 'A quotation mark opens a cell here and does not close it properly. Close or remove it, or export the file again.', row);
      }
      visit(data, row);
      for (let at = text.indexOf('\n', rowStart); at >= 0 && at < meta.cursor; at = text.indexOf('\n', at + 1)) row++;
      rowStart = meta.cursor;
    },
  });
}
