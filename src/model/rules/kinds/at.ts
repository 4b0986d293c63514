// A discipline with an `at` takes one of the meeting patterns that it names, regardless of its
// shift and the slots.
import { t } from '@vscode/l10n';
import { unique } from '../../common/collections.js';
import { homeShift, overflowShift, pinnedTimes, type Discipline } from '../../semester.js';
import { patternsOf } from '../../time/patterns.js';
import { lessonNames } from '../../time/lessons.js';
import { sameTimes, type Week } from '../../time/week.js';
import type { Placed, Rule } from '../rule.js';

export const at: Rule = {
  appliesTo: discipline => pinnedTimes(discipline) !== undefined,
  complaints: { 'rule/fixed': fixedDisciplineMustStay },

  statements: ({ week, disciplines }) =>
    disciplines.filter(pinnedTimes).map(subject => ({
      kind: 'at',
      subject,
      text: t`${subject.id} is fixed at ${placesText(week, subject)}`,
    })),

  deleteStatements({ original, copyOf, isKept }) {
    const unfixed = { fixed: undefined, choices: undefined, weeksByTime: undefined };
    for (const discipline of original.disciplines)
      if (!isKept('at', discipline)) Object.assign(copyOf(discipline), unfixed);
  },

  /**
   * An `at`, a `shift` and being required each permit some meeting patterns. The copy gets all of
   * those patterns as its `choices`.
   */
  keepPermissions({ original, copyOf, deleted }) {
    const opensPlaces = ['at', 'shift', 'required'].includes(deleted?.kind ?? '');
    for (const discipline of original.disciplines) {
      const losesThem = opensPlaces && deleted!.subject === discipline;
      if (!losesThem) keepPlaces(original.week, discipline, copyOf(discipline));
    }
  },
};

function placesText(week: Week, discipline: Discipline): string {
  const places = pinnedTimes(discipline)!.map(place => lessonNames(week, discipline, place));
  return places.join(' or ');
}

function fixedDisciplineMustStay({ week, discipline, times }: Placed): string | undefined {
  if (pinnedTimes(discipline)!.some(place => sameTimes(times, place))) return undefined;
  return t`${discipline.id} is fixed at ${placesText(week, discipline)}. Put it there, or change its "at" in the semester.`;
}

function keepPlaces(week: Week, original: Discipline, copy: Discipline): void {
  if (pinnedTimes(copy)) return;
  // The overflow shift opens to a discipline that loses its `shift` or `at` and stays required.
  const unplaced = { ...original, shift: copy.shift, fixed: undefined, choices: undefined };
  const shifts = [homeShift(original), homeShift(unplaced), overflowShift(unplaced)];
  const listings = unique(shifts).flatMap(shift =>
    shift ? [patternsOf(week, shift, original)] : [],
  );
  copy.choices = [
    ...(pinnedTimes(original) ?? []),
    ...listings.flatMap(({ patterns }) => patterns),
  ];
  copy.hasUnlistedChoices = listings.some(({ isComplete }) => !isComplete);
  // Times that change during the term cannot be moved elsewhere, so without its `at` the discipline
  // gets no teaching weeks and clashes with nothing.
  if (original.weeksByTime) copy.weeks = [];
}
