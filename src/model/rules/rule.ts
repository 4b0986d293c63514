// What a rule may say of itself. Everything that checks, explains or prices a timetable works from these, through `table.ts`.
import type { Discipline, RoomPlan, Semester, Timetable, Weighted } from '../semester.js';
import type { Times, Week } from '../time/week.js';

/** A rule gives its meaning in whichever of three shapes fits, and its statements if the user makes any. */
export interface Rule {
  /** About one discipline: by message code, what is wrong with its times. Each may assume that those before it in the table hold. */
  complaints?: Record<string, (placed: Placed) => string | undefined>;
  /** Whether those are for this discipline. By default they are for all. */
  appliesTo?(discipline: Discipline): boolean;
  /** The same verdict with no words, to sift the weeks that `at`, the shift and `unavailable` leave. */
  allows?(placed: Placed): boolean;

  /** About pairs: the groups whose members must not clash. */
  rivalries?(semester: Semester): Rivalry[];

  /** About any number of disciplines, and perhaps with a price. */
  constraints?(semester: Semester): Constraint[];

  /** For why-not: what the user asked for, one demand at a time. */
  statements?(semester: Semester): Statement[];
  /** Makes the copy read as the text would without the statements that are not kept. */
  deleteStatements?(copying: Copying): void;
  /** Gives back to the copy what those statements permitted, so that dropping one never takes a timetable away. */
  keepPermissions?(copying: Copying): void;
}

export interface Placed {
  week: Week;
  discipline: Discipline;
  times: Times;
}

export interface Violation {
  code: string;
  message: string;
  /** For a place that is being dragged over. */
  brief?: string;
  /** The first is the one to point at. */
  disciplines: Discipline[];
  /** The periods, days or the like by which a constraint is missed. By default 1. */
  amount?: number;
  /** The rule, if it has a weight. */
  wish?: Weighted;
}

export interface Rivalry {
  members: Discipline[];
  code: string;
  /** As a clause: "both are required for CC-2". */
  reason: string;
  isExempt?(a: Discipline, b: Discipline): boolean;
}

export interface Constraint {
  /** Only their times and rooms bear on it. */
  disciplines: Discipline[];
  /** The price of each unit by which it is missed. Without one, it must hold. */
  weight?: number;
  /** A discipline that is not yet placed has no times, and is no violation by itself. */
  violationsIn(timetable: Timetable, rooms: RoomPlan): Violation[];
  /** For one that is slow to check whole: why `moving` could not meet at some times, while the others stay. */
  refuserFor?(moving: Discipline[], timetable: Timetable): (times: Times) => string | undefined;
}

export interface Statement {
  kind: string;
  /** Things of the model, by which the language finds the statement's words. */
  subject: object;
  object?: object;
  text: string;
  /** The kind of a statement about the same subject that this one makes needless to say. */
  implies?: string;
}

export interface Copying {
  original: Semester;
  copy: Semester;
  /** Of the week, or of a turma, teacher, room, discipline or relation. */
  copyOf: <T extends object>(thing: T) => T;
  isKept: (kind: string, subject: object, object?: object) => boolean;
  /** A statement that the user deletes outright, with all that it permits. */
  deleted?: Statement;
}
