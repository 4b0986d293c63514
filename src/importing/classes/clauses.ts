// The loosest clauses that admit a class's real times, so that the solver may still move it.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../../tables/problem.js';
import { ownViolations } from '../../model/checking/own-rules.js';
import {
  getOrCreate,
  groupBy,
  maxBy,
  once,
  range,
  sum,
  unique,
} from '../../model/common/collections.js';
import { fold, listOf } from '../../model/common/wording.js';
import { homeShift, type Course, type Discipline, type Turma } from '../../model/semester.js';
import { fittingSlots, patternsOf, spanFor, type Form } from '../../model/time/patterns.js';
import { runsOf, type Lessons } from '../../model/time/lessons.js';
import {
  clash,
  dayOf,
  isInShift,
  partOfDay,
  periodOf,
  shiftOfPeriod,
  unionOf,
  type Period,
  type Shift,
  type Times,
  type Week,
} from '../../model/time/week.js';
import { daysSpanned } from '../week/week.js';

export type Freedom = Form & Pick<Discipline, 'shift' | 'fixed' | 'choices'>;

/** A shift that holds this share of a course's daytime classes is one of its own. */
const SHARE_OF_A_USUAL_SHIFT = 0.2;
/** With more ways than this to choose its hours, a class keeps to the shifts that it is in, or its weeks could not be listed. */
const MOST_CHOICES_OF_HOURS = 500;
const MOST_ALTERNATIVES = 12;
/** Periods that differ more than this in length cannot stand for each other. */
const UNEVEN = 1.3;

export function shiftsAt(week: Week, times: Times): Shift[] {
  return unique(times.map(time => shiftOfPeriod(week, periodOf(week, time))));
}

/** Those who study in the evening cannot come by day, so the evening is never joined to other shifts. */
export function usualShiftOf(week: Week, used: Shift[]): Shift {
  const isEvening = ({ periods }: Shift): boolean => partOfDay(week.periods[periods[0]]) === 2;
  const daytime = used.filter(shift => !isEvening(shift));
  const everyDaytime = week.shifts.filter(shift => !isEvening(shift));
  if (used.length === 0 && everyDaytime.length > 0) return unionOf(week, everyDaytime);
  if (2 * daytime.length < used.length || used.length === 0) return commonestShift(week, used);
  const isUsual = (shift: Shift): boolean =>
    daytime.filter(other => other === shift).length >= SHARE_OF_A_USUAL_SHIFT * daytime.length;
  return unionOf(week, [commonestShift(week, daytime), ...week.shifts.filter(isUsual)]);
}

export function commonestShift(week: Week, used: Shift[]): Shift {
  return maxBy(week.shifts, shift => used.filter(other => other === shift).length);
}

/** "Manhã 2 aulas". */
export function kindFrom(cell: string, week: Week): { shift: Shift; lessons: number } {
  const [, name, lessons] = /^(.*?)\W*([1-9]\d?)\W*(?:aulas?|lessons?)?$/.exec(fold(cell)) ?? [];
  const shift = week.shifts.find(candidate => fold(candidate.name) === name);
  if (shift) return { shift, lessons: Number(lessons) };
  const names = listOf(
    week.shifts.map(known => known.name),
    'or',
  );
  throw new DataError(
    'import/kind',
    t`${quoted(cell)} is not a shift and a number of lessons. Write ${names}, then the lessons, as in "${week.shifts[0].name} 2 aulas".`,
  );
}

export function lessonsIn(week: Week, times: Times): Lessons {
  const lengths = runsOf(week, times)
    .map(({ length }) => length)
    .sort((a, b) => b - a);
  return { lessons: lengths.length, lengths: lengths[0] > 1 ? lengths : undefined };
}

