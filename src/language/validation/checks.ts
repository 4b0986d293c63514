// The table of all checks.
import type { Week } from '../../model/time/week.js';
import type { Finding } from './finding.js';
import type { PahdAstType } from '../generated/ast.js';
import type { LoweredSemester } from '../lowering/lowered.js';
import type { SemesterView } from '../workspace/semesters.js';
import * as calendar from './checks/calendar.js';
import * as duplicates from './duplicates.js';
import * as forecast from './checks/forecast.js';
import * as history from './checks/history.js';
import * as offer from './checks/offer.js';
import * as relations from './checks/relations.js';
import * as rules from './checks/rules.js';
import * as sections from './checks/sections.js';
import * as timetable from './checks/timetable.js';
import * as values from './values.js';
import * as week from './checks/week.js';

export type NodeChecks<Context = undefined> = {
  [Type in keyof PahdAstType]?: ((node: PahdAstType[Type], context: Context) => Finding[])[];
};

/** Checks that need only the node. */
export const LOCAL_CHECKS: NodeChecks = {
  File: [timetable.fileMustHoldOneTimetable],
  Week: [
    week.weekMustHaveDaysAndShifts,
    week.weekClausesMustNotRepeat,
    week.periodsMustNotOverlap,
    week.sigaaCodesMustBeWellFormed,
  ],
  Calendar: [duplicates.clausesMustNotRepeat, calendar.holidaysShouldBeInTheTerm],
  TermDates: [calendar.datesMustRunForwards],
  Break: [calendar.datesMustRunForwards],
  Zone: [calendar.zoneMustBeKnown],
  Period: [week.periodMustRunForwards],
  Span: [values.countMustBePositive],
  SemesterName: [values.valueMustBeATerm],
  Course: [
    duplicates.clausesMustNotRepeat,
    offer.courseMustHaveAShift,
    offer.overflowMustBeAnotherShift,
  ],
  Turma: [duplicates.disciplineNamesMustDiffer, values.turmaSemesterMustBeWhole],
  Discipline: [
    duplicates.clausesMustNotRepeat,
    offer.turmaMustBeSharedWithOnce,
    offer.lengthsMustMatchLessons,
    relations.teacherMustBeNamedOnce,
    relations.roomlessMustAskForNoRoom,
  ],
  Room: [duplicates.clausesMustNotRepeat],
  Capacity: [values.countMustBePositive],
  Size: [values.countMustBePositive],
  When: [relations.onlyADayMayBeNarrowed],
  Relation: [relations.relationMustNameEachOnce, rules.onlyARuleMayHaveAWeight],
  Limit: [rules.limitMustBeKnown],
  Travel: [values.minutesMustBeWhole],
  Weight: [values.weightMustBeInRange],
  Near: [relations.nearFileMustExist, values.movesMustBeWhole],
  Code: [offer.codeMustNotBeEmpty],
  Lessons: [values.lessonsMustBeWhole],
  TeachingWeeks: [values.weeksMustRunForwards],
  At: [offer.changingTimesMustBeFixed],
  Length: [values.lengthsMustBePositive],
  History: [
    duplicates.clausesMustNotRepeat,
    history.historyMustLinkEnrolments,
    history.resultMustHaveOneMeaning,
  ],
  Link: [
    history.linkedFileMustExist,
    history.namedColumnsMustHaveKnownRoles,
    history.linkClausesMustSuitTheTable,
    duplicates.clausesMustNotRepeat,
  ],
  FilePeriod: [values.valueMustBeATerm],
  StatedCost: [values.costMustBeInRange, history.statedCostMustNameTwoDisciplines],
  ReferenceTerm: [values.valueMustBeATerm],
  Alpha: [values.alphaMustBeAFraction],
  Active: [values.countMustBePositive],
  Solve: [duplicates.clausesMustNotRepeat],
  TimeLimit: [values.timeMustBeInRange],
  Seed: [values.seedMustBeWhole],
  Timetable: [timetable.disciplineMustBePlacedOnce],
};

export const WEEK_CHECKS: NodeChecks<Week> = {
  Week: [week.slotsMustNotOverlap],
  Slot: [week.slotShouldStayInOneShift],
  TimeReference: [week.timeMustStartAPeriod, week.rangeMustEndAPeriod],
  When: [week.timeMustStartAPeriod, week.rangeMustEndAPeriod],
  At: [week.placesMustNotRepeat],
  Alternative: [week.placesMustNotRepeat],
  Discipline: [offer.fixedTimesMustMatchLessons],
};

export type SemesterCheck = (view: SemesterView) => Finding[];

/** Checks that look across the files of a semester. */
export const SEMESTER_CHECKS: SemesterCheck[] = [
  duplicates.semesterBlocksMustNotRepeat,
  duplicates.semesterNamesMustDiffer,
  history.costsMustHaveOneSource,
  history.pairMustHaveOneStatedCost,
];

/**
 * This table and the next hold checks that an absent clause would mislead, so they run only when no
 * words are lost to a syntax error.
 */
export const WHOLE_NODE_CHECKS: NodeChecks = {
  Relation: [relations.classmatesMustHaveEqualLessons],
  TiedTo: [sections.tieMustBeToAnotherPartOfTheCode],
};
export const WHOLE_SEMESTER_CHECKS: SemesterCheck[] = [
  relations.roomWishesShouldHaveRooms,
  rules.buildingsMustBeKnown,
  rules.rulesOnRoomsShouldHaveRooms,
  calendar.weeksShouldBeInTheTerm,
  offer.lostMustHaveStudents,
  history.linkedTablesMustBeSound,
  history.codesShouldBeInTheHistory,
  timetable.habitsMustBeReadable,
  forecast.classesShouldFitTheirForecast,
  forecast.forecastShouldBeMinimised,
];

/** This table and the next hold checks on times, so they run only when the week has no error. */
export const SCHEDULING_CHECKS: SemesterCheck[] = [offer.semesterMustHaveNoObstacle];

export const TIMETABLE_CHECKS: NodeChecks<LoweredSemester> = {
  Timetable: [timetable.timetableMustKeepTheRules, sections.sectionsShouldFitTheirTurma],
};
