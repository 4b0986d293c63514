// The results of a back-test as plain data, and the sentences that describe them.
import { t } from '@vscode/l10n';
import type { SizeError } from '../history/forecast/class-sizes.js';
import { sum } from '../model/common/collections.js';
import { listOf, percent, plural } from '../model/common/wording.js';
import { sizeErrorText } from './texts/size-texts.js';

export const METHODS = ['rules', 'eligibility', 'forecast'] as const;
export type Method = (typeof METHODS)[number];

export interface TestedTerm {
  term: string;
  /** The real enrolments in the codes that were timetabled. */
  enrolments: number;
  /**
   * The enrolments that each method would have blocked: a rounded mean over several timetables,
   * unless one was proved optimal.
   */
  blocked: Record<Method, number>;
  /** Enrolments in codes that the semester lacks and that too few took to be timetabled. */
  leftOut: number;
  /** The number of codes that the semester lacks and that were added with the usual lessons. */
  addedCodes: number;
  /**
   * Whether there was too little history before this term, so that `forecast` used `eligibility`.
   */
  fellBack: boolean;
  /** Whether the timetables of both `eligibility` and `forecast` were proved optimal. */
  proved: boolean;
}

export interface Backtest {
  terms: TestedTerm[];
  skipped: { term: string; reason: string }[];
  cancelled: boolean;
  sizeError?: SizeError;
}

/** A stored back-test, which may be older than the semester's current text. */
export interface DatedBacktest extends Backtest {
  /** A `Date.now` timestamp. */
  ranAt: number;
}

export function methodName(method: Method): string {
  return { rules: t`Rules alone`, eligibility: t`Eligibility`, forecast: t`Forecast` }[method];
}

/** Returns the totals over all the tested terms. */
export function totalOf({ terms }: Backtest): Pick<TestedTerm, 'term' | 'enrolments' | 'blocked'> {
  const blockedBy = (method: Method): number => sum(terms.map(({ blocked }) => blocked[method]));
  return {
    term: t`Total`,
    enrolments: sum(terms.map(({ enrolments }) => enrolments)),
    blocked: {
      rules: blockedBy('rules'),
      eligibility: blockedBy('eligibility'),
      forecast: blockedBy('forecast'),
    },
  };
}

export function backtestText(backtest: Backtest): string {
  const total = totalOf(backtest);
  const { rules, eligibility, forecast } = total.blocked;
  const against = (blocked: number): string => {
    if (rules === 0 || blocked === rules) return String(blocked);
    const share = percent(Math.abs(1 - blocked / rules));
    return blocked < rules ? t`${blocked} (${share} fewer)` : t`${blocked} (${share} more)`;
  };
  const terms = plural(backtest.terms.length, t`past term`, t`past terms`);
  return t`Of ${total.enrolments} real enrolments in ${terms}, keeping the rules alone would have blocked ${rules}, eligibility ${against(eligibility)} and the forecast ${against(forecast)}.`;
}

/** Returns caveats: what the back-test cannot show, and what it had to guess. */
export function backtestLimits({ terms, skipped, cancelled, sizeError }: Backtest): string[] {
  const namesOf = (has: (term: TestedTerm) => boolean): string =>
    listOf(terms.filter(has).map(({ term }) => term));
  const fellBack = namesOf(term => term.fellBack);
  const unproved = namesOf(term => !term.proved);
  const added = Math.max(0, ...terms.map(({ addedCodes }) => addedCodes));
  const leftOut = sum(terms.map(term => term.leftOut));
  return [
    cancelled && t`It was cancelled, and has only the terms that were finished.`,
    t`Students could enrol only in what the real timetable allowed, so this compares the methods. It does not measure all that they wanted.`,
    t`Each term has the codes that really ran, with today's week, sections, teachers and rules. Seats are not counted.`,
    t`A difference of a few enrolments is chance: judge by the total of several terms.`,
    added > 0 &&
      t`Codes that this semester lacks, up to ${added} in a term, were given the usual lessons and the semester in which most students took them.`,
    leftOut > 0 &&
      t`It leaves out ${plural(leftOut, t`enrolment`, t`enrolments`)} in codes that this semester lacks and that were new or had very few students.`,
    fellBack &&
      t`There was too little history before ${fellBack}, so eligibility stands for the forecast there.`,
    unproved &&
      t`The timetables of ${unproved} come from short searches, and are not proved the best.`,
    ...skipped.map(({ term, reason }) => t`${term} was not tested: ${reason}`),
    sizeError && sizeErrorText(sizeError),
  ].filter((limit): limit is string => Boolean(limit));
}
