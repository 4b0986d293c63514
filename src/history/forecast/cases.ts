// Classifies cases for the forecast. A case is a currently enrolled student together with a code
// that they have not passed. Cases of the same kind are treated as alike.
import { sum } from '../../model/common/collections.js';
import type { Attainment } from '../prerequisites/curriculum.js';
import { semesterOf } from '../roster.js';
import type { Stage } from '../prerequisites/stages.js';
import type { Horizon } from './horizon.js';
import { recordIn, type TermRecord, type Transcript } from './past.js';

export interface Subject extends Stage {
  code: string;
  /** The code itself, followed by the codes that it replaced. */
  names: string[];
}

/**
 * A kind of case, packed as three digits of a mixed-radix number: the footing (see `footingOf`),
 * the stage (how early or late the student is for the code) and the student's academic record.
 */
export type Kind = number;

const [TAKING_IT, MET, IN_PROGRESS, UNMET] = [0, 1, 2, 3];
const MOST_TERMS_OFF = 3;
const OFFSETS = 2 * MOST_TERMS_OFF + 1;
/** The number of stages: each offset, for a required code and for an elective. */
const STAGES = 2 * OFFSETS;
/**
 * The lowest pass rates of the middle and top bands of students. A fourth band holds the students
 * who have no result yet.
 */
const BAND_FLOORS = [0.5, 0.85];
const BANDS = BAND_FLOORS.length + 2;
/** The number of records: each band, for a code that the student has failed and for any other. */
const RECORDS = 2 * BANDS;
const TERMS_IN_A_BAND = 2;

/**
 * Returns a kind's footing: the student is taking the code now, or else its prerequisites are met,
 * in progress or unmet.
 */
export function footingOf(kind: Kind): number {
  return Math.floor(kind / (STAGES * RECORDS));
}

/** Returns a kind's family: its footing and stage, without the student's record. */
export function familyOf(kind: Kind): number {
  return Math.floor(kind / RECORDS);
}

export function lacksPrerequisites(kind: Kind): boolean {
  return footingOf(kind) === UNMET;
}

/**
 * Returns a function that gives the student's kind of case for a subject, or undefined for a
 * subject already passed. Returns undefined if the student is not enrolled in the base term.
 */
export function kindsFor(
  student: Transcript,
  { target, base, areResultsOut, passesUntil }: Horizon,
  attainmentOf: (passed: Set<string>) => Attainment,
): ((subject: Subject) => Kind | undefined) | undefined {
  const { terms, entry } = student;
  const current = recordIn(student, base);
  if (!current?.enrolled.length || entry > base) return undefined;
  const earlier = terms.filter(({ term }) => term < base);
  const passed = terms.filter(({ term }) => term <= passesUntil).flatMap(own => own.passed);
  const attained = attainmentOf(new Set(passed));
  const hoped = areResultsOut ? attained : attainmentOf(new Set([...passed, ...current.enrolled]));
  const tried = new Set(earlier.flatMap(({ enrolled }) => enrolled));
  const band = bandOf(areResultsOut ? [...earlier, current] : earlier);
  const reached = semesterOf(student, target);

  function footingIn({ code, names }: Subject): number {
    if (names.some(name => current!.enrolled.includes(name))) return TAKING_IT;
    if (attained.meetsPrerequisitesOf(code)) return MET;
    return hoped.meetsPrerequisitesOf(code) ? IN_PROGRESS : UNMET;
  }

  return subject => {
    if (attained.has(subject.code)) return undefined;
    const behind = Math.max(-MOST_TERMS_OFF, Math.min(MOST_TERMS_OFF, reached - subject.semester));
    const stage = (subject.isRequired ? 0 : OFFSETS) + MOST_TERMS_OFF + behind;
    const record = (subject.names.some(name => tried.has(name)) ? BANDS : 0) + band;
    return (footingIn(subject) * STAGES + stage) * RECORDS + record;
  };
}

function bandOf(graded: TermRecord[]): number {
  const latest = graded.filter(({ enrolled }) => enrolled.length > 0).slice(-TERMS_IN_A_BAND);
  if (latest.length === 0) return BANDS - 1;
  const passes = latest.flatMap(({ enrolled, passed }) =>
    enrolled.filter(code => passed.includes(code)),
  );
  const share = passes.length / sum(latest.map(({ enrolled }) => enrolled.length));
  return BAND_FLOORS.filter(floor => share >= floor).length;
}
