// The students expected in each code, and the error of the same forecast in earlier terms.
import { sum } from '../../model/common/collections.js';
import { offeredCodes, type Course } from '../../model/semester.js';
import { semesterOf } from '../roster.js';
import { termsBetween, yearBefore, type Term } from '../../tables/term.js';
import type { Forecaster } from './forecaster.js';
import { horizonLike, precedentsOf, shortfallOf, type Horizon } from './horizon.js';
import { namesIn, sameTermInEarlierYears } from './outlook.js';
import { isEnrolledIn } from './past.js';
import { LEAST_TAKERS } from './usual-stages.js';

export interface SizeError {
  terms: number;
  /** The total absolute error of each method, as a share of the real enrolments. */
  forecast: number;
  lastYear: number;
}

export const TERMS_TESTED = 4;

/** Returns the students enrolled in a code in a past term, or undefined if the code did not run. */
export function enrolledIn(forecaster: Forecaster, code: string, term: Term): number | undefined {
  const { past } = forecaster;
  const names = namesIn(past, { names: forecaster.namesOf(code) }, term);
  return names.length > 0 ? sum(names.map(name => past.sizes.get(term)!.get(name)!)) : undefined;
}

/**
 * Returns the expected enrolment in a code: the sum of the current students' probabilities, plus
 * the usual number of others (new students, returning students and those of other courses).
 */
export function expectedIn(
  forecaster: Forecaster,
  code: string,
  horizon = forecaster.horizon,
): number {
  const courses = forecaster.coursesOffered(code);
  const outlooks = courses.map(course => forecaster.outlookOf(course, horizon));
  const learnt = precedentsOf(forecaster.past, horizon).map(({ target }) => target);
  const others = sameTermInEarlierYears(horizon.target).flatMap(term => {
    const all = learnt.includes(term) ? enrolledIn(forecaster, code, term) : undefined;
    if (all === undefined) return [];
    return all - sum(outlooks.map(({ inSight }) => inSight.get(term)!.get(code) ?? 0));
  });
  const fromOtherStudents =
    others.length > 0
      ? sum(others) / others.length
      : sum(courses.map(course => entrantsDue(forecaster, course, code, horizon)));
  return fromOtherStudents + sum(outlooks.map(({ expected }) => expected.get(code)!));
}

/**
 * Estimates the enrolment of future entrants in a required code that has no history: as many
 * students as were in the code's semester a year earlier.
 */
function entrantsDue(
  forecaster: Forecaster,
  course: Course,
  code: string,
  { base, target }: Horizon,
): number {
  const { members, offer } = forecaster.recordsOf(course);
  const { semester, isRequired } = offer.find(subject => subject.code === code)!;
  if (!isRequired || semester > termsBetween(base, target)) return 0;
  const term = yearBefore(target);
  return members.filter(own => isEnrolledIn(own, term) && semesterOf(own, term) === semester)
    .length;
}

/**
 * Returns the latest past terms that could have been forecast, each with the results of its base
 * term hidden.
 */
function trialsOf({ past, horizon }: Forecaster): Horizon[] {
  return past.terms
    .map(term => horizonLike({ ...horizon, areResultsOut: false }, term))
    .filter(trial => !shortfallOf(past, trial))
    .slice(-TERMS_TESTED);
}

interface Outcome {
  real: number;
  expected: number;
  lastYear?: number;
}

function outcomesOf(forecaster: Forecaster, code: string, trials: Horizon[]): Outcome[] {
  return trials.flatMap(trial => {
    const real = enrolledIn(forecaster, code, trial.target);
    if (real === undefined) return [];
    const lastYear = enrolledIn(forecaster, code, yearBefore(trial.target));
    return { real, expected: expectedIn(forecaster, code, trial), lastYear };
  });
}

/**
 * Returns the mean absolute error of a code's forecast, in students. Undefined if the code ran in
 * none of the terms tested.
 */
export function usualMissOf(forecaster: Forecaster, code: string): number | undefined {
  const outcomes = outcomesOf(forecaster, code, trialsOf(forecaster));
  if (outcomes.length === 0) return undefined;
  return sum(outcomes.map(({ real, expected }) => Math.abs(expected - real))) / outcomes.length;
}

/**
 * Returns the errors of the forecast and of repeating last year's sizes. Only offered codes that
 * also ran a year before count, so that both methods are judged on the same classes.
 */
export function sizeErrorOf(forecaster: Forecaster): SizeError | undefined {
  const trials = trialsOf(forecaster);
  const outcomes = offeredCodes(forecaster.semester)
    .flatMap(code => outcomesOf(forecaster, code, trials))
    .filter(({ lastYear }) => lastYear !== undefined);
  if (outcomes.length === 0) return undefined;
  const errorOf = (guess: 'expected' | 'lastYear'): number =>
    sum(outcomes.map(own => Math.abs(own[guess]! - own.real))) /
    sum(outcomes.map(({ real }) => real));
  return { terms: trials.length, forecast: errorOf('expected'), lastYear: errorOf('lastYear') };
}

/**
 * Returns the codes that are not on offer, each with the number of current students expected to
 * take it if it were. The most wanted come first.
 */
export function unmetDemandOf(forecaster: Forecaster): [code: string, expected: number][] {
  const { semester } = forecaster;
  const offered = new Set(offeredCodes(semester).flatMap(code => forecaster.namesOf(code)));
  const demand = new Map<string, number>();
  for (const course of semester.courses)
    for (const [code, expected] of forecaster.outlookOf(course).expected)
      if (!offered.has(code)) demand.set(code, (demand.get(code) ?? 0) + expected);
  return [...demand]
    .filter(([, expected]) => expected >= LEAST_TAKERS)
    .sort(([a, more], [b, fewer]) => fewer - more || a.localeCompare(b));
}
