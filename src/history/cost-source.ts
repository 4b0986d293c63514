import type { Costs } from '../model/costs/costs.js';
import type { Discipline } from '../model/semester.js';
import type { Due } from './dues.js';
import { Forecaster, type Basis } from './forecast/forecaster.js';
import type { Records } from './forecast/past.js';
import type { CostOptions } from './pair-costs.js';
import type { DataProblem } from '../tables/problem.js';
import type { Roster } from './roster.js';
import type { Term } from '../tables/term.js';

/**
 * A summary of the tables read. It is shown beside every result, so that a misread table is
 * noticed.
 */
export interface HistorySummary {
  rows: number;
  students: number;
  reference?: string;
  unmentionedCodes: string[];
  /** What the forecast starts from. Present only if the costs are forecast. */
  forecast?: Basis;
}

/** The data behind costs that are estimated from the curriculum. */
export interface CurriculumSummary {
  /** The required codes on offer. A code counts once for each course that requires it. */
  requiredCodes: number;
  withPrerequisites: number;
}

/** A `history` block, with its tables read. */
export interface HistoryInput extends CostOptions {
  records: Records;
  /** The roster built from `records`. */
  roster: Roster;
  rows: number;
  /** The term being timetabled, if the semester names one. */
  term?: Term;
  wantsForecast: boolean;
}

/**
 * The source of a semester's costs: a history, a demand survey, an export of either, or a
 * curriculum.
 */
export interface CostSource {
  /** A source has either `summary` or `curriculum`. */
  summary?: HistorySummary;
  curriculum?: CurriculumSummary;
  problems: DataProblem[];
  /**
   * Computes the costs, which checking a file does not need. Given `around`, the result may omit
   * the costs that do not involve those disciplines.
   */
  costs(around?: Discipline[]): Costs;
  /** Returns a discipline's prerequisites in its own course, each as readable text. */
  prerequisitesOf?(discipline: Discipline): string[];
  /**
   * Returns what each student most needs to take. Absent for exported costs, which have no
   * students.
   */
  dues?(): Due[];
  /** `input` and `forecaster` are present only for a history. */
  input?: HistoryInput;
  forecaster?(): Forecaster;
}

/** Returns the forecaster, if the history block says `forecast` and the history is long enough. */
export function forecasterInUse(source?: CostSource): Forecaster | undefined {
  return source?.summary?.forecast && source.forecaster?.();
}
