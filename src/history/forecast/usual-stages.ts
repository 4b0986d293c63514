// Infers each code's place in a course's curriculum from the enrolments of the course's students.
import { getOrCreate, groupBy, maxBy } from '../../model/common/collections.js';
import { semesterOf } from '../roster.js';
import type { Stage } from '../prerequisites/stages.js';
import { isRegular, windowStart, type Term } from '../../tables/term.js';
import type { Transcript } from './past.js';

/**
 * A code taken by fewer of a course's students than this is assumed to belong to another course.
 */
export const LEAST_TAKERS = 5;
const TERMS_LOOKED_AT = 8;
/** Measured among the students who have reached the code's semester. */
const SHARE_THAT_TAKES_A_REQUIRED_CODE = 0.6;

/** Returns the stage of each code that the course's students often took, up to term `last`. */
export function usualStages(members: Transcript[], last: Term): Map<string, Stage> {
  const first = windowStart(last, TERMS_LOOKED_AT);
  const attempts = new Map<string, number[]>();
  const careers: { reached: number; tried: Set<string> }[] = [];
  for (const student of members) {
    const terms = student.terms.filter(({ term }) => term <= last);
    const tried = new Set<string>();
    for (const { term, enrolled } of terms) {
      const isCounted = term >= first && isRegular(term);
      for (const code of enrolled) {
        if (isCounted && !tried.has(code))
          getOrCreate(attempts, code, () => []).push(semesterOf(student, term));
        tried.add(code);
      }
    }
    const latest = terms.at(-1)?.term ?? 0;
    if (latest >= first) careers.push({ reached: semesterOf(student, latest), tried });
  }

  const stages = new Map<string, Stage>();
  for (const [code, semesters] of attempts) {
    if (semesters.length < LEAST_TAKERS) continue;
    const semester = commonestOf(semesters);
    const due = careers.filter(({ reached }) => reached >= semester);
    const takers = due.filter(({ tried }) => tried.has(code));
    const isRequired = takers.length >= SHARE_THAT_TAKES_A_REQUIRED_CODE * due.length;
    stages.set(code, { semester, isRequired });
  }
  return stages;
}

/** Returns the mode. A tie goes to the smallest value, so that row order does not matter. */
function commonestOf(values: number[]): number {
  const inOrder = values.toSorted((a, b) => a - b);
  return maxBy([...groupBy(inOrder, value => value).values()], ({ length }) => length)[0];
}
