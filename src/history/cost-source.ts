import type { Costs } from '../model/costs/costs.js';
import type { Discipline } from '../model/semester.js';
import type { Due } from './dues.js';
import { Forecaster, type Basis } from './forecast/forecaster.js';
import type { Records } from './forecast/past.js';
import type { CostOptions } from './pair-costs.js';
import type { DataProblem } from '../tables/problem.js';
import type { Roster } from './roster.js';
import type { Term } from '../tables/term.js';

/** What was read, always shown beside a result so that a misread table does not go unnoticed. */
export interface HistorySummary {
  rows: number;
  students: number;
  reference?: string;
  unmentionedCodes: string[];
  /** If the costs are forecast. */
  forecast?: Basis;
}

/** What an estimate from the curriculum rests on. */
export interface CurriculumSummary {
  /** On offer, counted for each course. */
  requiredCodes: number;
  withPrerequisites: number;
}

/** A `history` block, with its tables read. */
export interface HistoryInput extends CostOptions {
  records: Records;
  /** Of those records. */
  roster: Roster;
  rows: number;
  /** The semester's, if it has a name. */
  term?: Term;
  wantsForecast: boolean;
}

/** Where a semester's costs come from: a history, a survey of demand, an export of either, or a curriculum. */
export interface CostSource {
  /** It has one of these two. */
  summary?: HistorySummary;
  curriculum?: CurriculumSummary;
  problems: DataProblem[];
  /** Computed on demand: checking a file does not need it. With `around`, it may leave out what does not concern those disciplines. */
  costs(around?: Discipline[]): Costs;
  /** In its own course, each as it would be read aloud. */
  prerequisitesOf?(discipline: Discipline): string[];
  /** For each student, what they need most. Exported costs have no students. */
  dues?(): Due[];
  /** Only a history has these two. */
  input?: HistoryInput;
  forecaster?(): Forecaster;
}

/** Only where the history block says `forecast`, and there is history enough. */
export function forecasterInUse(source?: CostSource): Forecaster | undefined {
  return source?.summary?.forecast && source.forecaster?.();
}
