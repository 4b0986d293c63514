// Turns a column of times into a timetable, for a semester that already has its disciplines.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../tables/problem.js';
import { ascending, groupBy, indexBy, unique } from '../model/common/collections.js';
import {
  normalCode,
  turmasOf,
  type Discipline,
  type Semester,
  type Timetable,
} from '../model/semester.js';
import type { Times } from '../model/time/week.js';
import { fold, listOf } from '../model/common/wording.js';
import { meetingsReader, warnIfPartial } from './classes/classes.js';
import { Ledger } from './review/ledger.js';

import { slugOf, titleKey } from './names.js';
import type { SheetRow } from './sheet/record.js';
import { timesOf } from './times.js';

/**
 * Returns the timetable in the rows. A discipline may have several rows. If any of them cannot be
 * read, the discipline gets no times at all, so that it does not look placed.
 */
export function timetableFromRows(semester: Semester, rows: SheetRow[], ledger: Ledger): Timetable {
  const { week, disciplines } = semester;
  const timetable = disciplines.map((): Times => []);
  const findDiscipline = disciplineFinder(semester);
  const meetingsOf = meetingsReader(ledger, week);
  const unread = new Set<Discipline>();
  for (const { row } of rows.filter(({ times }) => times === ''))
    ledger.leaveOut(row, t`It has no times.`);
  ledger.each(
    rows.filter(({ times }) => times !== ''),
    row => {
      const discipline = findDiscipline(row);
      try {
        const meetings = meetingsOf(row);
        warnIfPartial(week, { ...row, meetings }, ledger);
        timetable[discipline.index] = ascending([
          ...timetable[discipline.index],
          ...timesOf(week, meetings).times,
        ]);
      } catch (error) {
        unread.add(discipline);
        throw error;
      }
    },
  );
  for (const { index } of unread) timetable[index] = [];
  return timetable;
}

function disciplineFinder({ disciplines, turmas }: Semester): (row: SheetRow) => Discipline {
  const byCode = groupBy(disciplines, ({ code }) => code);
  const byName = indexBy(disciplines, ({ id, title, name }) =>
    unique([id, title, name].map(titleKey)),
  );
  const turmaKey = (text: string): string => titleKey(text).replaceAll(' ', '');
  const turmaCalled = new Map(turmas.map(turma => [turmaKey(turma.id), turma]));
  const unlessNone = (some: Discipline[], all: Discipline[]): Discipline[] =>
    some.length > 0 ? some : all;

  return ({ code, name, turma: written, section }) => {
    const named = byCode.get(normalCode(code || name)) ?? byName.get(titleKey(name || code)) ?? [];
    // SIGAA's own "turma" is a section's label, which an import puts at the end of the name.
    const turma = turmaCalled.get(turmaKey(written));
    const offered = turma
      ? named.filter(discipline => turmasOf(discipline).includes(turma))
      : named;
    const owned = unlessNone(
      offered.filter(discipline => discipline.turma === turma),
      offered,
    );
    const found = unlessNone(
      owned.filter(discipline => fold(discipline.name).endsWith(`-${slugOf(section)}`)),
      owned,
    );
    if (found.length === 1) return found[0];
    const subject = quoted(name || code);
    if (found.length === 0)
      throw new DataError(
        'import/unknown-discipline',
        t`The semester has no discipline ${turma ? t`${subject} for ${written}` : subject}. Declare it, and import again.`,
      );
    throw new DataError(
      'import/ambiguous-discipline',
      t`${subject} could be ${listOf(
        found.map(({ id }) => id),
        'or',
      )}. Give the sheet a "turma" column, or add their lines to the timetable by hand.`,
    );
  };
}
