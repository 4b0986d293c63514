// A discipline has a time for each period of its lessons.
import { t } from '@vscode/l10n';
import { plural } from '../../common/wording.js';
import { lessonsText, periodsAWeek } from '../../time/lessons.js';
import type { Placed, Rule } from '../rule.js';

export const lessonCount: Rule = {
  complaints: {
    'timetable/missing': disciplineMustBePlaced,
    'timetable/lessons': timesMustMatchLessons,
  },
};

function disciplineMustBePlaced({ discipline, times }: Placed): string | undefined {
  if (times.length > 0) return undefined;
  return t`The timetable leaves out ${discipline.id}. Add a line "${discipline.id} at …", or solve again.`;
}

function timesMustMatchLessons({ discipline, times }: Placed): string | undefined {
  if (times.length === periodsAWeek(discipline)) return undefined;
  if (discipline.lessons === 0)
    return t`${discipline.id} has no lessons. Remove this line, or change its "lessons" in the semester.`;
  const given = plural(times.length, t`time`, t`times`);
  return discipline.lengths
    ? t`${discipline.id} has ${lessonsText(discipline)} a week but is given ${given}. Give each lesson its start and end, as in "Seg 08:00-12:00".`
    : t`${discipline.id} has ${lessonsText(discipline)} a week but is given ${given}. Give it one time for each lesson.`;
}
