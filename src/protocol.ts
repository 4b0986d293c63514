// All the messages between the extension, the language server and the webview.
import type { Range, TextEdit } from 'vscode-languageserver';
import type { Answers } from './importing/review/questions.js';
import type { Times } from './model/time/week.js';
import type { Diagnostic } from './pipeline/load/diagnostics.js';
import type { ImportPlan, SheetPlan } from './pipeline/importing/job.js';
import type { Publication } from './pipeline/output/publish.js';
import type { Certificate } from './pipeline/evaluate/score.js';
import type { Plan } from './pipeline/setup/plan.js';
import type { DatedBacktest } from './report/backtest.js';
import type { ClassSizes } from './report/class-sizes.js';
import type { Comparison } from './report/comparison.js';
import type { Moves } from './report/moves.js';
import type { Report } from './report/report.js';
import type { Worth } from './report/worth.js';
import type { Suggestions } from './report/suggestions.js';

export type { DatedBacktest, SheetPlan, Certificate, Diagnostic, Plan, Publication };

interface Refusal {
  kind: 'refused';
  /** Never empty. */
  errors: Diagnostic[];
}

/** Edits that are valid only while the file's content equals `text`. */
export interface FileEdit {
  file: string;
  text: string;
  edits: TextEdit[];
}

export interface Shown {
  kind: 'report';
  file: string;
  report: Report;
  /** The main file of the timetable's semester. */
  semester: string;
  /** The files that the semester reads. */
  inputs: string[];
  wasSolvedAsItIs: boolean;
}

interface Tested {
  kind: 'tested';
  semester: string;
  /** The path of the semester's timetable, which may not exist yet. */
  timetable: string;
  backtest: DatedBacktest;
}

export type SuggestionsAnswer = Suggestions | { refusal: string };

/** A timetable to compare with: a file, or another version of that file if `text` is given. */
export interface Other {
  name: string;
  file: string;
  text?: string;
}

/**
 * A sheet to import, with the user's answers so far. The sheet is an availability form to add to
 * `semester` if that is given, and otherwise an offer.
 */
export interface SheetRequest {
  file: string;
  semester?: string;
  answers: Answers;
}

/** What the extension sends to the import preview's page. */
export interface PreviewState {
  fileName: string;
  answers: Answers;
  /** Absent until the sheet is first read. */
  plan?: SheetPlan;
  /** Whether `plan` is still being recomputed for the latest answers. */
  isBusy: boolean;
}

/** What the import preview's page sends to the extension. */
export type PreviewMessage =
  { kind: 'ready' | 'import' | 'cancel' } | { kind: 'answer'; key: string; value: string };

interface About {
  file: string;
  discipline: string;
}

export interface Requests {
  /** A cancelled solve still returns the best timetable so far. */
  'pahd/solve': {
    /** `round` counts the times that the user has chosen "Keep searching". */
    params: { file: string; round?: number };
    result:
      | Refusal
      | { kind: 'unsolved'; message: string; culprits: Diagnostic[] }
      | {
          kind: 'solved';
          file: string;
          text: string;
          certificate: Certificate;
          message: string;
          isWarning: boolean;
          canGoOn: boolean;
        };
  };
  /** For a file with no timetable, reports on the timetable beside the file's semester. */
  'pahd/report': {
    params: { file: string; certificates: Certificate[] };
    result: (Refusal & { isAboutTables: boolean }) | { kind: 'no timetable' } | Shown;
  };
  /** This request and the next three return null while the timetable cannot be read. */
  'pahd/moves': { params: About; result: Moves | null };
  'pahd/move': {
    params: { file: string; changes: Record<string, Times> };
    result: FileEdit | null;
  };
  'pahd/fix': { params: About & { isFixed: boolean }; result: FileEdit | null };
  'pahd/locate': {
    params: About & { inSemester: boolean };
    result: { file: string; range: Range } | null;
  };
  'pahd/compare': {
    params: { file: string; other: Other };
    result: Comparison | { refusal: string };
  };
  /** Returns a sentence on what it would cost to meet a wish. */
  'pahd/wishCost': { params: { file: string; wish: number }; result: string };
  /** Returns a sentence on what the semester's habits cost. */
  'pahd/habitsCost': { params: { file: string }; result: string };
  'pahd/suggest': { params: { file: string }; result: SuggestionsAnswer };
  /**
   * Returns the edit that applies the suggestions up to `step`, counted from 0, or null if they no
   * longer fit the timetable. An imported timetable is never edited: the result is then a copy,
   * which the caller saves before repeating the request on that copy.
   */
  'pahd/accept': {
    params: { file: string; step: number };
    result: FileEdit | { copy: { file: string; text: string } } | null;
  };
  /**
   * This request and the next return null while the timetable cannot be read. `classSizes` and
   * `useForecast` return null if the semester has no history.
   */
  'pahd/worth': { params: { file: string }; result: Worth | null };
  'pahd/classSizes': { params: { file: string }; result: ClassSizes | null };
  'pahd/useForecast': { params: { file: string }; result: FileEdit | null };
  /** A cancelled back-test returns the terms that were finished. */
  'pahd/backtest': {
    params: { file: string };
    result: Refusal | Tested;
  };
  'pahd/publish': {
    params: Publication & { file: string; certificates?: Certificate[]; backtest?: DatedBacktest };
    result: { files: string[]; diagnostics: Diagnostic[] };
  };
  /** Returns the main files of the semesters that a file is part of, the latest first. */
  'pahd/semesters': { params: { file: string }; result: string[] };
  'pahd/preview': { params: SheetRequest; result: SheetPlan };
  'pahd/import': { params: SheetRequest; result: SheetPlan & Partial<ImportPlan> };
  'pahd/newSemester': {
    params: { term: string } & ({ folder: string } | { from: string });
    result: Plan;
  };
  'pahd/exportCosts': { params: { file: string }; result: Plan };
  /** Returns the term after that of the semester in file `after`, or else the upcoming term. */
  'pahd/suggestTerm': { params: { after?: string }; result: string };
}

