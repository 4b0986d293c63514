import type { Costs } from '../model/costs/costs.js';
import type { Discipline } from '../model/semester.js';
import type { DataProblem } from './problem.js';

/** What was read, always shown beside a result so that a misread table does not go unnoticed. */
export interface HistorySummary {
  rows: number;
  students: number;
  reference?: string;
  unmentionedCodes: string[];
}

/** Where a semester's costs come from: a history, a survey of demand, or an export of either. */
export interface CostSource {
  summary: HistorySummary;
  problems: DataProblem[];
  /** Computed on demand: checking a file does not need it. With `around`, it may leave out what does not concern those disciplines. */
  costs(around?: Discipline[]): Costs;
  /** In its own course, each as it would be read aloud. */
  prerequisitesOf?(discipline: Discipline): string[];
}
