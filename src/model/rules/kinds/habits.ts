// Under `habits`, a class keeps to the department's usual times and days, and a teacher to their
// usual part of the day. `model/habits.ts` infers the habits, and states a teacher's days a week as
// a limit.
import { t } from '@vscode/l10n';
import { getOrCreate } from '../../common/collections.js';
import { listOf } from '../../common/wording.js';
import type { Discipline, Teacher } from '../../semester.js';
import { lessonNames } from '../../time/lessons.js';
import { dayOf, isEvening, type Times, type Week } from '../../time/week.js';
import type { Rule, Statement, Placed } from '../rule.js';

export const habits: Rule = {
  appliesTo: hasHabits,

  complaints: { 'rule/habit': disciplineMustKeepToTheHabits },

  allows: placed => habitBrokenBy(placed) === undefined,

  statements: ({ week, teachers, disciplines }) => [
    ...teachers
      .filter(({ hasNoEvenings }) => hasNoEvenings)
      .map(subject => ({ kind: 'habit of evenings', subject, text: eveningsText(subject) })),
    ...disciplines
      .filter(({ rareDays }) => rareDays)
      .map(subject => ({
        kind: 'habit of days',
        subject,
        text: rareDaysText(week, subject, subject.rareDays!),
      })),
    ...disciplines
      .filter(({ usualTimes }) => usualTimes)
      .map(subject => ({ kind: 'habit of times', subject, text: usualTimesText(subject) })),
  ],

  deleteStatements({ original, copyOf, isKept }) {
    for (const teacher of original.teachers)
      if (!isKept('habit of evenings', teacher)) copyOf(teacher).hasNoEvenings = undefined;
    for (const discipline of original.disciplines) {
      if (!isKept('habit of days', discipline)) copyOf(discipline).rareDays = undefined;
      if (!isKept('habit of times', discipline)) copyOf(discipline).usualTimes = undefined;
    }
  },
};

export function isAHabit({ kind }: Statement): boolean {
  return kind.startsWith('habit of ');
}

export function hasHabits({ usualTimes, rareDays, teachers }: Discipline): boolean {
  return Boolean(usualTimes ?? rareDays) || teachers.some(({ hasNoEvenings }) => hasNoEvenings);
}

/**
 * Returns a function that describes the first habit that these times break, if any. The text is
 * lazy because it is slow to build and seldom read.
 */
export function habitBrokenBy({ week, discipline, times }: Placed): (() => string) | undefined {
  const { usualTimes, rareDays, teachers } = discipline;
  const rareDay = rareDays?.find(day => times.some(time => dayOf(week, time) === day));
  if (rareDay !== undefined) return () => rareDaysText(week, discipline, [rareDay]);
  const teacher = teachers.find(({ hasNoEvenings }) => hasNoEvenings);
  if (teacher && times.some(time => isEvening(week, time))) return () => eveningsText(teacher);
  if (usualTimes && !isAmong(usualTimes, times)) return () => usualTimesText(discipline);
  return undefined;
}

const knownKeys = new WeakMap<readonly Times[], Set<string>>();

export function isAmong(usualTimes: readonly Times[], times: Times): boolean {
  return getOrCreate(knownKeys, usualTimes, () => new Set(usualTimes.map(String))).has(
    String(times),
  );
}

function disciplineMustKeepToTheHabits(placed: Placed): string | undefined {
  const habit = habitBrokenBy(placed);
  if (!habit) return undefined;
  const { week, discipline, times } = placed;
  return t`${habit()}. Move ${discipline.id} from ${lessonNames(week, discipline, times)}, or delete the "habits" line.`;
}

function usualTimesText({ id }: Discipline): string {
  return t`The habits keep ${id} to times that classes like it already have`;
}

function rareDaysText({ days }: Week, { id }: Discipline, rare: number[]): string {
  return t`The habits keep ${id} off ${listOf(rare.map(day => days[day]))}, when few classes meet`;
}

function eveningsText({ title }: Teacher): string {
  return t`The habits keep ${title} out of the evenings`;
}