/** A notification from the server. */
export const SOLVE_PROGRESS = 'pahd/solveProgress';

export interface SolveProgress {
  /** The timetable's file. */
  file: string;
  semester: string;
  text: string;
  times?: Record<string, Times>;
}

/** A notification from the server. */
export const BACKTEST_PROGRESS = 'pahd/backtestProgress';

export interface BacktestProgress {
  text: string;
  /** The share of the work that is done, from 0 to 1. */
  done: number;
}

export interface PageState {
  file: string;
  fileName: string;
  report?: Report;
  /** Why the report does not match the current text. */
  staleBecause?: string;
  /** The semester's files that have changed since the timetable was made. */
  changedSince?: string[];
  isUnsaved?: boolean;
  comparison?: Comparison;
  /** The semester's latest back-test. */
  backtest?: DatedBacktest;
  /** The tab that a command has asked to show. The timestamp `at` tells repeated requests apart. */
  turnTo?: { view: string; at: number };
}

/** What VS Code keeps of a page while it is hidden, and across a reload. */
export interface PageMemory {
  /**
   * The `REPORT_SHAPE` at the time of saving. That constant is raised whenever `Report` changes
   * shape, so that an old report is not drawn.
   */
  shape?: number;
  state?: PageState;
  choices?: Record<string, string>;
}

export const REPORT_SHAPE = 5;

export type HostMessage =
  | { kind: 'state'; state: PageState }
  | { kind: 'moves'; moves: Moves | null }
  | { kind: 'wish cost'; wish: number; text: string }
  | { kind: 'habits cost'; text: string }
  | { kind: 'suggestions'; answer: SuggestionsAnswer }
  | { kind: 'worth'; answer: Worth | null }
  | { kind: 'class sizes'; answer: ClassSizes | null }
  | { kind: 'backtesting'; progress?: BacktestProgress }
  | { kind: 'solving'; progress?: SolveProgress };

/**
 * What the timetable's page sends to the extension. VS Code discards a hidden page, so the page
 * sends `ready` each time it loads and receives its whole state.
 */
export type PageMessage =
  | {
      kind:
        | 'ready'
        | 'solve'
        | 'keep searching'
        | 'cancel'
        | 'compare'
        | 'stop comparing'
        | 'publish'
        | 'worth'
        | 'suggestions'
        | 'habits cost'
        | 'class sizes'
        | 'backtest'
        | 'cancel backtest'
        | 'use forecast'
        | 'undo'
        | 'redo'
        | 'save';
    }
  | { kind: 'moves'; discipline: string }
  | { kind: 'wish cost'; wish: number }
  | { kind: 'accept'; step: number }
  | { kind: 'move'; changes: Record<string, Times> }
  | { kind: 'fix'; discipline: string; isFixed: boolean }
  | { kind: 'locate'; discipline: string; inSemester: boolean };
