import type { CurriculumSummary, HistorySummary } from '../history/cost-source.js';
import { constraintsOf, hasAnythingToMinimise, penaltyOf } from '../model/checking/constraints.js';
import { violationsOf } from '../model/checking/violations.js';
import { sum } from '../model/common/collections.js';
import { roundCost, type Costs } from '../model/costs/costs.js';
import {
  accuracyOf,
  figuresOf,
  tollsOf,
  type Accuracy,
  type Figures,
  type Toll,
} from '../model/costs/figures.js';
import { clashingPairs } from '../model/costs/sectioned.js';
import { wishesOf } from '../model/rules/wishes.js';
import {
  avoidedLessons,
  pinnedTimes,
  turmasOf,
  type RoomPlan,
  type Semester,
  type Timetable,
} from '../model/semester.js';
import type { Calendar } from '../model/time/calendar.js';
import { lessonName, placeText, runsOf, type Lessons } from '../model/time/lessons.js';
import { sharedTimes, type Taught } from '../model/time/teaching-weeks.js';
import { clockText, shiftOfPeriod, type Times, type Week } from '../model/time/week.js';
import { sectionsAmong } from '../model/units.js';
import type { ChangesSince, Move } from './changes.js';
import { teachersOf, unmetIn, type ReportedTeacher, type Unmet } from './days.js';
import { combinationsFor, fillingsOf, type Combinations, type Filling } from './sections.js';

/**
 * Everything shown about a timetable, as plain data. It holds counts of students, never
 * individuals.
 */
export interface Report {
  semester: string;
  week: Week;
  calendar?: Calendar;
  days: string[];
  periods: { start: string; end: string; shift: string }[];
  courses: { id: string; title: string }[];
  turmas: { id: string; course: string; semester: number; combinations?: Combinations }[];
  teachers: ReportedTeacher[];
  rooms: { id: string; title: string }[];
  disciplines: ReportedDiscipline[];
  figures: Figures;
  accuracy: Accuracy;
  /** The total penalty of the wishes that are not met. */
  penalty: number;
  unmet: Unmet[];
  hasWishes: boolean;
  /** Present if a solve of exactly this semester proved something. */
  proved?: Proved;
  /**
   * The changes from the department's earlier timetable, or from the one that a solve started from.
   */
  changes?: ChangesSince;
  /** The timetable that `habits` names. */
  habits?: string;
  /**
   * Sorted by the students affected, most first. Under a forecast, those are the students expected.
   */
  clashes: ReportedClash[];
  /** Every pair whose clash would cost something. `a` and `b` index `disciplines`. */
  pairs: [a: number, b: number, students: number, cost: number][];
  violations: { code: string; message: string; disciplines: string[] }[];
  history?: HistorySummary;
  /** Present if the costs are an estimate from the curriculum. */
  curriculum?: CurriculumSummary;
  /** False if no clash costs anything, so that every legal timetable is as good as another. */
  hasCosts: boolean;
  warnings: string[];
}

export interface Proved {
  figure: 'cost' | 'lost';
  /** A lower bound on `figure` plus the penalty, for every timetable. */
  bound: number;
  /** Under `near`, the bound holds only for timetables with at most `allowed` moves. */
  near?: { allowed: number; moved: Move[] };
  /** Whether even the fewest overflows or moves are unproved. */
  isProvisional?: boolean;
}

export interface ReportedDiscipline extends Lessons, Taught {
  id: string;
  name: string;
  title: string;
  code: string;
  turma: string;
  requiredFor: string[];
  /** Every turma that the discipline is offered to, its own included. */
  turmas: string[];
  seats?: number;
  /** Whether the discipline's unit has other sections. */
  isSection: boolean;
  isFixed: boolean;
  times: Times;
  /** The times as they are written in the timetable file. */
  place: string;
  toll?: Toll;
  filling?: Filling;
  teachers: string[];
  /** The room id for each of `times`, or empty if there are no rooms. */
  rooms: string[];
  /** The discipline's times at which a teacher would rather not teach. */
  avoided: Times;
}

export interface ReportedClash {
  /** Indexes into `disciplines`. */
  a: number;
  b: number;
  students: number;
  /** Under a forecast, the students expected to want both disciplines. */
  expected?: number;
  cost: number;
  when: string;
}

export interface ReportInput {
  semester: Semester;
  costs: Costs;
  timetable: Timetable;
  history?: HistorySummary;
  curriculum?: CurriculumSummary;
  warnings: string[];
  rooms: RoomPlan;
  proved?: Proved;
}

