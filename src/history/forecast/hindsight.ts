// For the back-test: separates what was known when a past term was planned from what students then
// took.
import { unique } from '../../model/common/collections.js';
import { offeredCodes, type Course } from '../../model/semester.js';
import type { HistoryInput } from '../cost-source.js';
import { NO_RESULT_YET } from '../outcome.js';
import type { Enrolment } from '../records/enrolments.js';
import { rosterOf } from '../roster.js';
import { shiftTerm, termBefore, type Term } from '../../tables/term.js';
import type { Forecaster } from './forecaster.js';
import { namesIn } from './outlook.js';
import { recordIn, type Records } from './past.js';

/**
 * Returns the history as it was known while `term` was being planned. Every input to a past term's
 * costs must pass through here. `planned` is the semester's own term.
 */
export function knownBefore(input: HistoryInput, planned: Term, term: Term): HistoryInput {
  const { records } = input;
  const running = termBefore(term);
  function asKnown(row: Enrolment): Enrolment[] {
    if (row.term !== running) return row.term < running ? [row] : [];
    // A row from a table of approvals holds only a result, which was not known yet.
    return row.result === undefined ? [] : [{ ...row, result: NO_RESULT_YET }];
  }
  const known: Records = {
    ...records,
    enrolments: records.enrolments.map(table => table.flatMap(asKnown)),
    students: records.students.filter(({ entry = 0 }) => entry <= running),
    options: { ...records.options, reference: shiftTerm(records.options.reference, planned, term) },
  };
  const roster = rosterOf(known.enrolments, known.students, known.options);
  return { ...input, records: known, roster, term };
}

/** One student's enrolments in a term. */
export interface Taking {
  course: Course;
  codes: string[];
}

/**
 * Returns each student's enrolments in a term. A code that was replaced by one now on offer is
 * given under the new code.
 */
export function takingsOf(forecaster: Forecaster, term: Term): Taking[] {
  const newNames = newNamesIn(forecaster, term);
  return [...forecaster.members].flatMap(([course, members]) =>
    members.flatMap(student => {
      const taken = recordIn(student, term)?.enrolled ?? [];
      const codes = unique(taken.map(code => newNames.get(code) ?? code));
      return codes.length > 0 ? { course, codes } : [];
    }),
  );
}

function newNamesIn(forecaster: Forecaster, term: Term): Map<string, string> {
  return new Map(
    offeredCodes(forecaster.semester).flatMap(code =>
      namesIn(forecaster.past, { names: forecaster.namesOf(code) }, term).map(name => [name, code]),
    ),
  );
}
