// The meaning of each limit, as the amount by which one week's lessons violate it.
import { t } from '@vscode/l10n';
import { ascending, pairsOf, range, sum, unique } from '../common/collections.js';
import { decimal, plural } from '../common/wording.js';
import type { Discipline, Limit, Travel } from '../semester.js';
import { runsOf } from '../time/lessons.js';
import type { LimitKind } from '../time/limit-kinds.js';
import { dayOf, periodOf, shiftOfPeriod, type Time, type Times, type Week } from '../time/week.js';
import { morrowsOf } from '../time/weekdays.js';

export interface Lesson {
  discipline: Discipline;
  times: Times;
  building?: string;
}

/** A day that has lessons. */
export interface Day {
  index: number;
  name: string;
  /** In the order in which they start. */
  lessons: Lesson[];
  times: Times;
  gaps: number;
}

export interface Miss {
  amount: number;
  /** What the teacher or turma has, as text: "3 gaps on Seg". */
  fact: string;
  lessons: Lesson[];
}

export function daysOf(week: Week, lessons: Lesson[], closed: Times): Day[] {
  const inOrder = lessons.toSorted((a, b) => a.times[0] - b.times[0]);
  return week.days.flatMap((name, index) => {
    const own = inOrder.filter(({ times }) => dayOf(week, times[0]) === index);
    if (own.length === 0) return [];
    const times = ascending(own.flatMap(lesson => lesson.times));
    const stretch = range(times.at(-1)! - times[0]).map(step => times[0] + step);
    const gaps = stretch.filter(time => !times.includes(time) && !closed.includes(time)).length;
    return { index, name, lessons: own, times, gaps };
  });
}

type Measure = (days: Day[], limit: Limit, week: Week) => Miss[];
type Count = (day: Day, week: Week, limit: Limit) => number;
type Wording = (count: number) => string;

const over = (count: number, { value }: Limit): number => count - value;
const under = (count: number, { value }: Limit): number => value - count;

const daily =
  (count: Count, excess: typeof over, text: Wording): Measure =>
  (days, limit, week) =>
    days.map(day => {
      const found = count(day, week, limit);
      return {
        amount: excess(found, limit),
        fact: t`${text(found)} on ${day.name}`,
        lessons: day.lessons,
      };
    });

const weekly =
  (count: Count, excess: typeof over, text: Wording): Measure =>
  (days, limit, week) => {
    const found = sum(days.map(day => count(day, week, limit)));
    const lessons = days.filter(day => count(day, week, limit) > 0).flatMap(day => day.lessons);
    return [{ amount: excess(found, limit), fact: text(found), lessons }];
  };

const periodsIn: Count = ({ times }) => times.length;
const gapsIn: Count = ({ gaps }) => gaps;
const shiftsIn: Count = ({ times }, week) =>
  unique(times.map(time => shiftOfPeriod(week, periodOf(week, time)))).length;
const counts: Count = ({ times }, week, { shift }) =>
  Number(times.some(time => shift?.periods.includes(periodOf(week, time)) ?? true));
const changesIn: Count = ({ lessons }) => {
  const buildings = visitsAmong(lessons).map(({ building }) => building);
  return buildings.filter((building, at) => at > 0 && building !== buildings[at - 1]).length;
};

export const daysText: Wording = count => plural(count, t`day`, t`days`);
export const periodsText: Wording = count => plural(count, t`period`, t`periods`);
export const gapsText: Wording = count => plural(count, t`gap`, t`gaps`);
const shiftsText: Wording = count => plural(count, t`shift`, t`shifts`);
const changesText: Wording = count => plural(count, t`change of building`, t`changes of building`);

const MEASURES: Record<LimitKind, Measure> = {
  'most days a week': weekly(counts, over, daysText),
  'least days a week': weekly(counts, under, daysText),
  'most periods a day': daily(periodsIn, over, periodsText),
  'least periods a day': daily(periodsIn, under, periodsText),
  'most periods in a row': longRuns,
  'most shifts a day': daily(shiftsIn, over, shiftsText),
  'most gaps a day': daily(gapsIn, over, gapsText),
  'most gaps a week': weekly(gapsIn, over, gapsText),
  'least hours of rest': shortNights,
  'most building changes a day': daily(changesIn, over, changesText),
  'most building changes a week': weekly(changesIn, over, changesText),
  'least minutes between buildings': (days, { value }, week) =>
    travelMisses(days, week, () => value),
};

export function missesOf(rule: Limit | Travel, days: Day[], week: Week): Miss[] {
  if (days.length === 0) return [];
  if ('kind' in rule)
    return MEASURES[rule.kind](days, rule, week).filter(({ amount }) => amount > 0);
  const minutesBetween = (from: string, to: string): number =>
    rule.buildings.includes(from) && rule.buildings.includes(to) ? rule.minutes : 0;
  return travelMisses(days, week, minutesBetween);
}

function longRuns(days: Day[], limit: Limit, week: Week): Miss[] {
  return days.flatMap(({ name, times, lessons }) =>
    runsOf(week, times).map(run => ({
      amount: over(run.length, limit),
      fact: t`${periodsText(run.length)} in a row on ${name}`,
      lessons: lessons.filter(lesson => run.includes(lesson.times[0])),
    })),
  );
}

const startOf = (week: Week, time: Time): number => week.periods[periodOf(week, time)].start;
const endOf = (week: Week, time: Time): number => week.periods[periodOf(week, time)].end;

function shortNights(days: Day[], { value }: Limit, week: Week): Miss[] {
  const morrows = morrowsOf(week);
  return days.flatMap(({ index, name, times, lessons }) => {
    const morrow = days.find(other => other.index === morrows[index]);
    if (!morrow) return [];
    const hours = (24 * 60 - endOf(week, times.at(-1)!) + startOf(week, morrow.times[0])) / 60;
    const fact = t`${decimal(hours)} h of rest after ${name}`;
    return { amount: Number(hours < value), fact, lessons: [lessons.at(-1)!, morrow.lessons[0]] };
  });
}

/**
 * Returns a miss for each two lessons of a day with too little time to travel between their
 * buildings.
 */
function travelMisses(
  days: Day[],
  week: Week,
  minutesBetween: (from: string, to: string) => number,
): Miss[] {
  return days.flatMap(({ name, lessons }) =>
    [...pairsOf(visitsAmong(lessons))].flatMap(([first, second]) => {
      const [from, to] = [first.building!, second.building!];
      const minutes = startOf(week, second.times[0]) - endOf(week, first.times.at(-1)!);
      // Two simultaneous lessons are a clash or an allowed overlap, and not a travel problem.
      if (from === to || minutes < 0 || minutes >= minutesBetween(from, to)) return [];
      const fact = t`${minutes} minutes to go from ${from} to ${to} on ${name}`;
      return { amount: 1, fact, lessons: [second, first] };
    }),
  );
}

/**
 * Returns the lessons whose building is known, counting those with the same times and building
 * once.
 */
function visitsAmong(lessons: Lesson[]): Lesson[] {
  const keyOf = ({ times, building }: Lesson): string => `${times.join()} ${building}`;
  const known = lessons.filter(({ building }) => building !== undefined);
  return known.filter(
    (lesson, at) => known.findIndex(other => keyOf(other) === keyOf(lesson)) === at,
  );
}
