// Which students take which sections under a timetable, and the resulting clashes, which are
// recounted independently of the search.
import { t } from '@vscode/l10n';
import { getOrCreate, sum } from '../common/collections.js';
import { takenIn, type Enrolment, type Schedule, type Way } from '../sectioning/enrolment.js';
import { level } from '../sectioning/levelling.js';
import { Sectioner, USUAL_STEPS } from '../sectioning/sectioner.js';
import type { Discipline, Timetable } from '../semester.js';
import { meet } from '../time/teaching-weeks.js';
import type { Costs, PairCost, StudentGroup } from './costs.js';
import { enrolmentOf, groupsFor, type Figure } from './enrolments.js';

/** A number of students from one group who take exactly these disciplines. */
export interface Enrolled {
  group: StudentGroup;
  students: number;
  disciplines: Discipline[];
}

const known = new WeakMap<Costs, WeakMap<Timetable, Map<Figure, Sectioner>>>();

/**
 * Returns the solved, cached sectioner, or undefined if students have no choice of sections. If
 * none is cached yet, fewer `steps` give a rougher result sooner.
 */
export function sectionerFor(
  costs: Costs,
  figure: Figure,
  timetable: Timetable,
  steps?: number,
): Sectioner | undefined {
  const enrolment = enrolmentOf(costs, figure);
  if (!enrolment) return undefined;
  const byTimetable = getOrCreate(
    known,
    costs,
    () => new WeakMap<Timetable, Map<Figure, Sectioner>>(),
  );
  const byFigure = getOrCreate(byTimetable, timetable, () => new Map<Figure, Sectioner>());
  return getOrCreate(byFigure, figure, () => {
    const start = figure === 'lost' ? startForLost(costs, timetable, enrolment) : undefined;
    const sectioner = new Sectioner(enrolment, start);
    sectioner.solve(timetable, steps ?? (start ? USUAL_STEPS / 4 : USUAL_STEPS));
    if (figure === 'cost') level(enrolment, sectioner.students);
    return sectioner;
  });
}

/**
 * Returns a start for the search on `lost`, made from the sectioning for `cost`, which is usually
 * close. From that start, no more options can be lost than that sectioning has clashes.
 */
function startForLost(
  costs: Costs,
  timetable: Timetable,
  { groups }: Enrolment,
): Schedule[] | undefined {
  const students = costs.counted ? undefined : sectionerFor(costs, 'cost', timetable)?.students;
  return students?.all.map(student => {
    const group = students.groupOf[student];
    const isTaken = (way: Way): boolean =>
      way.every(section => students.cellWith(student, section) >= 0);
    return { group, count: 1, ways: groups[group].requests.map(ways => ways.findIndex(isTaken)) };
  });
}

const knownSectionings = new WeakMap<Sectioner, Enrolled[]>();

/** Returns the sectioning on which the figure `cost` is based. */
export function sectioningOf(costs: Costs, timetable: Timetable): Enrolled[] {
  const groups = groupsFor(costs, 'cost');
  const sectioner = sectionerFor(costs, 'cost', timetable);
  if (!sectioner)
    return groups.map(group => ({ group, students: group.size, disciplines: group.eligible }));
  return getOrCreate(knownSectionings, sectioner, () =>
    enrolledBy(sectioner.students.schedules(), sectioner.enrolment, groups),
  );
}

function enrolledBy(
  schedules: Schedule[],
  enrolment: Enrolment,
  groups: StudentGroup[],
): Enrolled[] {
  const spare = [...enrolment.seats];
  const enrolled = schedules.map(schedule => {
    const group = groups[schedule.group];
    const taken = takenIn(enrolment, schedule);
    for (const section of taken) spare[section] -= schedule.count;
    const disciplines = group.eligible.filter(({ index }) => taken.includes(index));
    return { group, students: schedule.count, disciplines };
  });
  const isEveryone =
    sum(enrolled.map(({ students }) => students)) === sum(groups.map(({ size }) => size));
  if (!isEveryone || spare.some(left => left < 0))
    throw new Error(t`The choice of sections failed its re-check and was thrown away.`);
  return enrolled;
}

/**
 * Returns the clashing pairs that are paid for, each with the students who take both and their
 * cost.
 */
export function clashingPairs(costs: Costs, timetable: Timetable): PairCost[] {
  const meeting = costs.pairs.filter(({ a, b }) =>
    meet(a, timetable[a.index], b, timetable[b.index]),
  );
  if (!enrolmentOf(costs, 'cost')) return meeting;
  const takers = new Map<Discipline, Enrolled[]>();
  for (const enrolled of sectioningOf(costs, timetable))
    for (const discipline of enrolled.disciplines)
      getOrCreate(takers, discipline, () => []).push(enrolled);
  return meeting.flatMap(pair => {
    const { a, b, each } = pair;
    const paying = (takers.get(a) ?? []).filter(
      ({ group, disciplines }) =>
        disciplines.includes(b) && (each?.course ?? group.course) === group.course,
    );
    const students = sum(paying.map(enrolled => enrolled.students));
    const counted = { ...pair, students: costs.areOfRetakes ? 0 : students };
    if (!each) return counted;
    const weight = sum(paying.map(enrolled => enrolled.students * (enrolled.group.weight ?? 1)));
    return students > 0 ? { ...counted, cost: weight * each.weight, sure: undefined } : [];
  });
}
