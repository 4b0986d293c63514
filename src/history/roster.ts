// Turns the registrar's rows into the students who count and the codes that each has passed. The
// roster depends on no discipline, so it stays valid when the offer is edited.
import { t } from '@vscode/l10n';
import { getOrCreate, groupBy, maxBy, memoize } from '../model/common/collections.js';
import { plural } from '../model/common/wording.js';
import { gradeIn, isPass, resultKey } from './outcome.js';
import { quoted, type DataProblem } from '../tables/problem.js';
import { isBlank } from './records/cells.js';
import type { Enrolment } from './records/enrolments.js';
import type { StudentRecord } from './records/students.js';
import { termsBetween, windowStart, type Term } from '../tables/term.js';

export interface RosterOptions {
  reference: Term;
  /** A student counts if enrolled in one of this many terms, ending at the reference. */
  active: number | 'all';
  /** The user's own result words, and whether each is a pass. */
  results: [word: string, passed: boolean][];
  /** The lowest grade that passes. */
  passMark?: number;
}

export interface Student {
  /** The student's course, as the students table names it. */
  course?: string;
  passed: Set<string>;
  /** The codes of the student's rows up to the reference term. */
  taken: Set<string>;
  /** The course that most of the student's rows name, if any names one. */
  namedCourse?: string;
  /** Whether some row names the student's own course, as opposed to the offering course. */
  isCourseStated: boolean;
  /** The term of entry from the students table, or else the term of the student's first row. */
  entry: Term;
  /** The student's rows up to the reference term. */
  enrolments: Enrolment[];
}

interface Transcript {
  course?: string;
  entry?: Term;
  passed: Set<string>;
  enrolments: Enrolment[];
}

export interface Roster {
  students: Student[];
  mentionedCodes: Set<string>;
  /** The first and last terms of the history. */
  terms?: [Term, Term];
  /** The problems found in each enrolments table. */
  problems: DataProblem[][];
}

export const DEFAULT_ACTIVE = 2;

export function rosterOf(
  tables: Enrolment[][],
  records: StudentRecord[],
  options: RosterOptions,
): Roster {
  const { reference, active } = options;
  const passes = memoize(judgeOf(options));
  const students = new Map<string, Transcript>();
  const studentWith = (id: string): Transcript =>
    getOrCreate(students, id, () => ({ passed: new Set<string>(), enrolments: [] }));
  const mentionedCodes = new Set<string>();
  let [first, last] = [Infinity, -Infinity];

  for (const table of tables) {
    for (const enrolment of table) {
      mentionedCodes.add(enrolment.code);
      first = Math.min(first, enrolment.term);
      last = Math.max(last, enrolment.term);
      if (enrolment.term > reference) continue;
      const student = studentWith(enrolment.student);
      student.enrolments.push(enrolment);
      if (enrolment.term < reference && passes(enrolment.result))
        student.passed.add(enrolment.code);
    }
  }
  for (const [id, rows] of groupBy(records, record => record.student)) {
    const inOrder = rows.toSorted((a, b) => (a.entry ?? 0) - (b.entry ?? 0));
    const entered = inOrder.findLast(
      record => record.entry !== undefined && record.entry <= reference,
    );
    if (!entered && !students.has(id)) continue;
    studentWith(id).course = (entered ?? inOrder[0]).course;
    studentWith(id).entry = entered?.entry;
  }

  const counts = ({ enrolments }: Transcript): boolean =>
    active === 'all' || enrolments.some(({ term }) => term >= windowStart(reference, active));
  return {
    students: [...students.values()].filter(counts).map(studentFrom),
    mentionedCodes,
    terms: first <= last ? [first, last] : undefined,
    problems: tables.map(table =>
      unknownResults(
        table.filter(({ result }) => passes(result) === undefined),
        reference,
      ),
    ),
  };
}

function studentFrom({ course, passed, entry, enrolments }: Transcript): Student {
  return {
    course,
    passed,
    taken: new Set(enrolments.map(({ code }) => code)),
    namedCourse: mostNamedCourse(enrolments),
    isCourseStated: enrolments.some(row => row.course !== '' && !row.isOfferingCourse),
    entry: entry ?? enrolments.reduce((first, { term }) => Math.min(first, term), Infinity),
    enrolments,
  };
}

/** Returns the student's semester in `term`, counting the term of entry as 1. */
export function semesterOf({ entry }: Student, term: Term): number {
  return Math.max(1, termsBetween(entry, term) + 1);
}

/**
 * Returns a function that says whether a result is a pass, or undefined if that is unknown. A row
 * of a table of approvals has no result, and is always a pass.
 */
export function judgeOf({
  results,
  passMark,
}: RosterOptions): (result?: string) => boolean | undefined {
  const declared = new Map(results.map(([word, passed]) => [resultKey(word), passed]));
  return result => {
    if (result === undefined) return true;
    const byWord = declared.get(resultKey(result)) ?? isPass(resultKey(result));
    if (byWord !== undefined || passMark === undefined) return byWord;
    // A student who dropped out, or is still enrolled, has no grade.
    if (isBlank(result)) return false;
    const grade = gradeIn(result);
    return grade === undefined ? undefined : grade >= passMark;
  };
}

function mostNamedCourse(enrolments: Enrolment[]): string | undefined {
  // Duplicate rows count as one vote. The latest come first, so that a tie goes to the course that
  // the student moved to.
  const distinct = new Map(
    enrolments
      .filter(({ course }) => course !== '')
      .map(row => [`${row.term} ${row.code} ${row.course}`, row]),
  );
  const names = [...distinct.values()]
    .sort((a, b) => b.term - a.term || (a.course < b.course ? -1 : 1))
    .map(({ course }) => course);
  return names.length > 0
    ? maxBy([...groupBy(names, name => name.toLowerCase()).values()], votes => votes.length)[0]
    : undefined;
}

const MOST_WORDS_REPORTED = 10;

function unknownResults(enrolments: Enrolment[], reference: Term): DataProblem[] {
  const isGrade = ({ result }: Enrolment): boolean => gradeIn(result!) !== undefined;
  const hasGrades = enrolments.some(isGrade);
  const kindOf = (row: Enrolment): string | undefined =>
    hasGrades && (isGrade(row) || isBlank(row.result!)) ? undefined : resultKey(row.result!);
  const problems = [...groupBy(enrolments, kindOf).values()].map((rows): DataProblem => {
    // Results from the reference term onwards do not affect eligibility.
    const decisive = rows.find(({ term }) => term < reference);
    const word = quoted(rows[0].result!);
    const count = plural(rows.length, t`row`, t`rows`);
    return {
      severity: decisive ? 'error' : 'warning',
      code: 'data/unknown-result',
      message:
        kindOf(rows[0]) === undefined
          ? t`The result is a grade in ${count}. Give the lowest that passes in the history block, as in: passed from 5`
          : t`The result ${word}, in ${count}, is not one PAHD knows. Say what it means in the history block: passed ${word} or failed ${word}.`,
      row: (decisive ?? rows[0]).row,
    };
  });
  return problems
    .sort((a, b) => a.severity.localeCompare(b.severity))
    .slice(0, MOST_WORDS_REPORTED);
}
