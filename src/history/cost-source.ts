import type { Costs } from '../model/costs.js';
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
  /** Computed on demand: checking a file does not need it. */
  costs(): Costs;
}
