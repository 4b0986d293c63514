// A discipline has a lesson on each day that its `on` names.
import { t } from '@vscode/l10n';
import { listOf } from '../../common/wording.js';
import { dayOf } from '../../time/week.js';
import type { Placed, Rule } from '../rule.js';

export const onDays: Rule = {
  complaints: { 'rule/day': disciplineMustMeetOnItsDays },

  allows: placed => missedDay(placed) === undefined,

  statements: ({ week, disciplines }) =>
    disciplines
      .filter(({ days }) => days.length > 0)
      .map(subject => ({
        kind: 'on',
        subject,
        text: t`${subject.id} meets on ${listOf(subject.days.map(day => week.days[day]))}`,
      })),

  deleteStatements({ original, copyOf, isKept }) {
    for (const discipline of original.disciplines)
      if (!isKept('on', discipline)) copyOf(discipline).days = [];
  },
};

function missedDay({ week, discipline, times }: Placed): number | undefined {
  return discipline.days.find(day => times.every(time => dayOf(week, time) !== day));
}

function disciplineMustMeetOnItsDays(placed: Placed): string | undefined {
  const { week, discipline } = placed;
  const missed = missedDay(placed);
  if (missed === undefined) return undefined;
  return t`${discipline.id} must have a lesson on ${week.days[missed]}. Move it, or change its "on" in the semester.`;
}
