// A discipline meets in its own shift or, if it is required, in its course's overflow shift.
// `checking/overflow.ts` checks that as few as possible overflow.
import { t } from '@vscode/l10n';
import { homeShift, overflowShift, pinnedTimes } from '../../semester.js';
import { lessonNames } from '../../time/lessons.js';
import { isInShift, type Shift } from '../../time/week.js';
import type { Placed, Rule } from '../rule.js';

export const shift: Rule = {
  appliesTo: discipline => !pinnedTimes(discipline),
  complaints: { 'rule/shift': disciplineMustSitInItsShift },

  statements: ({ disciplines }) =>
    disciplines
      .filter(discipline => discipline.shift && !pinnedTimes(discipline))
      .map(subject => ({
        kind: 'shift',
        subject,
        text: t`${subject.id} is in shift ${subject.shift!.name}`,
      })),

  deleteStatements({ original, copyOf, isKept }) {
    for (const discipline of original.disciplines)
      if (!isKept('shift', discipline)) copyOf(discipline).shift = undefined;
  },
};

export function shiftHolding({ week, discipline, times }: Placed): Shift | undefined {
  return [homeShift(discipline), overflowShift(discipline)].find(
    own => own && isInShift(week, own, times),
  );
}

function disciplineMustSitInItsShift(placed: Placed): string | undefined {
  if (shiftHolding(placed)) return undefined;
  const { week, discipline, times } = placed;
  return t`${discipline.id} belongs in shift ${homeShift(discipline).name} but meets at ${lessonNames(week, discipline, times)}. Move it, or give the discipline another "shift" in the semester.`;
}
