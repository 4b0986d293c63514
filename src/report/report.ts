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

/** All that is shown of a timetable, as plain data. It holds counts of students, never students. */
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
  /** Of the wishes that are not met. */
  penalty: number;
  unmet: Unmet[];
  hasWishes: boolean;
  /** If a solve of this very semester proved anything. */
  proved?: Proved;
  /** From the timetable that the department had, or that a solve started from. */
  changes?: ChangesSince;
  /** The timetable that `habits` names. */
  habits?: string;
  /** By students affected, most first: those expected, under a forecast. */
  clashes: ReportedClash[];
  /** Every pair that would cost something, by index. */
  pairs: [a: number, b: number, students: number, cost: number][];
  violations: { code: string; message: string; disciplines: string[] }[];
  history?: HistorySummary;
  /** If the costs are an estimate from the curriculum. */
  curriculum?: CurriculumSummary;
  /** False if no clash costs anything, so that every legal timetable is as good as another. */
  hasCosts: boolean;
  warnings: string[];
}

export interface Proved {
  figure: 'cost' | 'lost';
  /** No timetable has less of that figure. */
  bound: number;
  /** Under `near`, the bound speaks only of timetables with no more moves than were allowed. */
  near?: { allowed: number; moved: Move[] };
  /** Not even the fewest overflows or moves are proved. */
  isProvisional?: boolean;
}

export interface ReportedDiscipline extends Lessons, Taught {
  id: string;
  name: string;
  title: string;
  code: string;
  turma: string;
  requiredFor: string[];
  /** Every turma that it is offered to, its own included. */
  turmas: string[];
  seats?: number;
  /** Its unit has others. */
  isSection: boolean;
  isFixed: boolean;
  times: Times;
  /** As the timetable's file writes it. */
  place: string;
  toll?: Toll;
  filling?: Filling;
  teachers: string[];
  /** One for each time, or none. */
  rooms: string[];
  /** Its times at which a teacher would rather not teach. */
  avoided: Times;
}

export interface ReportedClash {
  /** Indexes into `disciplines`. */
  a: number;
  b: number;
  students: number;
  /** Under a forecast, how many of those will really want both. */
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
    // A bound says nothing of a timetable that breaks the rules.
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
    // Only the page reads these, and there may be a hundred thousand.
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

/** Whether its semester links a history, as opposed to a demand file or exported costs. */
export function hasHistory({ history, figures }: Report): boolean {
  return history?.reference !== undefined && figures.lost !== null;
}

export function affectedBy({ expected, students }: ReportedClash): number {
  return expected ?? students;
}

/** Undefined unless there is a forecast, and a clash. */
export function clashesExpected({ clashes }: Report): number | undefined {
  return clashes[0]?.expected === undefined ? undefined : Math.round(sum(clashes.map(affectedBy)));
}
