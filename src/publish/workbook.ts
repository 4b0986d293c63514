import { t } from '@vscode/l10n';
import writeExcelFile, { type Cell, type Row } from 'write-excel-file/node';
import { sum } from '../model/common/collections.js';
import type { Week } from '../model/time/week.js';
import {
  bandsByRow,
  detailsInBand,
  isEmpty,
  timelessText,
  turmaGrids,
  type Band,
  type Grid,
} from '../report/grids.js';
import type { Report } from '../report/report.js';
import { flatList } from './lists.js';

const BOXED = {
  borderStyle: 'thin',
  borderColor: '#B0B7C0',
  wrap: true,
  alignVertical: 'top',
} as const;
const HEADER = { ...BOXED, fontWeight: 'bold', backgroundColor: '#E4ECF5' } as const;
const [DAY_WIDTH, LINE_HEIGHT, MOST_HEIGHT, MOST_NAME_LENGTH] = [32, 15, 409, 27];

/** Excel reports a workbook as damaged if a cell has more characters than this. */
const MOST_CELL_LENGTH = 32_767;

/**
 * Returns a cell with an explicit type, so that no text is read as a formula, and without the
 * characters that XML forbids.
 */
function cell(value: string | number, style: object = {}): Cell {
  return typeof value === 'number'
    ? { value, type: Number, ...style }
    : {
        value: value.replace(/[^\P{Cc}\n]|[\uFFFE\uFFFF]/gu, ' ').slice(0, MOST_CELL_LENGTH),
        type: String,
        ...style,
      };
}

function gridRows(report: Report, grid: Grid): Row[] {
  const { id, title, rows } = grid;
  const linesOf = (band: Band): string[] =>
    band.entries.flatMap(entry => [entry.discipline.title, detailsInBand(report, entry, band)]);
  const bands = bandsByRow(grid);
  const heights = rows.map(() => 2 * LINE_HEIGHT);
  for (const band of bands.flat().filter(found => found !== undefined)) {
    const needed = LINE_HEIGHT * sum(linesOf(band).map(line => Math.ceil(line.length / DAY_WIDTH)));
    for (let row = band.row; row < band.row + band.height; row++) {
      heights[row] = Math.min(MOST_HEIGHT, Math.max(heights[row], needed / band.height));
    }
  }
  const merged = (band?: Band): Cell =>
    band
      ? cell(linesOf(band).join('\n'), {
          ...BOXED,
          ...(band.height > 1 && { rowSpan: band.height }),
        })
      : null;
  const timeless = timelessText(grid);
  return [
    [cell(`${id}: ${title}`, { fontWeight: 'bold', fontSize: 13 })],
    ['', ...report.days].map(day => cell(day, HEADER)),
    ...rows.map(({ period }, row) => [
      cell(`${period.start}-${period.end}`, { ...HEADER, height: heights[row] }),
      ...bands[row].map(merged),
    ]),
    ...(timeless ? [[cell(timeless)]] : []),
    [],
  ];
}

/**
 * Returns an .xlsx file with a sheet of grids for each course, and then the list of disciplines.
 */
export function workbookOf(report: Report, week: Week): Promise<Uint8Array> {
  const grids = turmaGrids(report);
  const [header, ...list] = flatList(report, week);
  const sheets = [
    ...report.courses
      .map(({ id }) => ({
        sheet: id,
        data: grids
          .filter((grid, index) => report.turmas[index].course === id && !isEmpty(grid))
          .flatMap(grid => gridRows(report, grid)),
        columns: [{ width: 13 }, ...report.days.map(() => ({ width: DAY_WIDTH }))],
        orientation: 'landscape' as const,
      }))
      .filter(({ data }) => data.length > 0),
    {
      sheet: t`List`,
      data: [
        header.map(value => cell(value, HEADER)),
        ...list.map(row => row.map(value => cell(value))),
      ],
      columns: header.map((_, column) => ({
        width: Math.min(
          50,
          3 + Math.max(...[header, ...list].map(row => String(row[column]).length)),
        ),
      })),
      stickyRowsCount: 1,
    },
  ];
  // Excel requires short sheet names that differ in more than letter case.
  const taken = new Set(['history']);
  return writeExcelFile(
    sheets.map(({ sheet, ...rest }, index) => {
      const short = sheet.slice(0, MOST_NAME_LENGTH);
      return {
        ...rest,
        sheet: taken.size < taken.add(short.toLowerCase()).size ? short : `${short} ${index + 1}`,
      };
    }),
  ).toBuffer();
}