export function reportOf({
  semester,
  costs,
  timetable,
  rooms,
  history,
  curriculum,
  warnings,
  proved,
}: ReportInput): Report {
  const { week } = semester;
  const figures = figuresOf(costs, timetable);
  const tolls = tollsOf(costs, timetable);
  const sections = new Set(sectionsAmong(semester.disciplines));
  const fillings = fillingsOf(costs, timetable);

  const violations = violationsOf(semester, timetable, rooms).map(violation => ({
    ...violation,
    disciplines: violation.disciplines.map(({ id }) => id),
  }));
  return {
    semester: semester.name,
    week,
    calendar: semester.calendar,
    days: week.days,
    periods: week.periods.map(({ start, end }, period) => ({
      start: clockText(start),
      end: clockText(end),
      shift: shiftOfPeriod(week, period).name,
    })),
    courses: semester.courses.map(({ id, title }) => ({ id, title })),
    turmas: semester.turmas.map(turma => ({
      id: turma.id,
      course: turma.course.id,
      semester: turma.semester,
      combinations: combinationsFor(semester, turma, timetable),
    })),
    teachers: teachersOf(semester, timetable),
    rooms: semester.rooms.map(({ id, title }) => ({ id, title })),
    disciplines: semester.disciplines.map(discipline => ({
      id: discipline.id,
      name: discipline.name,
      title: discipline.title,
      code: discipline.writtenCode,
      turma: discipline.turma.id,
      requiredFor: discipline.requiredFor.map(({ id }) => id),
      turmas: turmasOf(discipline).map(({ id }) => id),
      lessons: discipline.lessons,
      lengths: discipline.lengths,
      weeks: discipline.weeks,
      weeksByTime: discipline.weeksByTime,
      seats: discipline.size,
      isSection: sections.has(discipline),
      isFixed: pinnedTimes(discipline) !== undefined,
      teachers: discipline.teachers.map(({ id }) => id),
      rooms: (rooms[discipline.index] ?? []).map(({ id }) => id),
      avoided: timetable[discipline.index].filter(time => avoidedLessons(discipline, [time]) > 0),
      times: timetable[discipline.index],
      place: placeText(week, discipline, timetable[discipline.index]),
      toll: tolls?.[discipline.index],
      filling: fillings[discipline.index],
    })),
    figures: { ...figures, cost: roundCost(figures.cost) },
    accuracy: accuracyOf(costs, timetable),
    penalty: roundCost(penaltyOf(constraintsOf(semester), timetable, rooms)),
    unmet: unmetIn(semester, timetable, rooms),
    hasWishes: wishesOf(semester).length > 0,
    // A bound does not apply to a timetable that breaks the rules.
    proved: violations.length === 0 ? proved : undefined,
    clashes: clashingPairs(costs, timetable)
      .map(({ a, b, students, cost, expectedPerCost = 0 }) => ({
        a: a.index,
        b: b.index,
        students,
        expected: costs.areForecast ? roundCost(cost * expectedPerCost) : undefined,
        cost: roundCost(cost),
        when: runsOf(week, sharedTimes(a, timetable[a.index], b, timetable[b.index]))
          .map(run => lessonName(week, run))
          .join(', '),
      }))
      .sort((a, b) => affectedBy(b) - affectedBy(a) || b.cost - a.cost),
    // Computed lazily: only the webview reads the pairs, and there may be 100,000.
    get pairs(): Report['pairs'] {
      return costs.pairs.map(({ a, b, students, cost }) => [
        a.index,
        b.index,
        students,
        roundCost(cost),
      ]);
    },
    violations,
    history,
    curriculum,
    habits: semester.habits?.file,
    hasCosts: hasAnythingToMinimise(semester, costs),
    warnings,
  };
}

/** Whether the report's semester links a history, as opposed to a demand file or exported costs. */
export function hasHistory({ history, figures }: Report): boolean {
  return history?.reference !== undefined && figures.lost !== null;
}

export function affectedBy({ expected, students }: ReportedClash): number {
  return expected ?? students;
}

/**
 * Returns the expected students summed over all clashes. Undefined without a forecast or a clash.
 */
export function clashesExpected({ clashes }: Report): number | undefined {
  return clashes[0]?.expected === undefined ? undefined : Math.round(sum(clashes.map(affectedBy)));
}
