// Filters a report by the chosen view, course and search.
import { fold } from '../../model/common/wording.js';
import {
  campusGrid,
  courseGrids,
  roomGrids,
  teacherGrids,
  turmaGrids,
  type Grid,
} from '../../report/grids.js';
import type { Report, ReportedDiscipline } from '../../report/report.js';
import { huesFor, type Hues } from '../grid/hues.js';

export interface Filtered {
  turmas: Set<string>;
  /** The ids of the disciplines that match the search. Absent when nothing is searched for. */
  matching?: Set<string>;
  /** The ids of the disciplines that are in the course and match the search. */
  shown: Set<string>;
  clashes: Report['clashes'];
  sections: ReportedDiscipline[];
  /** Present only in the views that mix turmas in a grid. */
  hues?: Hues;
  /** Absent in a view that shows no grids. */
  grids?: Grid[];
}

export function filtered(report: Report, view: string, course: string, search: string): Filtered {
  const turmas = new Set(
    report.turmas.filter(turma => course === '' || turma.course === course).map(({ id }) => id),
  );
  const words = fold(search).split(/\s+/).filter(Boolean);
  const has = (texts: string[]): boolean =>
    words.every(word => fold(texts.join(' ')).includes(word));
  const teachers = new Map(report.teachers.map(({ id, title }) => [id, `${id} ${title}`]));
  const matching =
    words.length === 0
      ? undefined
      : new Set(
          report.disciplines
            .filter(({ id, title, code, rooms, ...rest }) =>
              has([
                id,
                title,
                code,
                ...rooms,
                ...rest.teachers.map(teacher => teachers.get(teacher)!),
              ]),
            )
            .map(({ id }) => id),
        );
  const isInCourse = (discipline: ReportedDiscipline): boolean =>
    discipline.turmas.some(turma => turmas.has(turma));
  const isFound = ({ id }: ReportedDiscipline): boolean => matching?.has(id) ?? true;
  const shown = report.disciplines.filter(own => isInCourse(own) && isFound(own));
  const holds = (
    { rows, timeless }: Grid,
    is: (discipline: ReportedDiscipline) => boolean,
  ): boolean =>
    [...rows.flatMap(({ cells }) => cells.flat()), ...timeless].some(({ discipline }) =>
      is(discipline),
    );
  const servesTheCourse = (grid: Grid): boolean => course === '' || holds(grid, isInCourse);

  const grids = (
    {
      turmas: () => turmaGrids(report).filter(({ id }) => turmas.has(id)),
      courses: () => courseGrids(report).filter(({ id }) => course === '' || id === course),
      teachers: () => teacherGrids(report).filter(servesTheCourse),
      rooms: () => roomGrids(report).filter(servesTheCourse),
      campus: () => [campusGrid({ ...report, disciplines: shown })],
    } as Record<string, (() => Grid[]) | undefined>
  )[view]?.();
  return {
    turmas,
    matching,
    shown: new Set(shown.map(({ id }) => id)),
    clashes: report.clashes.filter(
      ({ a, b }) =>
        [a, b].every(index => isInCourse(report.disciplines[index])) &&
        [a, b].some(index => isFound(report.disciplines[index])),
    ),
    sections: shown.filter(({ filling }) => filling),
    hues: ['campus', 'courses'].includes(view)
      ? huesFor(report, report.disciplines.filter(isInCourse), view === 'campus')
      : undefined,
    grids: grids?.filter(grid => !matching || has([grid.id, grid.title]) || holds(grid, isFound)),
  };
}
