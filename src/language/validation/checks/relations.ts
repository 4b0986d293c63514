import { t } from '@vscode/l10n';
import { AstUtils } from 'langium';
import { listOf } from '../../../model/common/wording.js';
import { lessonsText } from '../../../model/time/lessons.js';
import { isMissing, resolvePath } from '../../workspace/file-system.js';
import { error, warning, type Finding } from '../finding.js';
import * as ast from '../../generated/ast.js';
import { lessonsOf } from '../../lowering/lessons.js';
import { relationKindOf } from '../../lowering/rules.js';
import type { SemesterView } from '../../workspace/semesters.js';
import { repeatsIn } from '../duplicates.js';

export function relationMustNameEachOnce({ members }: ast.Relation): Finding[] {
  return repeatsIn(
    members.filter(({ discipline }) => discipline.ref),
    ({ discipline }) => discipline.ref,
  ).map(([node]) =>
    error('relation/repeated', t`${node.$cstNode!.text} is named twice here. Keep one.`, { node }),
  );
}

export function classmatesMustHaveEqualLessons(node: ast.Relation): Finding[] {
  if (relationKindOf(node) !== 'together') return [];
  const lessons = node.members
    .flatMap(({ discipline: { ref } }) => (ref && lessonsOf(ref)) ?? [])
    .map(lessonsText);
  if (new Set(lessons).size < 2) return [];
  return [
    error(
      'relation/lessons',
      t`These have ${listOf(lessons)}, so they cannot have the same times. Give them the same "lessons" and "length".`,
      { node },
    ),
  ];
}

export function teacherMustBeNamedOnce(discipline: ast.Discipline): Finding[] {
  const mentions = discipline.clauses
    .filter(ast.isTaughtBy)
    .flatMap(node => node.teachers.map(({ $refText }, index) => ({ name: $refText, node, index })));
  return repeatsIn(mentions, ({ name }) => name).map(([{ name, node, index }]) =>
    error('relation/repeated', t`${name} is named twice here. Keep one.`, {
      node,
      property: 'teachers',
      index,
    }),
  );
}

export function onlyADayMayBeNarrowed(node: ast.When): Finding[] {
  if (!ast.isShift(node.whole.ref) || (node.shift ?? node.start) === undefined) return [];
  return [
    error(
      'time/day-first',
      t`${node.whole.$refText} is a shift, and only a day can be followed by a shift or an hour. Write the day first, or add a comma.`,
      { node },
    ),
  ];
}

export function roomlessMustAskForNoRoom({ name, clauses }: ast.Discipline): Finding[] {
  const node = clauses.find(ast.isNoRoom);
  const wish = clauses.find(clause => ast.isInRooms(clause) || ast.isKind(clause));
  if (!node || !wish) return [];
  const message = t`${name} has "no room", but also "${wish.$cstNode!.text}". Keep one of them.`;
  return [error('discipline/room-and-none', message, { node })];
}

export function roomWishesShouldHaveRooms({ lowered }: SemesterView): Finding[] {
  const wishing =
    lowered?.semester.rooms.length === 0
      ? lowered.semester.disciplines.find(({ kind }) => kind !== undefined)
      : undefined;
  return wishing
    ? [
        warning(
          'room/none',
          t`No rooms are declared, so "kind" has no effect. Declare them, as in: room L1 kind lab capacity 30`,
          { node: lowered!.nodeOf.get(wishing)! },
        ),
      ]
    : [];
}

export function nearFileMustExist(node: ast.Near): Finding[] {
  if (!isMissing(resolvePath(AstUtils.getDocument(node), node.path))) return [];
  return [
    error(
      'file/missing',
      t`There is no timetable "${node.path}" to stay near. Solve once without "near", or correct the path.`,
      { node, property: 'path' },
    ),
  ];
}
