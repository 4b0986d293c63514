// Algorithm 1 of the thesis: the students who could take both of two disciplines.
import { getOrCreate, groupBy, memoize } from '../model/common/collections.js';
import {
  inDeclarationOrder,
  type Costs,
  type PairCost,
  type StudentGroup,
} from '../model/costs/costs.js';
import { isOfferedTo, type Course, type Discipline, type Semester } from '../model/semester.js';
import { countHeads } from './head-counts.js';

export const DEFAULT_ALPHA = 0.9;

/** Whether one student could take a code, were it offered to them. */
export type Readiness = (code: string) => boolean;

export interface CostOptions {
  alpha: number;
  countOwner: boolean;
}

export function costsOf(
  semester: Semester,
  students: Map<Course, Readiness[]>,
  options: CostOptions,
): Costs {
  const groups = [...students].flatMap(([course, members]) =>
    groupsOf(
      course,
      members,
      semester.disciplines.filter(discipline => isOfferedTo(discipline, course)),
    ),
  );
  const counted = options.countOwner
    ? [...students].flatMap(([course, members]) =>
        groupsOf(course, members, withinOwnersReach(semester, course)),
      )
    : groups;
  const pairs = pairCostsOf(semester, counted, options);
  return options.countOwner ? { groups, counted, pairs } : { groups, pairs };
}

/** Whether a course's students can add to the cost of any pair that includes this discipline. */
export function mayCount(
  semester: Semester,
  course: Course,
  discipline: Discipline,
  { countOwner }: CostOptions,
): boolean {
  return (
    isOfferedTo(discipline, course) ||
    (countOwner &&
      semester.disciplines.some(
        own => own.turma.course === course && isOfferedTo(own, discipline.turma.course),
      ))
  );
}

export function pairCostsOf(
  semester: Semester,
  counted: StudentGroup[],
  { alpha, countOwner }: CostOptions,
): PairCost[] {
  const pairs = new Map<number, CountedPair>();
  for (const [course, groups] of groupBy(counted, group => group.course)) {
    const eachAt = memoize((distance: number) => ({
      weight: alpha ** distance,
      course: countOwner ? course : undefined,
    }));
    countHeads(groups, ({ a, b, students, expected, sure }) => {
      if (countOwner && courseCountedFor(a, b) !== course) return;
      const each = eachAt(Math.abs(a.turma.semester - b.turma.semester));
      const key = a.index * semester.disciplines.length + b.index;
      const pair = getOrCreate(pairs, key, () => ({
        a,
        b,
        students: 0,
        cost: 0,
        shares: NONE,
        each,
        sure: undefined,
      }));
      if (sure < students) pair.sure ??= pair.shares;
      if (sure > 0) pair.sure &&= withShare(pair.sure, course, sure * each.weight);
      // Students are counted first and weighted last, so that the order of the rows cannot change a
      // cost through rounding error.
      pair.students += students;
      pair.cost += expected * each.weight;
      pair.shares = withShare(pair.shares, course, expected * each.weight);
    });
  }
  return inDeclarationOrder([...pairs.values()]);
}

/** Costs by course. A list takes far less memory than a map, and there may be 100,000 pairs. */
type ShareList = readonly [Course, number][];
type CountedPair = PairCost & { shares: ShareList };

const NONE: ShareList = [];

/**
 * Returns the list with `cost` added to a course's share. Courses are counted one after another, so
 * only the last entry can be for the same course.
 */
function withShare(shares: ShareList, course: Course, cost: number): ShareList {
  if (shares.length === 0) return [[course, cost]];
  const [lastCourse, lastCost] = shares.at(-1)!;
  return lastCourse === course
    ? shares.with(-1, [course, lastCost + cost])
    : [...shares, [course, cost]];
}

function groupsOf(course: Course, members: Readiness[], disciplines: Discipline[]): StudentGroup[] {
  return groupsFrom(
    course,
    members
      .map(isReady => disciplines.filter(discipline => isReady(discipline.code)))
      .filter(eligible => eligible.length > 0),
  );
}

/**
 * Groups students who have the same list of eligible disciplines. The result does not depend on the
 * order of the students.
 */
export function groupsFrom(course: Course, lists: Discipline[][]): StudentGroup[] {
  return [...groupBy(lists, eligible => eligible.map(discipline => discipline.index).join())]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, same]) => ({ course, size: same.length, eligible: same[0] }));
}

/**
 * Returns the one course whose students count for a pair under `count owner`. `a` is declared
 * first.
 */
function courseCountedFor(a: Discipline, b: Discipline): Course | undefined {
  if (isOfferedTo(a, b.turma.course)) return a.turma.course;
  return isOfferedTo(b, a.turma.course) ? b.turma.course : undefined;
}

/**
 * Returns the disciplines for which a course's students are counted under `count owner`. As in the
 * thesis, the other discipline of a pair need not be offered to the counted course.
 */
function withinOwnersReach(semester: Semester, course: Course): Discipline[] {
  const owned = semester.disciplines.filter(discipline => discipline.turma.course === course);
  return semester.disciplines.filter(other =>
    owned.some(own => isOfferedTo(own, other.turma.course)),
  );
}
