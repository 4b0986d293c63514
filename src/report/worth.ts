// What a timetable is worth to students, as plain data: what it saves, and who can take all that
// they need.
import type { Due } from '../history/dues.js';
import { clashesIn } from '../model/combinations.js';
import { getOrCreate, groupBy, sum } from '../model/common/collections.js';
import { allFit } from '../model/costs/blocked.js';
import type { Figure } from '../model/costs/enrolments.js';
import type { Timetable } from '../model/semester.js';

export interface Worth {
  saving?: Saving;
  access?: Access;
  /** Whether the timetable omits disciplines, in which case `saving` and `access` are absent. */
  isIncomplete?: boolean;
}

export interface Saving {
  figure: Figure;
  /** This timetable's figure. If there is no baseline, the timetable has no clash to compare. */
  own: number;
  /** The figures are an estimate from the curriculum. */
  isFromCurriculum?: boolean;
  baseline?: Baseline;
}

export interface Baseline {
  kind: 'imported' | 'earlier' | 'rules';
  /** The timetable's term, if `kind` is 'earlier'. */
  term?: string;
  value: number;
  /**
   * How many disciplines the two timetables share, if not all. The figures then cover only those.
   */
  common?: number;
  breaksRules?: boolean;
  /** The students who could take everything due under the baseline. */
  served?: number;
}

export interface Headcount {
  students: number;
  /** The students who can take everything that is due. */
  served: number;
}

export interface SemesterBand extends Headcount {
  from: number;
  /** Absent for a last band that has no end. */
  to?: number;
}

export interface Access extends Headcount {
  /** Present only with a history. */
  standings?: Standings;
}

export interface Standings {
  bySemester: SemesterBand[];
  onTrack: Headcount;
  behind: Headcount;
}

/**
 * Counts the students who can take everything due. Those past the curriculum's `lastSemester` form
 * one band.
 */
export function accessOf(dues: Due[], timetable: Timetable, lastSemester: number): Access {
  const isServed = servedUnder(timetable);
  const headcountOf = (some: Due[]): Headcount => ({
    students: some.length,
    served: some.filter(isServed).length,
  });
  if (!dues[0].standing) return headcountOf(dues);
  const bands = groupBy(dues, ({ standing }) => Math.min(standing!.semester, lastSemester + 1));
  const bySemester = [...bands]
    .sort(([a], [b]) => a - b)
    .map(([from, own]) => ({
      from,
      to: from > lastSemester ? undefined : from,
      ...headcountOf(own),
    }));
  const [onTrack, behind] = [false, true].map(isBehind =>
    headcountOf(dues.filter(({ standing }) => standing!.isBehind === isBehind)),
  );
  return { ...headcountOf(dues), standings: { bySemester, onTrack, behind } };
}

/** Returns the number of students who can take everything due, averaged over the timetables. */
export function meanServed(dues: Due[], timetables: Timetable[]): number {
  const counts = timetables.map(timetable => dues.filter(servedUnder(timetable)).length);
  return Math.round(sum(counts) / counts.length);
}

function servedUnder(timetable: Timetable): (due: Due) => boolean {
  const clashes = clashesIn(timetable);
  const known = new Map<string, boolean>();
  return ({ sections }) =>
    getOrCreate(known, sections.map(({ index }) => index).join(), () => allFit(sections, clashes));
}
