// Finds the loosest clauses that allow a class's real times, so the solver may still move it.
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

/** A shift with at least this share of a course's daytime classes is one of the course's shifts. */
const SHARE_OF_A_USUAL_SHIFT = 0.2;
/**
 * A class with more ways than this to choose its hours keeps to the shifts that it is in, or its
 * meeting patterns would be too many to list.
 */
const MOST_CHOICES_OF_HOURS = 500;
const MOST_ALTERNATIVES = 12;
/** Periods whose lengths differ by more than this ratio are not interchangeable. */
const MOST_LENGTH_RATIO = 1.3;

export function shiftsAt(week: Week, times: Times): Shift[] {
  return unique(times.map(time => shiftOfPeriod(week, periodOf(week, time))));
}

/**
 * Returns a course's usual shift, from the shifts that its classes use. The evening is never joined
 * to other shifts, since evening students cannot come by day.
 */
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

/** Reads a shift and a number of lessons from a cell such as "Manhã 2 aulas". */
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

/**
 * Returns a function that finds the loosest clauses for a class. `others` are the times of the
 * other classes, which show what hours the campus uses.
 */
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
  // If the shift has only one fitting slot, the class would be as fixed as with an "at".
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

/**
 * Whether a shift's periods are about equally long. If not, a move would change a class's hours.
 */
function isEven(week: Week, { periods }: Shift): boolean {
  const weights = periods.map(period => weightOf(week.periods[period]));
  return Math.max(...weights) <= MOST_LENGTH_RATIO * Math.min(...weights);
}

/**
 * Returns a key shared by classes that could swap times: their shifts, and the periods and hours of
 * each lesson.
 */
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

/**
 * Returns the meeting patterns to allow a class: its own times first, then the same hours on other
 * days, then the times of similar classes.
 */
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
