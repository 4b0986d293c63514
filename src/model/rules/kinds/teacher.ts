// A teacher gives one class at a time.
import { t } from '@vscode/l10n';
import { classmatesOf } from '../../relations.js';
import { taughtBy } from '../../semester.js';
import type { Rule } from '../rule.js';

export const teacher: Rule = {
  rivalries(semester) {
    const classmates = classmatesOf(semester);
    return semester.teachers.map(giver => ({
      members: taughtBy(semester, giver),
      code: 'rule/teacher',
      reason: t`${giver.title} teaches both`,
      isExempt: (a, b) => a.mayOverlap.includes(b) || classmates[a.index].includes(b),
    }));
  },

  statements: ({ disciplines }) =>
    disciplines.flatMap(subject =>
      subject.teachers.map(object => ({
        kind: 'teacher',
        subject,
        object,
        text: t`${object.title} teaches ${subject.id}`,
      })),
    ),

  deleteStatements({ original, copyOf, isKept }) {
    for (const discipline of original.disciplines) {
      const kept = discipline.teachers.filter(giver => isKept('teacher', discipline, giver));
      copyOf(discipline).teachers = kept.map(copyOf);
    }
  },
};
