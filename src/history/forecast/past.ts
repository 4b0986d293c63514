// The history, term by term, up to a given term. It depends on no discipline, so it stays cached
// when the offer is edited.
import { getOrCreate, groupBy, memoize, sum, unique } from '../../model/common/collections.js';
import type { Curriculum } from '../prerequisites/curriculum.js';
import { isCredit, isPending, resultKey } from '../outcome.js';
import type { Enrolment } from '../records/enrolments.js';
import type { StudentRecord } from '../records/students.js';
import { judgeOf, rosterOf, type RosterOptions, type Student } from '../roster.js';
import { isRegular, justBefore, type Term } from '../../tables/term.js';

/** The registrar's tables, and how to read them. */
export interface Records {
  enrolments: Enrolment[][];
  students: StudentRecord[];
  hasStudentsTable: boolean;
  curriculum: Curriculum;
  options: RosterOptions;
}

/** One student's codes in one term, without duplicates. */
export interface TermRecord {
  term: Term;
  /** Excludes codes that were credited without attending a class. */
  enrolled: string[];
  passed: string[];
  /** The number of codes with no result yet. */
  pending: number;
}

export interface Transcript extends Student {
  /** In chronological order. */
  terms: TermRecord[];
}

export interface Past {
  transcripts: Transcript[];
  /** The regular terms that the history covers, the earliest first. */
  terms: Term[];
  /** The number of students enrolled, by term and code. */
  sizes: Map<Term, Map<string, number>>;
  /** Whether the results of the last of `terms` are out. */
  areResultsOut: boolean;
}

/** A term with less than this share of its neighbours' enrolments is ignored as stray rows. */
const LEAST_SHARE_OF_A_TERM = 0.2;
const MOST_PENDING = 0.1;

const known = new WeakMap<Records, Map<Term, Past>>();

/** Returns the history of the terms strictly before `term`. */
export function pastBefore(records: Records, term: Term): Past {
  const byTerm = getOrCreate(known, records, () => new Map<Term, Past>());
  return getOrCreate(byTerm, term, () => {
    const transcripts = transcriptsBefore(records, term);
    const recordsIn = groupBy(
      transcripts.flatMap(({ terms }) => terms),
      record => record.term,
    );
    const sizes = new Map([...recordsIn].map(([own, some]) => [own, sizesIn(some)]));
    const terms = coveredAmong(sizes);
    const [last = [], before = []] = terms.toReversed().map(own => recordsIn.get(own));
    return { transcripts, terms, sizes, areResultsOut: haveResults(last, before) };
  });
}

export function recordIn({ terms }: Transcript, term: Term): TermRecord | undefined {
  return terms.find(record => record.term === term);
}

export function isEnrolledIn(student: Transcript, term: Term): boolean {
  return Boolean(recordIn(student, term)?.enrolled.length);
}

export function enrolmentsIn({ sizes }: Pick<Past, 'sizes'>, term: Term): number {
  return sum(sizes.get(term)?.values() ?? []);
}

function transcriptsBefore({ enrolments, students, options }: Records, term: Term): Transcript[] {
  const passes = judgeOf(options);
  const meaningOf = memoize((result?: string) => {
    // A table of approvals does not say who attended a class.
    if (result === undefined) return { isEnrolled: false, isPassed: true, isPending: false };
    const key = resultKey(result);
    const isOpen = isPending(key) || passes(result) === undefined;
    return { isEnrolled: !isCredit(key), isPassed: !isOpen && passes(result), isPending: isOpen };
  });
  function recordOf([own, rows]: [Term, Enrolment[]]): TermRecord {
    const codesThat = (quality: keyof ReturnType<typeof meaningOf>): string[] =>
      unique(rows.filter(({ result }) => meaningOf(result)[quality]).map(({ code }) => code));
    return {
      term: own,
      enrolled: codesThat('isEnrolled'),
      passed: codesThat('isPassed'),
      pending: codesThat('isPending').length,
    };
  }
  const everyone = { ...options, reference: justBefore(term), active: 'all' } as const;
  return rosterOf(enrolments, students, everyone).students.map(student => ({
    ...student,
    terms: [...groupBy(student.enrolments, row => row.term)]
      .sort(([a], [b]) => a - b)
      .map(recordOf),
  }));
}

function sizesIn(records: TermRecord[]): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const { enrolled } of records)
    for (const code of enrolled) sizes.set(code, (sizes.get(code) ?? 0) + 1);
  return sizes;
}

function coveredAmong(sizes: Past['sizes']): Term[] {
  const countIn = (term: Term): number => enrolmentsIn({ sizes }, term);
  const terms = [...sizes.keys()]
    .filter(term => isRegular(term) && countIn(term) > 0)
    .sort((a, b) => a - b);
  const isStray = (term: Term, at: number): boolean =>
    at > 0 &&
    [terms[at - 1], ...terms.slice(at + 1, at + 2)].every(
      neighbour => countIn(term) < LEAST_SHARE_OF_A_TERM * countIn(neighbour),
    );
  return terms.filter((term, at) => !isStray(term, at));
}

/**
 * Whether the last term's results are out. Some registrars have their own word for a class in
 * progress, so a pass rate under half the previous term's also counts as results missing.
 */
function haveResults(last: TermRecord[], before: TermRecord[]): boolean {
  const shareOf = (records: TermRecord[], count: (record: TermRecord) => number): number =>
    sum(records.map(count)) / Math.max(1, sum(records.map(({ enrolled }) => enrolled.length)));
  const passes = ({ passed }: TermRecord): number => passed.length;
  return (
    shareOf(last, ({ pending }) => pending) <= MOST_PENDING &&
    shareOf(last, passes) >= shareOf(before, passes) / 2
  );
}
