// Excel's older formats, through SheetJS: the binary one, and the XML that servers often name .xls.
import type * as SheetJs from '@e965/xlsx';
import { decodeText } from '../decode.js';
import { withMerges } from '../merges.js';
import { NO_STORED_VALUE, notATable, numberText, type RowVisitor, type Sheet } from '../rows.js';

const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

function isBinary(bytes: Uint8Array): boolean {
  return COMPOUND_FILE.every((byte, at) => bytes[at] === byte);
}

export function isXls(bytes: Uint8Array): boolean {
  const start = decodeText(bytes.subarray(0, 2048));
  return isBinary(bytes) || /^\s*(<[?!][^>]*>\s*)*<(\w+:)?Workbook\s/.test(start);
}

export function xlsSheets(bytes: Uint8Array): Sheet[] {
  const { SheetNames, Sheets, Workbook } = parse(bytes);
  return SheetNames.map((name, index) => ({
    name,
    isHidden: Boolean(Workbook?.Sheets?.[index]?.Hidden),
    isFrom1904: Boolean(Workbook?.WBProps?.date1904),
    read: visit => readRows(Sheets[name], visit),
  }));
}

function parse(bytes: Uint8Array): SheetJs.WorkBook {
  // Loaded lazily: SheetJS is large, and most runs never need it.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { read } = require('@e965/xlsx') as typeof SheetJs;
  const options = { dense: true, cellText: false, cellHTML: false };
  try {
    return isBinary(bytes)
      ? read(bytes, options)
      : read(withFormulasMarked(decodeText(bytes)), { ...options, type: 'string' });
  } catch (error) {
    // A password-protected workbook and a Word document use the same container format.
    throw /password|encrypt|cannot find workbook/i.test(String(error)) ? notATable() : error;
  }
}

/** Gives `NO_STORED_VALUE` to each XML cell that has only a formula, which SheetJS would skip. */
function withFormulasMarked(xml: string): string {
  return xml.replace(
    /<((?:\w+:)?Cell)(\s(?:"[^"]*"|[^<>"])*?)(?:\/>|>\s*<\/\1>)/g,
    (cell, name: string, attributes: string) =>
      /[\s:]Formula=/.test(attributes)
        ? `<${name}${attributes}><Data ss:Type="String">${NO_STORED_VALUE}</Data></${name}>`
        : cell,
  );
}

function readRows(sheet: SheetJs.WorkSheet | undefined, visit: RowVisitor): void {
  const merges = (sheet?.['!merges'] ?? []).map(({ s: start, e: end }) => ({
    first: start.c,
    last: end.c,
    firstRow: start.r + 1,
    lastRow: end.r + 1,
  }));
  const visitFilled = withMerges(merges, visit);
  const rows = (sheet?.['!data'] ?? []) as (SheetJs.CellObject[] | undefined)[];
  for (const [index, row] of rows.entries()) {
    if (row && visitFilled({ cells: Array.from(row, cellText), number: index + 1 }) === false)
      return;
  }
}

function cellText(cell: SheetJs.CellObject | undefined): string {
  if (cell?.t === 'e') return '#ERROR!';
  if (cell?.v === undefined) return '';
  return cell.t === 'n' ? numberText(String(cell.v)) : String(cell.v);
}
