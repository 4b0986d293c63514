import type { Report, ReportedDiscipline } from './report.js';

export interface GridEntry {
  discipline: ReportedDiscipline;
  /** Its name, with its turma where the grid does not imply that. */
  label: string;
  isOptional: boolean;
}

export interface Grid {
  id: string;
  title: string;
  /** A row for each period of the shifts in use, and in it a cell for each day. */
  rows: { period: Report['periods'][number]; cells: GridEntry[][] }[];
}

export function turmaGrids(report: Report): Grid[] {
  return report.turmas.map(({ id, course, semester }) =>
    gridOf(report, id, `${report.courses.find(other => other.id === course)!.title}, semester ${semester}`, [id]));
}

export function courseGrids(report: Report): Grid[] {
  return report.courses.map(({ id, title }) => gridOf(report, id, title, report.turmas.filter(turma => turma.course === id).map(turma => turma.id)));
}

function gridOf({ days, periods, disciplines }: Report, id: string, title: string, turmas: string[]): Grid {
  const entries = disciplines.filter(discipline => discipline.turmas.some(turma => turmas.includes(turma))).map((discipline): GridEntry => ({
    discipline,
    label: turmas.length === 1 && discipline.turma === turmas[0] ? discipline.name : discipline.id,
    isOptional: !discipline.requiredFor.some(turma => turmas.includes(turma)),
  })).sort((a, b) => Number(a.isOptional) - Number(b.isOptional));
  const rows = periods.map((period, index) => ({
    period,
    cells: days.map((_, day) => entries.filter(({ discipline }) => discipline.times.includes(day * periods.length + index))),
  }));
  const shiftsInUse = new Set(rows.filter(row => row.cells.some(cell => cell.length > 0)).map(row => row.period.shift));
  return { id, title, rows: rows.filter(row => shiftsInUse.has(row.period.shift)) };
}
