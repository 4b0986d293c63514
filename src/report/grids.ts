import { t } from '@vscode/l10n';
import { groupBy, indexBy, unique } from '../model/common/collections.js';
import { lessonsAt } from '../model/time/lessons.js';
import { weeksAt, weeksOfAny, weeksText } from '../model/time/teaching-weeks.js';
import { clash, periodOf, timeAt, type Times } from '../model/time/week.js';
import type { ReportedTeacher } from './days.js';
import type { Report, ReportedDiscipline } from './report.js';
import type { Combinations } from './sections.js';

/** One lesson. */
export interface GridEntry {
  discipline: ReportedDiscipline;
  times: Times;
  /** "08:00-12:00". */
  hours: string;
  /** The teaching weeks as text, unless the lesson is held every week. */
  weeks?: string;
  /** The discipline's name, with its turma where the grid does not imply that. */
  label: string;
  isOptional: boolean;
  room?: string;
  isAvoided: boolean;
}

export interface Grid {
  id: string;
  title: string;
  /**
   * A row for each period of the shifts in use, and in it a cell for each day, with the lessons
   * that start there.
   */
  rows: { period: Report['periods'][number]; times: number[]; cells: GridEntry[][] }[];
  /** The disciplines that have no lessons. */
  timeless: Member[];
  combinations?: Combinations;
  teacher?: ReportedTeacher;
}

export function turmaGrids(report: Report): Grid[] {
  return report.turmas.map(({ id, course, semester, combinations }) => {
    const { title } = report.courses.find(other => other.id === course)!;
    return { ...gridOfTurmas(report, id, turmaTitle(title, semester), [id]), combinations };
  });
}

function turmaTitle(course: string, semester: number): string {
  return semester === 0 ? course : t`${course}, semester ${semester}`;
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
  const taught = indexBy(report.disciplines, ({ teachers }) => teachers);
  return report.teachers.map(teacher => {
    const { id, title } = teacher;
    return { ...gridOf(report, id, title, (taught.get(id) ?? []).map(byId)), teacher };
  });
}

export function roomGrids(report: Report): Grid[] {
  const held = indexBy(report.disciplines, ({ rooms }) => unique(rooms));
  return report.rooms.map(({ id, title }) =>
    gridOf(report, id, title, (held.get(id) ?? []).map(byId), entry => entry.room === id),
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

/** Returns the details printed under a lesson's title. */
export function detailsOf(
  { teachers }: Report,
  { discipline, label, room, weeks, isOptional }: GridEntry,
): string[] {
  const names = discipline.teachers.map(id => teachers.find(teacher => teacher.id === id)!.title);
  return [
    ...(discipline.isSection && discipline.title !== discipline.name ? [discipline.name] : []),
    discipline.code,
    ...(label === discipline.id ? [discipline.turma] : []),
    ...names,
    ...(room ? [room] : []),
    ...(weeks ? [weeks] : []),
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

function entriesOf({ week, periods }: Report, member: Member): GridEntry[] {
  const { discipline } = member;
  return lessonsAt(week, discipline, discipline.times).map(times => {
    const [first, last] = [times[0], times.at(-1)!].map(time => periods[periodOf(week, time)]);
    const weeks = weeksOfAny(times.map(time => weeksAt(discipline, time)));
    return {
      ...member,
      times,
      hours: `${first.start}-${last.end}`,
      weeks: weeks && weeksText(weeks),
      room: discipline.rooms[discipline.times.indexOf(times[0])],
      isAvoided: clash(times, discipline.avoided),
    };
  });
}

function gridOf(
  report: Report,
  id: string,
  title: string,
  members: Member[],
  belongs: (entry: GridEntry) => boolean = () => true,
): Grid {
  const { week, periods } = report;
  const entries = members.flatMap(member => entriesOf(report, member)).filter(belongs);
  const starting = groupBy(entries, ({ times }) => times[0]);
  const shiftsInUse = new Set(
    entries.flatMap(({ times }) => times.map(time => periods[periodOf(week, time)].shift)),
  );
  const rows = periods.flatMap((period, index) => {
    if (!shiftsInUse.has(period.shift)) return [];
    const times = week.days.map((_, day) => timeAt(week, day, index));
    return [{ period, times, cells: times.map(time => starting.get(time) ?? []) }];
  });
  return {
    id,
    title,
    rows,
    timeless: members.filter(({ discipline }) => discipline.lessons === 0),
  };
}

/**
 * Consecutive rows of one day that are joined by long lessons, so that no lesson crosses from one
 * band into the next.
 */
export interface Band {
  row: number;
  height: number;
  entries: GridEntry[];
}

/** Splits one day's rows into bands. Every row is in exactly one. */
export function bandsOf({ rows }: Grid, day: number): Band[] {
  const bands: Band[] = [];
  rows.forEach(({ cells }, row) => {
    const last = bands.at(-1);
    if (!last || last.row + last.height <= row) bands.push({ row, height: 1, entries: [] });
    const band = bands.at(-1)!;
    for (const entry of cells[day]) {
      band.entries.push(entry);
      band.height = Math.max(band.height, row - band.row + entry.times.length);
    }
  });
  return bands;
}

/** Returns, for each row and day, the band that starts there, for a table with merged cells. */
export function bandsByRow(grid: Grid): (Band | undefined)[][] {
  const days = (grid.rows[0]?.cells ?? []).map((_, day) => bandsOf(grid, day));
  return grid.rows.map((_, row) => days.map(bands => bands.find(band => band.row === row)));
}

/** Returns a lesson's details as one line, with its hours if it is shorter than its band. */
export function detailsInBand(report: Report, entry: GridEntry, { height }: Band): string {
  const hours = entry.times.length < height ? [entry.hours] : [];
  return [...hours, ...detailsOf(report, entry)].join(' · ');
}

export function timelessText({ timeless }: Grid): string | undefined {
  if (timeless.length === 0) return undefined;
  const names = timeless.map(({ label, discipline: { name, title } }) =>
    title === name ? label : `${title} (${label})`,
  );
  return t`With no time: ${names.join(', ')}.`;
}

export function isEmpty({ rows, timeless }: Grid): boolean {
  return rows.length + timeless.length === 0;
}
