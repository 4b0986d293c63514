// From the registrar's rows to the students who count and what each has passed. It depends on no discipline, so it outlives edits to the offer.
import { getOrCreate, groupBy, memoize } from '../model/collections.js';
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
  /** Up to the reference. */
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

export function rosterOf(tables: Enrolment[][], records: StudentRecord[], options: RosterOptions): Roster {
  const { reference, active } = options;
  const declared = new Map(options.results.map(([word, passed]) => [resultKey(word), passed]));
  const passes = memoize((result?: string) => result === undefined ? true : declared.get(resultKey(result)) ?? isPass(resultKey(result)));
  const students = new Map<string, Student>();
  const studentWith = (id: string): Student => getOrCreate(students, id, () => ({ passed: new Set<string>(), enrolments: [] }));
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
      if (enrolment.term < reference && passes(enrolment.result)) student.passed.add(enrolment.code);
    }
  }
  for (const [id, rows] of groupBy(records, record => record.student)) {
    const inOrder = rows.toSorted((a, b) => (a.entry ?? 0) - (b.entry ?? 0));
    const entered = inOrder.findLast(record => record.entry !== undefined && record.entry <= reference);
    if (entered || students.has(id)) studentWith(id).course = (entered ?? inOrder[0]).course;
  }

  const counts = ({ enrolments }: Student): boolean => active === 'all' || enrolments.some(({ term }) => term >= windowStart(reference, active));
  return {
    students: [...students.values()].filter(counts),
    mentionedCodes,
    terms: first <= last ? [first, last] : undefined,
    problems: tables.map(table => unknownResults(table.filter(({ result }) => passes(result) === undefined), reference)),
  };
}

const MOST_WORDS_REPORTED = 10;

function unknownResults(enrolments: Enrolment[], reference: Term): DataProblem[] {
  const problems = [...groupBy(enrolments, ({ result }) => resultKey(result!)).values()].map((rows): DataProblem => {
    // From the reference on, a result changes nobody's eligibility.
    const decisive = rows.find(({ term }) => term < reference);
    const word = quoted(rows[0].result!);
    return {
      severity: decisive ? 'error' : 'warning',
      code: 'data/unknown-result',
      message: `The result ${word}, in ${plural(rows.length, 'row')}, is not one PAHD knows. Say what it means in the history block: passed ${word} or failed ${word}.`,
      row: (decisive ?? rows[0]).row,
    };
  });
  return problems.sort((a, b) => a.severity.localeCompare(b.severity)).slice(0, MOST_WORDS_REPORTED);
}
