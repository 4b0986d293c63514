// From a column of times to a timetable of a semester.
import { t } from '@vscode/l10n';
import { DataError, quoted, type DataProblem } from '../history/problem.js';
import { unique } from '../model/collections.js';
import {
  normalCode,
  turmasOf,
  type Discipline,
  type Semester,
  type Timetable,
} from '../model/semester.js';
import type { Times } from '../model/week.js';
import { listOf } from '../model/wording.js';
import { titleKey } from './names.js';
import { eachRow, type SheetRow } from './sheet.js';
import { readTimes } from './times.js';

/** A discipline may have several rows. One whose row cannot be read gets no times at all, so that it cannot pass for placed. */
export function timetableFromRows(
  semester: Semester,
  rows: SheetRow[],
  disciplineOf = (row: SheetRow) => findDiscipline(semester, row),
): { timetable: Timetable; problems: DataProblem[] } {
  const timetable = semester.disciplines.map((): Times => []);
  const unread = new Set<Discipline>();
  const warnings: DataProblem[] = [];
  const errors = eachRow(
    rows.filter(row => row.times !== ''),
    row => {
      const discipline = disciplineOf(row);
      try {
        const { times, isPartial } = readTimes(semester.week, row.times);
        timetable[discipline.index] = unique([...timetable[discipline.index], ...times]).sort(
          (a, b) => a - b,
        );
        if (isPartial)
          warnings.push({
            severity: 'warning',
            code: 'import/partial-period',
            row: row.row,
            message: t`${quoted(row.times)} fills only part of a period, and is taken as all of it. Check ${discipline.id}.`,
          });
      } catch (error) {
        unread.add(discipline);
        throw error;
      }
    },
  );
  for (const { index } of unread) timetable[index] = [];
  return { timetable, problems: [...errors, ...warnings] };
}

function findDiscipline({ disciplines }: Semester, { code, name, turma }: SheetRow): Discipline {
  const byCode = disciplines.filter(discipline => discipline.code === normalCode(code || name));
  const named =
    byCode.length > 0
      ? byCode
      : disciplines.filter(discipline =>
          [discipline.id, discipline.title, discipline.name].some(
            known => titleKey(known) === titleKey(name || code),
          ),
        );
  // SIGAA's own "turma" is a section number, which says nothing here.
  const isTheTurma = ({ id }: { id: string }): boolean =>
    titleKey(id).replaceAll(' ', '') === titleKey(turma).replaceAll(' ', '');
  const owned = named.filter(discipline => isTheTurma(discipline.turma));
  const namesATurma = disciplines.flatMap(turmasOf).some(isTheTurma);
  const found =
    owned.length > 0
      ? owned
      : named.filter(discipline => !namesATurma || turmasOf(discipline).some(isTheTurma));
  if (found.length === 1) return found[0];
  throw found.length === 0
    ? new DataError(
        'import/unknown-discipline',
        t`The semester has no discipline ${namesATurma ? t`${quoted(name || code)} for ${turma}` : quoted(name || code)}. Declare it, and import again.`,
      )
    : new DataError(
        'import/ambiguous-discipline',
        t`${quoted(name || code)} could be ${listOf(
          found.map(({ id }) => id),
          'or',
        )}. Give the sheet a "turma" column, or add their lines to the timetable by hand.`,
      );
}
