import { strToU8, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';

/**
 * An .xlsx from `{ sheet name: rows }`, written by a library that shares nothing with our reader
 * but the compression.
 */
export function workbook(sheets) {
  return writeExcelFile(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })),
  ).toBuffer();
}

export const zipOf = parts =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));

const xlsxCell = cell =>
  cell.startsWith('<') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;

/**
 * An .xlsx from its XML. Each sheet has `rows` of cells split by "|", and may have `merges` and a
 * `state`.
 */
export function xlsxOf(sheets, { folder = 'xl', calculation = '' } = {}) {
  const all = Object.entries(sheets);
  const sheetXml = ({ rows, merges = [] }) =>
    `<worksheet><sheetData>${rows
      .map(row => `<row>${row.split('|').map(xlsxCell).join('')}</row>`)
      .join('')}</sheetData><mergeCells>${merges
      .map(range => `<mergeCell ref="${range}"/>`)
      .join('')}</mergeCells></worksheet>`;
  return zipOf({
    '_rels/.rels': `<Relationships><Relationship Type="a/officeDocument" Target="${folder}/main.xml"/></Relationships>`,
    [`${folder}/main.xml`]: `<workbook><sheets>${all
      .map(
        ([name, { state = 'visible' }], id) =>
          `<sheet name="${name}" state="${state}" r:id="${id}"/>`,
      )
      .join('')}</sheets>${calculation}</workbook>`,
    [`${folder}/_rels/main.xml.rels`]: `<Relationships>${all
      .map((_, id) => `<Relationship Id="${id}" Target="/sheets/./sheet%20${id}.xml"/>`)
      .join('')}</Relationships>`,
    ...Object.fromEntries(all.map(([, sheet], id) => [`sheets/sheet ${id}.xml`, sheetXml(sheet)])),
  });
}
