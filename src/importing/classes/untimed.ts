// Works out the lessons of a class that has no times yet, from its hours or credits.
import { t } from '@vscode/l10n';
import { maxBy, range } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import type { Lessons } from '../../model/time/lessons.js';
import { partOfDay, type Shift, type Week } from '../../model/time/week.js';
import type { OfferedClass } from './classes.js';
import { kindFrom } from './clauses.js';
import type { Ledger } from '../review/ledger.js';
import type { Subject } from './subjects.js';

export interface Kind extends Lessons {
  shift?: Shift;
}

/** A load up to this is hours a week, or credits, which count the same. More is hours a term. */
const MOST_WEEKLY_HOURS = 12;
const USUAL_TERM_WEEKS = [15, 16, 18, 17, 20];
const MINUTES_AN_HOUR = 55;
const HOURS_A_LESSON = 2;
const MANY_UNTIMED = 0.25;
const NEVER_IN_CLASS =
  /estagio|\btcc\b|trabalho (de conclusao|final|de graduacao)|projeto final|monografia|dissertacao|\btes[ei]s?\b|thesis|orienta|atividades? (complement|de extens)|intercambio|internship|independent|practica profesional/;

/**
 * Returns each class's lessons and shift, or undefined if it has times or is to have no lessons.
 */
export function kindsOfUntimed(
  classes: OfferedClass[],
  subjects: Subject[],
  week: Week,
  ledger: Ledger,
): (Kind | undefined)[] {
  const isUntimed = (offered: OfferedClass): boolean =>
    offered.every(({ meetings }) => meetings.length === 0);
  const hasNoTimes = classes.every(isUntimed);
  // If only a few classes have credits but no times, they are mostly private study.
  const areManyUntimed = classes.filter(isUntimed).length >= MANY_UNTIMED * classes.length;
  const hasLoads = classes.some(([{ load }]) => load);
  const loads = classes.flatMap(([{ load }]) => load ?? []);

  function lessonsOf([{ load, row }]: OfferedClass, { title }: Subject): Lessons | undefined {
    if (!hasLoads) return hasNoTimes ? { lessons: usualLessons(row, ledger) } : undefined;
    if (!load || NEVER_IN_CLASS.test(fold(title))) return undefined;
    if (
      !hasNoTimes &&
      !isToBePlaced(title, row, load > MOST_WEEKLY_HOURS || areManyUntimed, ledger)
    )
      return undefined;
    const lessons = lessonsFor(
      load > MOST_WEEKLY_HOURS ? load / termWeeks(loads, row, ledger) : load,
      week,
    );
    return lessons.lessons <= week.days.length ? lessons : undefined;
  }

  return classes.map((offered, at) => {
    const [{ kind, load, row, partOfDay: part }] = offered;
    if (!isUntimed(offered)) return undefined;
    if (kind) return kindFrom(kind, week);
    const lessons = lessonsOf(offered, subjects[at]);
    if (!lessons && (hasNoTimes || load))
      ledger.warn(
        'import/no-lessons',
        t`${subjects[at].title} was taken to have no weekly lessons. If it has, correct its "lessons 0".`,
        row,
      );
    const shift = week.shifts.find(({ periods }) => partOfDay(week.periods[periods[0]]) === part);
    return lessons && { ...lessons, shift };
  });
}

/** Converts weekly hours to lessons. Short periods are joined into lessons of two class hours. */
function lessonsFor(weeklyHours: number, week: Week): Lessons {
  const hoursOfEach = week.periods.map(
    ({ start, end, sigaa }) =>
      sigaa?.length ?? Math.round((2 * (end - start)) / MINUTES_AN_HOUR) / 2,
  );
  const hours = hoursOfEach.sort((a, b) => a - b)[hoursOfEach.length >> 1] || 1 / 2;
  const periods = Math.max(1, Math.round(weeklyHours / hours));
  const longest = Math.max(1, Math.floor(HOURS_A_LESSON / hours));
  const lengths = range(Math.ceil(periods / longest)).map(at =>
    Math.min(longest, periods - at * longest),
  );
  return { lessons: lengths.length, lengths: lengths[0] > 1 ? lengths : undefined };
}

function termWeeks(loads: number[], row: number, ledger: Ledger): number {
  const likely = maxBy(USUAL_TERM_WEEKS, weeks => loads.filter(load => load % weeks === 0).length);
  const answer = ledger.questions.ask({
    key: 'term-weeks',
    text: t`A class with no times gets its lessons from its hours. Over how many weeks are they spread?`,
    choices: [likely, ...USUAL_TERM_WEEKS.filter(own => own !== likely)].map(weeks => ({
      value: String(weeks),
      label: t`${weeks} weeks`,
    })),
    pattern: String.raw`^[1-9]\d?$`,
    proposed: String(likely),
    row,
  });
  return Number(answer);
}

function usualLessons(row: number, ledger: Ledger): number {
  const answer = ledger.questions.ask({
    key: 'lessons',
    text: t`The sheet has no times, hours or credits. How many lessons a week does a class have?`,
    choices: ['2', '1', '3'].map(value => ({ value, label: value })),
    pattern: '^[1-7]$',
    proposed: '2',
    row,
  });
  return Number(answer);
}

function isToBePlaced(title: string, row: number, isLikely: boolean, ledger: Ledger): boolean {
  const answer = ledger.questions.ask({
    key: 'untimed',
    text: t`Some classes, such as ${title}, have hours but no times. What are they?`,
    choices: [
      { value: 'place', label: t`classes for the solver to place` },
      { value: 'leave', label: t`classes that never meet` },
    ],
    proposed: isLikely ? 'place' : 'leave',
    row,
  });
  return answer === 'place';
}
