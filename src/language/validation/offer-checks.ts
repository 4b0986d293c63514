import { t } from '@vscode/l10n';
import { obstaclesOf } from '../../model/obstacles.js';
import type { Week } from '../../model/week.js';
import { plural } from '../../model/wording.js';
import { error, type Finding } from '../finding.js';
import * as ast from '../generated/ast.js';
import { declarationsIn } from '../imports.js';
import { lessonsOf } from '../lower-semester.js';
import { timesFrom } from '../lower-week.js';
import type { SemesterView } from '../semesters.js';
import { repeatsIn } from './duplicates.js';

export function courseMustHaveAShift(node: ast.Course): Finding[] {
  if (node.clauses.some(ast.isInShift)) return [];
  return [
    error('course/no-shift', t`Course ${node.name} has no shift. Add one, as in "shift Manhã".`, {
      node,
    }),
  ];
}

export function overflowMustBeAnotherShift(course: ast.Course): Finding[] {
  const node = course.clauses.find(ast.isOverflow);
  if (!node || node.shift.$refText !== course.clauses.find(ast.isInShift)?.shift.$refText)
    return [];
  return [
    error(
      'course/same-overflow',
      t`${node.shift.$refText} is already the shift of ${course.name}. Overflow into another shift, or remove "overflow".`,
      { node },
    ),
  ];
}

export function codeMustNotBeEmpty(node: ast.Code): Finding[] {
  return node.value.trim() === ''
    ? [
        error(
          'discipline/empty-code',
          t`The code is empty. Write the registrar's code, or remove "code".`,
          { node },
        ),
      ]
    : [];
}

export function turmaMustBeSharedWithOnce(discipline: ast.Discipline): Finding[] {
  const mentions = discipline.clauses
    .filter(ast.isSharing)
    .flatMap(node => node.turmas.map(({ $refText }, index) => ({ name: $refText, node, index })));
  const own = { name: discipline.$container.name, node: discipline, index: 0 };
  return repeatsIn([own, ...mentions], mention => mention.name).map(
    ([{ name, node, index }, first]) => {
      const remedy =
        first === own
          ? t`that is its own turma. Remove it here; "optional discipline" makes it optional there`
          : t`it is listed twice. Keep one`;
      return error(
        'discipline/shared-twice',
        t`${discipline.name} is already offered to ${name}: ${remedy}.`,
        { node, property: 'turmas', index },
      );
    },
  );
}

export function fixedTimesMustMatchLessons(discipline: ast.Discipline, week: Week): Finding[] {
  const [at, lessons] = [discipline.clauses.find(ast.isAt), lessonsOf(discipline)];
  return (at ? [at, ...at.alternatives] : []).flatMap(node => {
    const times = timesFrom(week, node.places);
    if (!times || times.length === lessons) return [];
    const message = t`${discipline.name} has ${plural(lessons, t`lesson`, t`lessons`)} but is fixed at ${plural(times.length, t`time`, t`times`)}. Write "lessons ${times.length}", or give one time for each lesson.`;
    return [error('discipline/fixed-lessons', message, { node })];
  });
}

export function lostMustHaveStudents({ documents }: SemesterView): Finding[] {
  const node = declarationsIn(documents, ast.isSolve)
    .flatMap(solve => solve.clauses.filter(ast.isMinimize))
    .find(({ figure }) => figure === 'lost');
  if (
    !node ||
    declarationsIn(documents, ast.isTurma).length === 0 ||
    declarationsIn(documents, ast.isCostSource).some(source => !ast.isExportedCosts(source))
  )
    return [];
  return [
    error(
      'solve/lost-needs-students',
      t`The options lost can only be counted from a "history" or a "demand" file. Link one, or write "minimize cost".`,
      { node },
    ),
  ];
}

export function semesterMustHaveNoObstacle({ lowered }: SemesterView): Finding[] {
  return lowered
    ? obstaclesOf(lowered.semester).map(({ code, message, subject }) =>
        error(code, message, { node: lowered.nodeOf.get(subject)! }),
      )
    : [];
}
