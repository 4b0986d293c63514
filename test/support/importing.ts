import { existsSync } from 'node:fs';
import { readTimeCell } from '../../src/importing/when/meetings.js';
import { timesOf } from '../../src/importing/times.js';
import { USUAL_SPELLING } from '../../src/importing/when/spelling.js';
import { unique } from '../../src/model/common/collections.js';
import { hoursOf, runsOf } from '../../src/model/time/lessons.js';
import { weeksAt, weeksLiteral } from '../../src/model/time/teaching-weeks.js';
import { dayOf } from '../../src/model/time/week.js';
import { importSheet } from '../../src/pipeline/importing/import-sheet.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { scoreFile } from '../../src/pipeline/evaluate/score-file.js';
import { writeWhole } from '../../src/pipeline/output/write.js';
import { sigaaCode } from '../../src/publish/sigaa.js';
import { folderWith } from './files.js';
import { csv } from './semesters.js';

export const readTimes = (week, text) =>
  timesOf(week, readTimeCell(text, { week, spelling: USUAL_SPELLING }).meetings);

export const OWN_CAMPUS = {
  'campus.pahd': `week {
  days Seg, Ter, Qua, Qui, Sex
  shift Manhã { 08:00-10:00 sigaa M12, 10:00-12:00 sigaa M34 }
  shift Tarde { 14:00-16:00 sigaa T12, 16:00-18:00 sigaa T34 }
}
`,
};

/**
 * Imports the rows, or a workbook's bytes, as 2026.1, and scores the timetable that comes of it.
 */
export async function imported(rows, files = {}, options = {}) {
  const path = folderWith({ ...files, 'o.csv': Array.isArray(rows) ? csv(...rows) : rows });
  const plan = await importSheet(new Workspace(), {
    file: path('o.csv'),
    into: path(),
    term: 20261,
    ...options,
  });
  for (const file of plan.files) writeWhole(file.path, file.text);
  const timetable = path('2026.1.imported.timetable.pahd');
  const { value: scored, diagnostics = [] } = existsSync(timetable)
    ? await scoreFile(new Workspace(), timetable)
    : {};
  const semester = scored?.project.semester;
  const textOf = name => plan.files.find(file => file.path === path(name))?.text;
  return {
    ...scored,
    plan,
    path,
    semester,
    textOf,
    codes: plan.diagnostics.map(({ code }) => code),
    errors: diagnostics
      .filter(({ severity }) => severity === 'error')
      .map(({ message }) => message),
    hours: scored?.timetable.map(times => sigaaCode(semester.week, times)),
    lines: (textOf('2026.1.pahd') ?? '').split('\n').map(line => line.trim()),
  };
}

/** Each class as it was written: its code and title, then its times, teachers and rooms. */
export function classesOf({ semester: { week, disciplines }, timetable, rooms }) {
  return disciplines.map(discipline => {
    const { writtenCode, title, teachers, index } = discipline;
    const lessons = runsOf(week, timetable[index]).map(run => {
      const weeks = weeksAt(discipline, run[0]);
      return `${week.days[dayOf(week, run[0])]} ${hoursOf(week, run)}${weeks ? ` (${weeksLiteral(weeks)})` : ''}`;
    });
    const titlesOf = some => unique(some.map(own => own.title));
    return [[`${writtenCode} ${title}`], lessons, titlesOf(teachers), titlesOf(rooms[index] ?? [])]
      .filter(({ length }) => length > 0)
      .map(list => list.join(', '))
      .join(' | ');
  });
}

/** As its own clauses leave it. */
export const withoutHabits = discipline => ({
  ...discipline,
  usualTimes: undefined,
  rareDays: undefined,
  teachers: [],
});
