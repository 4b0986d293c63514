// One course's forecast: each current student's chance of each code, and what students took in the same term of earlier years.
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
  /** Of the current students, by code. It has the codes that the course often takes, on offer or not. */
  expected: Map<string, number>;
  /** By term learnt from and code: the enrolments of students who were in sight then. */
  inSight: Map<Term, Map<string, number>>;
  /** The students who take both of two codes: of the current ones, by their chances, and in a mean earlier year. */
  together: () => { likely: Triangle; earlier: Triangle };
}

/** By code of the offer, and by each code up to it. A code with itself is for its lecture and its lab. */
export type Triangle = Float64Array[];

const YEARS_LOOKED_BACK = 3;

export function sameTermInEarlierYears(term: Term): Term[] {
  return range(YEARS_LOOKED_BACK).map(years => termBefore(term, 2 * (years + 1)));
}

/** What the history calls a subject in a term: its own code if that ran, or else those that it has replaced. Empty if none ran. */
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

/** The offer first. Where the semester does not say when a code is taken, the history does. */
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

/** Adds one term's cases, of the codes that any of the course's students took then. Gives the enrolments among them, by code. */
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

/** For each student of a term, 1 for each code of the offer that they took, in its order. */
function takingsIn(past: Past, { members, offer }: CourseRecords, term: Term): number[][] {
  const names = offer.map(subject => namesIn(past, subject, term));
  return members.flatMap(student => {
    const taken = recordIn(student, term)?.enrolled;
    return taken ? [names.map(own => Number(own.some(name => taken.includes(name))))] : [];
  });
}

/** Each student has a chance for each code, and counts as `weight`. */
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
