// An `avoid` with a weight adds a penalty for each lesson at the avoided times.
import { t } from '@vscode/l10n';
import { listOf } from '../../common/wording.js';
import { classmatesOf } from '../../relations.js';
import { taughtBy, type Avoidance, type Discipline, type Semester } from '../../semester.js';
import { lessonName, lessonsAt } from '../../time/lessons.js';
import { clash } from '../../time/week.js';
import type { Constraint, Rule } from '../rule.js';

export const avoid: Rule = {
  constraints: semester =>
    avoidingClasses(semester).map(({ avoidance, discipline }): Constraint => ({
      disciplines: [discipline],
      weight: avoidance.weight,
      violationsIn(timetable) {
        const { week } = semester;
        const own = timetable[discipline.index];
        if (!clash(own, avoidance.times)) return [];
        const avoided = lessonsAt(week, discipline, own).filter(lesson =>
          clash(lesson, avoidance.times),
        );
        const when = listOf(avoided.map(lesson => lessonName(week, lesson)));
        const message = t`${avoidance.teacher.title} teaches ${discipline.id} at ${when}, and would rather not.`;
        return [
          {
            code: 'rule/avoid',
            message,
            disciplines: [discipline],
            amount: avoided.length,
            wish: avoidance,
          },
        ];
      },
    })),

  statements: ({ avoidances = [] }) =>
    avoidances
      .filter(({ weight }) => weight === undefined)
      .map(subject => ({
        kind: 'avoid',
        subject,
        text: t`${subject.teacher.title} keeps those times free`,
      })),

  deleteStatements({ original, copy, copyOf, isKept }) {
    const kept = original.avoidances?.filter(avoidance => isKept('avoid', avoidance));
    copy.avoidances = kept?.map(avoidance => ({
      ...avoidance,
      teacher: copyOf(avoidance.teacher),
    }));
  },
};

/**
 * Pairs each avoidance with its teacher's classes. Disciplines that the teacher gives together are
 * one class, represented by the first.
 */
export function avoidingClasses(
  semester: Semester,
): { avoidance: Avoidance; discipline: Discipline }[] {
  const { avoidances = [] } = semester;
  const classmates = avoidances.length > 0 ? classmatesOf(semester) : [];
  return avoidances.flatMap(avoidance =>
    taughtBy(semester, avoidance.teacher)
      .filter(
        ({ index }, at, all) => !all.slice(0, at).some(other => classmates[index].includes(other)),
      )
      .map(discipline => ({ avoidance, discipline })),
  );
}
