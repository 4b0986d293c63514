import { t } from '@vscode/l10n';
import {
  cutIntoLessons,
  lengthsOf,
  lessonsClauses,
  lessonsText,
} from '../../../model/time/lessons.js';
import { obstaclesOf } from '../../../model/checking/obstacles.js';
import type { Week } from '../../../model/time/week.js';
import { plural } from '../../../model/common/wording.js';
import { error, type Finding } from '../finding.js';
import * as ast from '../../generated/ast.js';
import { declarationsIn } from '../../scoping/imports.js';

import {
  lengthsAsWritten,
  lessonCountOf,
  lessonsOf,
  writtenLengths,
} from '../../lowering/lessons.js';
import { ownWeeksOf } from '../../lowering/teaching-weeks.js';
import { timesFrom } from '../../lowering/week.js';
import type { SemesterView } from '../../workspace/semesters.js';
import { repeatsIn } from '../duplicates.js';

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
  const own = course.clauses.find(ast.isInShift)?.shifts ?? [];
  if (!node || own.every(({ $refText }) => $refText !== node.shift.$refText)) return [];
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

export function lengthsMustMatchLessons(discipline: ast.Discipline): Finding[] {
  const [lessons, lengths] = [lessonCountOf(discipline), writtenLengths(discipline)];
  if (lengths.length < 2 || lengths.length === lessons) return [];
  const message = t`${discipline.name} has ${lessonsText({ lessons })} but ${lengths.length} lengths. Give one length for all its lessons, or one for each.`;
  return [error('discipline/lengths', message, { node: discipline.clauses.find(ast.isLength)! })];
}

export function fixedTimesMustMatchLessons(discipline: ast.Discipline, week: Week): Finding[] {
  const [at, lessons] = [discipline.clauses.find(ast.isAt), lessonsOf(discipline)];
  if (!at || !lessons) return [];
  return [at, ...at.alternatives].flatMap(node => {
    const times = timesFrom(week, node.places);
    if (!times || cutIntoLessons(week, lengthsOf(lessons), times)) return [];
    const fact = t`${discipline.name} has ${lessonsText(lessons)} but is fixed at ${plural(times.length, t`time`, t`times`)}.`;
    const fitting = lessonsClauses(lengthsAsWritten(week, discipline, node.places));
    const remedy = lessons.lengths
      ? t`Write "${fitting}", or give each lesson its start and end, as in "Seg 08:00-12:00".`
      : t`Write "${fitting}", or give one time for each lesson.`;
    const message = `${fact} ${remedy}`;
    return [error('discipline/fixed-lessons', message, { node })];
  });
}

export function changingTimesMustBeFixed(node: ast.At): Finding[] {
  if (node.alternatives.length === 0 || !node.places.some(ownWeeksOf)) return [];
  const message = t`Times with weeks of their own cannot have alternatives. Remove the "or", or give "weeks" to the whole discipline.`;
  return [error('discipline/changing-times', message, { node, keyword: 'or' })];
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
