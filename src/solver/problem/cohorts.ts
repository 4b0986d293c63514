// For `minimize lost`: a cohort is the students who are eligible for the same disciplines.
import { unique } from '../../model/common/collections.js';
import type { StudentGroup } from '../../model/costs/costs.js';
import type { Discipline } from '../../model/semester.js';
import { timesAtRisk } from '../../model/time/teaching-weeks.js';
import type { Times } from '../../model/time/week.js';
import type { Problem } from './problem.js';

export interface Offer {
  /** The discipline's index in the problem. */
  id: number;
  code: string;
  /** The discipline's index in the semester. */
  index: number;
  /** The disciplines, by `index`, that can clash with this one only at some times, or never. */
  exceptions: [other: number, atRisk: Times][];
}

export interface Cohort {
  size: number;
  /** The students' course. Each course alone is a smaller problem, which gives a lower bound. */
  course: number;
  offers: Offer[];
}

export function cohortsOf({ classOf }: Problem, groups: StudentGroup[]): Cohort[] {
  const courses = unique(groups.map(({ course }) => course));
  return groups
    .filter(({ eligible }) => eligible.length > 1)
    .map(({ size, course, eligible }) => ({
      size,
      course: courses.indexOf(course),
      offers: eligible.map(discipline => ({
        id: classOf[discipline.index],
        code: discipline.code,
        index: discipline.index,
        exceptions: exceptionsAmong(eligible, discipline),
      })),
    }));
}

function exceptionsAmong(eligible: Discipline[], discipline: Discipline): Offer['exceptions'] {
  const exceptions: Offer['exceptions'] = [];
  for (const other of eligible) {
    const atRisk = discipline.mayOverlap.includes(other) ? [] : timesAtRisk(discipline, other);
    if (atRisk && other !== discipline) exceptions.push([other.index, atRisk]);
  }
  return exceptions;
}
