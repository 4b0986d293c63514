import { t } from '@vscode/l10n';
import type { Report, ReportedDiscipline } from './report.js';

export interface GridEntry {
  discipline: ReportedDiscipline;
  /** Its name, with its turma where the grid does not imply that. */
  label: string;
  isOptional: boolean;
  room?: string;
  isAvoided: boolean;
}

export interface Grid {
  id: string;
  title: string;
  /** A row for each period of the shifts in use, and in it a cell for each day. */
  rows: { period: Report['periods'][number]; times: number[]; cells: GridEntry[][] }[];
}

export function turmaGrids(report: Report): Grid[] {
  return report.turmas.map(({ id, course, semester }) =>
    gridOfTurmas(
      report,
      id,
      t`${report.courses.find(other => other.id === course)!.title}, semester ${semester}`,
      [id],
    ),
  );
}

export function courseGrids(report: Report): Grid[] {
  return report.courses.map(({ id, title }) =>
    gridOfTurmas(
      report,
      id,
      title,
      report.turmas.filter(turma => turma.course === id).map(turma => turma.id),
    ),
  );
}

export function teacherGrids(report: Report): Grid[] {
  return report.teachers.map(({ id, title }) =>
    gridOf(
      report,
      id,
      title,
      report.disciplines.filter(({ teachers }) => teachers.includes(id)).map(byId),
    ),
  );
}

export function roomGrids(report: Report): Grid[] {
  return report.rooms.map(({ id, title }) =>
    gridOf(
      report,
      id,
      title,
      report.disciplines.filter(({ rooms }) => rooms.includes(id)).map(byId),
      entry => entry.room === id,
    ),
  );
}

export function campusGrid(report: Report): Grid {
  return gridOf(
    report,
    t`Campus`,
    t`Campus`,
    report.disciplines.map(discipline => ({
      ...byId(discipline),
      isOptional: discipline.requiredFor.length === 0,
    })),
  );
}

/** What is printed under a lesson's title. */
export function detailsOf(
  { teachers }: Report,
  { discipline, label, room, isOptional }: GridEntry,
): string[] {
  const names = discipline.teachers.map(id => teachers.find(teacher => teacher.id === id)!.title);
  return [
    discipline.code,
    ...(label === discipline.id ? [discipline.turma] : []),
    ...names,
    ...(room ? [room] : []),
    ...(isOptional ? [t`optional`] : []),
  ];
}

type Member = Pick<GridEntry, 'discipline' | 'label' | 'isOptional'>;

function byId(discipline: ReportedDiscipline): Member {
  return { discipline, label: discipline.id, isOptional: false };
}

function gridOfTurmas(report: Report, id: string, title: string, turmas: string[]): Grid {
  return gridOf(
    report,
    id,
    title,
    report.disciplines
      .filter(discipline => discipline.turmas.some(turma => turmas.includes(turma)))
      .map(discipline => ({
        discipline,
        label:
          turmas.length === 1 && discipline.turma === turmas[0] ? discipline.name : discipline.id,
        isOptional: !discipline.requiredFor.some(turma => turmas.includes(turma)),
      }))
      .sort((a, b) => Number(a.isOptional) - Number(b.isOptional)),
  );
}

function gridOf(
  { days, periods }: Report,
  id: string,
  title: string,
  members: Member[],
  belongs: (entry: GridEntry) => boolean = () => true,
): Grid {
  const entriesAt = (time: number): GridEntry[] =>
    members
      .filter(({ discipline }) => discipline.times.includes(time))
      .map(member => {
        const { times, rooms, avoided } = member.discipline;
        return { ...member, room: rooms[times.indexOf(time)], isAvoided: avoided.includes(time) };
      })
      .filter(belongs);
  const rows = periods.map((period, index) => {
    const times = days.map((_, day) => day * periods.length + index);
    return { period, times, cells: times.map(entriesAt) };
  });
  const shiftsInUse = new Set(
    rows.filter(row => row.cells.some(cell => cell.length > 0)).map(row => row.period.shift),
  );
  return { id, title, rows: rows.filter(row => shiftsInUse.has(row.period.shift)) };
}
