// Makes a timetable from a sheet's times, for a semester that already has its disciplines.
import { t } from '@vscode/l10n';
import { weekTable } from '../../importing/review/preview.js';
import { timetableFromRows } from '../../importing/timetable.js';
import { importedPathOf } from '../../language/timetables/file-names.js';
import { timetableText } from '../../language/timetables/text.js';
import { plural } from '../../model/common/wording.js';
import type { Semester } from '../../model/semester.js';
import { fileError } from '../load/diagnostics.js';
import { pathFrom, refusal } from '../setup/plan.js';
import { objectionToTimetable, type Import, type Imported } from './job.js';

const ROLES_OF_AN_OFFER = [
  'teacher',
  'room',
  'seats',
  'course',
  'semester',
  'from',
  'to',
  'kind',
  'elective',
  'nature',
];

export function importTimetable({ sheet, ledger, path }: Import, semester: Semester): Imported {
  if (sheet.rows.every(({ times }) => times === ''))
    return refusal(
      fileError(
        path,
        'file/would-overwrite',
        t`This semester already has turmas, and was left as it is. Import into another semester.`,
      ),
    );
  const objection = objectionToTimetable(path);
  if (objection) return refusal(objection);

  const timetable = timetableFromRows(semester, sheet.rows, ledger);
  const placed = timetable.filter(times => times.length > 0).length;
  if (placed === 0) return refusal();
  const target = importedPathOf(path);
  return {
    files: [
      {
        path: target,
        text: timetableText(semester, timetable, pathFrom(target, path), 'imported'),
      },
    ],
    diagnostics: [],
    notes: [
      t`Imported the times of ${placed} of ${plural(timetable.length, t`discipline`, t`disciplines`)}.`,
    ],
    timetable: target,
    tables: { week: weekTable(t`Classes at each time`, semester.week, timetable) },
    unusedRoles: ROLES_OF_AN_OFFER,
  };
}
