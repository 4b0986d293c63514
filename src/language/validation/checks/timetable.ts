import { t } from '@vscode/l10n';
import { violationsOf } from '../../../model/checking/violations.js';
import { error, type Finding } from '../finding.js';
import * as ast from '../../generated/ast.js';
import { entriesOf, placementFrom } from '../../lowering/timetable.js';
import type { LoweredSemester } from '../../lowering/lowered.js';
import { locationOf, repeatsIn, whereIs } from '../duplicates.js';
import type { SemesterView } from '../../workspace/semesters.js';

export function fileMustHoldOneTimetable(file: ast.File): Finding[] {
  return file.declarations
    .filter(ast.isTimetable)
    .slice(1)
    .map(node =>
      error(
        'timetable/second',
        t`A file holds one timetable. Move this one to a file of its own.`,
        { node },
      ),
    );
}

export function disciplineMustBePlacedOnce(timetable: ast.Timetable): Finding[] {
  const linked = timetable.entries.filter(entry => entry.target.discipline.ref);
  return repeatsIn(linked, entry => entry.target.discipline.ref).map(([entry, first]) =>
    error(
      'timetable/duplicate',
      t`${entry.target.$cstNode!.text} is already placed ${whereIs(first, entry)}. Keep one line.`,
      { node: entry.target, related: locationOf(first) },
    ),
  );
}

export function timetableMustKeepTheRules(
  node: ast.Timetable,
  lowered: LoweredSemester,
): Finding[] {
  const entries = entriesOf(lowered.semester, node);
  const { timetable, rooms } = placementFrom(lowered.semester, node);
  return violationsOf(lowered.semester, timetable, rooms).flatMap(
    ({ code, message, disciplines: [subject, other] }) => {
      const entry = entries.get(subject);
      // An entry whose times could not be read has its own message.
      if (code === 'timetable/missing') return entry ? [] : [error(code, message, { node })];
      return [
        error(code, message, {
          node: entry!,
          related: entries.has(other) ? locationOf(entries.get(other)!) : undefined,
        }),
      ];
    },
  );
}

export function habitsMustBeReadable({ habitFindings = [] }: SemesterView): Finding[] {
  return habitFindings;
}
