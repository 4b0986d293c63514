// One course's forecast: each current student's probability of taking each code, and what students
// took in the same term of earlier years.
import { once, range } from '../../model/common/collections.js';
import type { Attainment } from '../prerequisites/curriculum.js';
import type { Stage } from '../prerequisites/stages.js';
import { termBefore, type Term } from '../../tables/term.js';
import { kindsFor, type Subject } from './cases.js';
import { Precedents } from './chances.js';
import { precedentsOf, type Horizon } from './horizon.js';
import { recordIn, type Past, type Transcript } from './past.js';
import { usualStages } from './usual-stages.js';

export interface CourseRecords {
  members: Transcript[];
  attainmentOf: (passed: Set<string>) => Attainment;
  /** What the semester offers to the course. */
  offer: Subject[];
}

export interface Outlook {
  /**
   * The expected enrolments of current students, by code. Includes the codes that the course's
   * students often take, even if they are not on offer.
   */
  expected: Map<string, number>;
  /**
   * By training term and code: the enrolments that a forecast could have foreseen, which are those
   * of students enrolled in its base term.
   */
  inSight: Map<Term, Map<string, number>>;
  /**
   * Returns how many students take both of two codes: `likely` from the current students'
   * probabilities, and `earlier` as the mean of earlier years.
   */
  together: () => { likely: Triangle; earlier: Triangle };
}

/**
 * A lower triangular matrix, indexed by the position of codes in the offer. The diagonal is for a
 * code's own lecture and lab.
 */
export type Triangle = Float64Array[];

const YEARS_LOOKED_BACK = 3;

export function sameTermInEarlierYears(term: Term): Term[] {
  return range(YEARS_LOOKED_BACK).map(years => termBefore(term, 2 * (years + 1)));
}

/**
 * Returns the codes under which a subject ran in a term: its own if that ran, or else those that it
 * replaced. Empty if none ran.
 */
export function namesIn({ sizes }: Past, { names }: Pick<Subject, 'names'>, term: Term): string[] {
  const running = names.filter(name => sizes.get(term)?.has(name));
  return running[0] === names[0] ? [names[0]] : running;
}

export function outlookOf(past: Past, course: CourseRecords, horizon: Horizon): Outlook {
  const subjects = subjectsOf(course, horizon);
  const precedents = new Precedents();
  const inSight = new Map(
    precedentsOf(past, horizon).map(earlier => [
      earlier.target,
      learn(precedents, past, { ...course, offer: subjects }, earlier),
    ]),
  );
  const chanceOf = precedents.chances();

  const expected = new Map(subjects.map(({ code }) => [code, 0]));
  const chances: number[][] = [];
  for (const student of course.members) {
    const kindIn = kindsFor(student, horizon, course.attainmentOf);
    if (!kindIn) continue;
    const own = subjects.map(subject => {
      const kind = kindIn(subject);
      return kind === undefined ? 0 : chanceOf(subject.code, kind);
    });
    for (const [at, { code }] of subjects.entries())
      expected.set(code, expected.get(code)! + own[at]);
    chances.push(own.slice(0, course.offer.length));
  }
  const together = once(() => {
    const years = sameTermInEarlierYears(horizon.target).filter(term => past.terms.includes(term));
    const takings = years.flatMap(term => takingsIn(past, course, term));
    const codes = course.offer.length;
    return {
      likely: takingBoth(chances, codes),
      earlier: takingBoth(takings, codes, 1 / years.length),
    };
  });
  return { expected, inSight, together };
}

/**
 * Returns the offered subjects, followed by the others that the course's students often take. A
 * code's stage comes from the history where the semester does not give it.
 */
function subjectsOf({ members, offer }: CourseRecords, { base }: Horizon): Subject[] {
  const usual = usualStages(members, base);
  const stageOf = (subject: Subject): Stage =>
    subject.semester > 0 ? subject : (usual.get(subject.code) ?? subject);
  const offered = new Set(offer.flatMap(({ names }) => names));
  return [
    ...offer.map(subject => ({ ...subject, ...stageOf(subject) })),
    ...[...usual]
      .filter(([code]) => !offered.has(code))
      .map(([code, stage]) => ({ ...stage, code, names: [code] })),
  ];
}

/**
 * Adds one term's cases to `precedents`, for the codes that some student of the course took in that
 * term. Returns how many of those cases enrolled, by code.
 */
function learn(
  precedents: Precedents,
  past: Past,
  { members, attainmentOf, offer }: CourseRecords,
  horizon: Horizon,
): Map<string, number> {
  const takenBy = (student: Transcript): string[] =>
    recordIn(student, horizon.target)?.enrolled ?? [];
  const taken = new Set(members.flatMap(takenBy));
  const running = offer
    .map(subject => ({ subject, names: namesIn(past, subject, horizon.target) }))
    .filter(({ names }) => names.some(name => taken.has(name)));

  const enrolments = new Map<string, number>();
  for (const student of members) {
    const kindIn = kindsFor(student, horizon, attainmentOf);
    if (!kindIn) continue;
    const own = takenBy(student);
    for (const { subject, names } of running) {
      const kind = kindIn(subject);
      if (kind === undefined) continue;
      const hasEnrolled = names.some(name => own.includes(name));
      precedents.add(subject.code, kind, hasEnrolled);
      if (hasEnrolled) enrolments.set(subject.code, (enrolments.get(subject.code) ?? 0) + 1);
    }
  }
  return enrolments;
}

/** Returns a 0/1 vector for each student of a term, with 1 for each offered code that they took. */
function takingsIn(past: Past, { members, offer }: CourseRecords, term: Term): number[][] {
  const names = offer.map(subject => namesIn(past, subject, term));
  return members.flatMap(student => {
    const taken = recordIn(student, term)?.enrolled;
    return taken ? [names.map(own => Number(own.some(name => taken.includes(name))))] : [];
  });
}

/**
 * Returns the expected number of students in each pair of codes. Each student is a vector of
 * probabilities by code, and counts as `weight` students.
 */
function takingBoth(students: number[][], codes: number, weight = 1): Triangle {
  const rows = range(codes).map(code => new Float64Array(code + 1));
  for (const chances of students) {
    for (const [first, chance] of chances.entries()) {
      if (chance === 0) continue;
      for (let second = 0; second < first; second++)
        rows[first][second] += weight * chance * chances[second];
      rows[first][first] += weight * chance;
    }
  }
  return rows;
}
