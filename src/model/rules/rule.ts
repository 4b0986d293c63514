// The interface of a rule. All code that checks, explains or prices a timetable uses it, through
// `table.ts`.
import type { Discipline, RoomPlan, Semester, Timetable, Weighted } from '../semester.js';
import type { Times, Week } from '../time/week.js';

/**
 * A rule defines its meaning in whichever of three shapes fits: `complaints`, `rivalries` or
 * `constraints`. A rule that the user can write also lists its statements.
 */
export interface Rule {
  /**
   * For a rule about one discipline: checks of its times by message code, each returning a message
   * if it fails. A check may assume that those before it in `RULES` pass.
   */
  complaints?: Record<string, (placed: Placed) => string | undefined>;
  /** Whether `complaints` and `allows` apply to this discipline. By default they apply to all. */
  appliesTo?(discipline: Discipline): boolean;
  /**
   * The verdict of `complaints` without the message. It filters the meeting patterns that `at`, the
   * shift and `unavailable` leave.
   */
  allows?(placed: Placed): boolean;

  /** For a rule about pairs: returns the groups whose members must not clash. */
  rivalries?(semester: Semester): Rivalry[];

  /** For a rule about any number of disciplines, or with a weight: returns its constraints. */
  constraints?(semester: Semester): Constraint[];

  /** For why-not: returns what the user asked for, as single statements. */
  statements?(semester: Semester): Statement[];
  /** Edits the copy as if the statements that are not kept were deleted from the text. */
  deleteStatements?(copying: Copying): void;
  /**
   * Restores to the copy what the deleted statements permitted, so that dropping a statement never
   * makes a legal timetable illegal.
   */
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
  /** A shorter message, shown while a discipline is dragged over the place. */
  brief?: string;
  /** The disciplines involved. The message is shown at the first. */
  disciplines: Discipline[];
  /** The periods, days or the like by which a constraint is missed. By default 1. */
  amount?: number;
  /** The violated rule, if it is a wish (has a weight). */
  wish?: Weighted;
}

export interface Rivalry {
  members: Discipline[];
  code: string;
  /** Why the members must not clash, as a clause: "both are required for CC-2". */
  reason: string;
  isExempt?(a: Discipline, b: Discipline): boolean;
}

export interface Constraint {
  /** The only disciplines whose times and rooms affect the constraint. */
  disciplines: Discipline[];
  /** The penalty for each unit of violation. A constraint with no weight must hold. */
  weight?: number;
  /**
   * Returns the violations. A discipline that is not yet placed has no times, which is not itself a
   * violation.
   */
  violationsIn(timetable: Timetable, rooms: RoomPlan): Violation[];
  /**
   * A shortcut for a constraint that is slow to check in full. Returns a function that says why
   * `moving` could not meet at given times while the other disciplines stay.
   */
  refuserFor?(moving: Discipline[], timetable: Timetable): (times: Times) => string | undefined;
}

export interface Statement {
  kind: string;
  /**
   * `subject` and `object` are model objects, by which the language layer finds the statement in
   * the text.
   */
  subject: object;
  object?: object;
  text: string;
  /** The kind of another statement about the same subject that this one makes redundant. */
  implies?: string;
}

export interface Copying {
  original: Semester;
  copy: Semester;
  /** Returns the copy of the week, or of a turma, teacher, room, discipline or relation. */
  copyOf: <T extends object>(thing: T) => T;
  isKept: (kind: string, subject: object, object?: object) => boolean;
  /** A statement that the user deletes from the text, so that what it permitted is lost too. */
  deleted?: Statement;
}
