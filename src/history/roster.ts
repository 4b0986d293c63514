// From the registrar's rows to the students who count and what each has passed. It depends on no discipline, so it outlives edits to the offer.
import { t } from '@vscode/l10n';
import { getOrCreate, groupBy, maxBy, memoize } from '../model/collections.js';
import { plural } from '../model/wording.js';
import type { Enrolment } from './records/enrolments.js';
import { isPass, resultKey } from './outcome.js';
import { quoted, type DataProblem } from './problem.js';
import type { StudentRecord } from './records/students.js';
import { windowStart, type Term } from './term.js';

export interface RosterOptions {
  reference: Term;
  /** How many terms, ending at the reference, a student may have been last enrolled in. */
  active: number | 'all';
  /** The user's own result words, and whether each is a pass. */
  results: [word: string, passed: boolean][];
}

export interface Student {
  /** As the students table names it. */
  course?: string;
  passed: Set<string>;
  /** The codes of their rows up to the reference. */
  taken: Set<string>;
  /** The course that most of those rows name, if they name any. */
  namedCourse?: string;
}

interface Transcript {
  course?: string;
  passed: Set<string>;
  enrolments: Enrolment[];
}

export interface Roster {
  students: Student[];
  mentionedCodes: Set<string>;
  /** The first and last terms of the history. */
  terms?: [Term, Term];
  /** For each enrolments table. */
  problems: DataProblem[][];
}

export const DEFAULT_ACTIVE = 2;

export function rosterOf(
  tables: Enrolment[][],
  records: StudentRecord[],
  options: RosterOptions,
): Roster {
  const { reference, active } = options;
  const declared = new Map(options.results.map(([word, passed]) => [resultKey(word), passed]));
  const passes = memoize((result?: string) =>
    result === undefined ? true : (declared.get(resultKey(result)) ?? isPass(resultKey(result))),
  );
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
    if (entered || students.has(id)) studentWith(id).course = (entered ?? inOrder[0]).course;
  }

  const counts = ({ enrolments }: Transcript): boolean =>
    active === 'all' || enrolments.some(({ term }) => term >= windowStart(reference, active));
  return {
    students: [...students.values()].filter(counts).map(({ course, passed, enrolments }) => ({
      course,
      passed,
      taken: new Set(enrolments.map(({ code }) => code)),
      namedCourse: mostNamedCourse(enrolments),
    })),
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

function mostNamedCourse(enrolments: Enrolment[]): string | undefined {
  // A repeated row is one vote. Latest first, so that a tie goes to the course a student moved to.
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
  const problems = [...groupBy(enrolments, ({ result }) => resultKey(result!)).values()].map(
    (rows): DataProblem => {
      // From the reference on, a result changes nobody's eligibility.
      const decisive = rows.find(({ term }) => term < reference);
      const word = quoted(rows[0].result!);
      return {
        severity: decisive ? 'error' : 'warning',
        code: 'data/unknown-result',
        message: t`The result ${word}, in ${plural(rows.length, t`row`, t`rows`)}, is not one PAHD knows. Say what it means in the history block: passed ${word} or failed ${word}.`,
        row: (decisive ?? rows[0]).row,
      };
    },
  );
  return problems
    .sort((a, b) => a.severity.localeCompare(b.severity))
    .slice(0, MOST_WORDS_REPORTED);
}