/** `others` are the times of the other classes, which tell what hours the campus uses. */
export function freedomFinder(
  week: Week,
  others: Times[],
): (times: Times, course: Course) => Freedom {
  const alike = once(() =>
    groupBy(
      unique(others).filter(times => times.length > 0),
      times => loadOf(week, times),
    ),
  );
  const known = new Map<string, Freedom>();
  return (times, course) =>
    getOrCreate(known, `${course.shift.name} ${times.join()}`, () => {
      const lessons = lessonsIn(week, times);
      if (times.length === 0) return lessons;
      const free = candidatesFor(week, times, course.shift).find(freedom =>
        admits(week, freedom, course, times),
      );
      if (free) return free;
      const choices = alternativesTo(week, times, alike().get(loadOf(week, times)) ?? []);
      return choices.length > 1 ? { ...lessons, choices } : { ...lessons, fixed: times };
    });
}

function candidatesFor(week: Week, times: Times, usual: Shift): Freedom[] {
  const lessons = lessonsIn(week, times);
  const own = unionOf(week, shiftsAt(week, times));
  const mayRoam =
    isInShift(week, usual, times) &&
    usual.periods.length ** lessons.lessons <= MOST_CHOICES_OF_HOURS;
  const spanned = daysSpanned(week, times);
  const spans = spanned > spanFor(week, lessons) ? [undefined, spanned] : [undefined];
  return (mayRoam ? [usual, own] : [own])
    .filter(shift => isEven(week, shift))
    .flatMap(shift =>
      [false, true].flatMap(ignoresSlots =>
        spans.map(span => ({
          ...lessons,
          span,
          ignoresSlots,
          shift: shift === usual ? undefined : shift,
        })),
      ),
    );
}

function admits(week: Week, freedom: Freedom, course: Course, times: Times): boolean {
  const turma = { id: '', course, semester: 0, unavailable: [] };
  const discipline = { ...bareDiscipline(turma), ...freedom };
  // The only slot of a shift would hold it as fast as an "at".
  const isStuck = fittingSlots(week, homeShift(discipline), discipline).length === 1;
  if (isStuck || ownViolations({ ...week, closed: [] }, discipline, times).length > 0) return false;
  return (
    freedom.ignoresSlots ||
    week.slots.length === 0 ||
    patternsOf(week, homeShift(discipline), discipline).patterns.length > 0
  );
}

export function bareDiscipline(turma: Turma): Discipline {
  const names = { id: '', name: '', title: '', code: '', writtenCode: '' };
  const lists = {
    requiredFor: [],
    optionalFor: [],
    days: [],
    unavailable: [],
    teachers: [],
    mayOverlap: [],
  };
  return { index: 0, lessons: 0, turma, ...names, ...lists };
}

function weightOf({ start, end, sigaa }: Period): number {
  return sigaa?.length ?? end - start;
}

/** Otherwise a class that moved would gain or lose hours. */
function isEven(week: Week, { periods }: Shift): boolean {
  const weights = periods.map(period => weightOf(week.periods[period]));
  return Math.max(...weights) <= UNEVEN * Math.min(...weights);
}

/** The same for classes that could trade places: their shifts, and the periods and hours of each lesson. */
function loadOf(week: Week, times: Times): string {
  const lessons = runsOf(week, times).map(
    run => `${run.length} ${sum(run.map(time => weightOf(week.periods[periodOf(week, time)])))}`,
  );
  return [
    ...shiftsAt(week, times)
      .map(({ name }) => name)
      .sort(),
    ...lessons.sort(),
  ].join();
}

/** Its own times first, then the same hours on other days, then the times of like classes. */
function alternativesTo(week: Week, times: Times, alike: Times[]): Times[] {
  const daysLater = (days: number): Times => times.map(time => time + days * week.periods.length);
  const firstDay = dayOf(week, times[0]);
  const shifted = range(week.days.length - daysSpanned(week, times) + 1).map(day =>
    daysLater(day - firstDay),
  );
  const open = [...shifted, ...alike].filter(other => !clash(other, week.closed));
  return [...groupBy([times, ...open], other => other.join()).values()]
    .map(([first]) => first)
    .slice(0, MOST_ALTERNATIVES);
}
