// One HTML page with every grid. In print, each course starts a sheet of A4, and no grid is split.
import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { CombinationsTable } from '../report/components/combinations-table.js';
import {
  bandsByRow,
  detailsInBand,
  isEmpty,
  roomGrids,
  teacherGrids,
  timelessText,
  turmaGrids,
  type Band,
  type Grid,
} from '../report/grids.js';
import type { Report } from '../report/report.js';
import { combinationsTitle } from '../report/texts/section-texts.js';
import { documentOf } from './document.js';

const STYLE = `
@page { size: A4; margin: 12mm; }
body { max-width: 186mm; margin: 0 auto; padding: 6mm 3mm; color: #14181d; background: #fff; font: 9pt/1.25 system-ui, sans-serif; }
h1 { margin: 0; font-size: 17pt; }
h2 { margin: 5mm 0 0; border-bottom: 1.5pt solid #12395b; color: #12395b; font-size: 13pt; break-after: avoid; }
nav a { margin-right: 3mm; color: #12395b; }
table { width: 100%; margin-top: 3mm; border-collapse: collapse; table-layout: fixed; break-inside: avoid; }
caption { padding-bottom: 1mm; font-size: 10pt; font-weight: 600; text-align: left; }
th, td { padding: 1mm; border: 0.5pt solid #8d97a3; vertical-align: top; overflow-wrap: break-word; }
th { background: #eaf0f6; font-weight: 600; }
thead th:first-child { width: 11mm; }
.combinations { break-inside: auto; }
.combinations caption { font-size: 9pt; font-weight: normal; }
.combinations thead th:first-child { width: auto; }
td p { margin: 0; }
td p + p { margin-top: 1mm; padding-top: 1mm; border-top: 0.5pt dotted #8d97a3; }
small { display: block; color: #444c56; font-size: 7.5pt; font-weight: normal; }
@media print { body { padding: 0; } nav { display: none; } section + section { break-before: page; } }
`;

export function pageOf(report: Report): string {
  const turmas = turmaGrids(report);
  const sections = [
    ...report.courses.map(({ id, title }) => ({
      title,
      grids: turmas.filter((_, index) => report.turmas[index].course === id),
    })),
    { title: t`Teachers`, grids: teacherGrids(report) },
    { title: t`Rooms`, grids: roomGrids(report) },
  ]
    .map(({ title, grids }) => ({ title, grids: grids.filter(grid => !isEmpty(grid)) }))
    .filter(({ grids }) => grids.length > 0);
  return documentOf(t`Timetable ${report.semester}`, STYLE, [
    <nav>
      {sections.map((section, index) => (
        <a href={`#s${index}`}>{section.title}</a>
      ))}
    </nav>,
    sections.map((section, index) => (
      <section id={`s${index}`}>
        <h2>{section.title}</h2>
        {section.grids.map(grid => [table(report, grid), combinationsUnder(grid)])}
      </section>
    )),
  ]);
}

function table(report: Report, grid: Grid): VNode {
  const { id, title, rows } = grid;
  const [bands, timeless] = [bandsByRow(grid), timelessText(grid)];
  return (
    <table>
      <caption>{title === id ? id : `${id}: ${title}`}</caption>
      <thead>
        <tr>
          {[t`Hour`, ...report.days].map(day => (
            <th scope="col">{day}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ period }, row) => (
          <tr>
            <th scope="row">
              {period.start}
              <small>{period.end}</small>
            </th>
            {bands[row].map(band => band && cell(report, band))}
          </tr>
        ))}
        {timeless && (
          <tr>
            <td colSpan={report.days.length + 1}>{timeless}</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

function combinationsUnder({ id, combinations }: Grid): VNode | undefined {
  if (!combinations) return undefined;
  const caption = `${id}: ${combinationsTitle(combinations)}. ${t`Choose a row, and one section from each of its cells.`}`;
  return <CombinationsTable combinations={combinations} caption={caption} />;
}

function cell(report: Report, band: Band): VNode {
  return (
    <td rowSpan={band.height > 1 ? band.height : undefined}>
      {band.entries.map(entry => (
        <p>
          {entry.discipline.title}
          <small>{detailsInBand(report, entry, band)}</small>
        </p>
      ))}
    </td>
  );
}
