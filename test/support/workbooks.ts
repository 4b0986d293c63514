import writeExcelFile from 'write-excel-file/node';

/** An .xlsx from `{ sheet name: rows }`, written by a library that shares nothing with our reader but the compression. */
export function workbook(sheets) {
  return writeExcelFile(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })),
  ).toBuffer();
}
