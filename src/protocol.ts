// Everything that the extension, the language server and the webview say to each other.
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

export interface Refusal {
  kind: 'refused';
  /** Never empty. */
  errors: Diagnostic[];
}

/** It holds only for this text of the file. */
export interface FileEdit {
  file: string;
  text: string;
  edits: TextEdit[];
}

export interface Shown {
  kind: 'report';
  file: string;
  report: Report;
  /** The file that stands for its semester. */
  semester: string;
  /** The files that its semester reads. */
  inputs: string[];
  wasSolvedAsItIs: boolean;
}

export interface Tested {
  kind: 'tested';
  semester: string;
  /** Where the semester's timetable is, or would be. */
  timetable: string;
  backtest: DatedBacktest;
}

export type SuggestionsAnswer = Suggestions | { refusal: string };

/** A timetable to compare with: a file, or another text of it. */
export interface Other {
  name: string;
  file: string;
  text?: string;
}

/** An offer, or a form if it has the `semester` to add to, with what the user has said of it so far. */
export interface SheetRequest {
  file: string;
  semester?: string;
  answers: Answers;
}

/** To the page of a preview. */
export interface PreviewState {
  fileName: string;
  answers: Answers;
  /** Absent until the sheet is first read. */
  plan?: SheetPlan;
  /** The plan is not yet that of the answers. */
  isBusy: boolean;
}

/** From it. */
export type PreviewMessage =
  { kind: 'ready' | 'import' | 'cancel' } | { kind: 'answer'; key: string; value: string };

interface About {
  file: string;
  discipline: string;
}

export interface Requests {
  /** Cancelling it still gives the best timetable so far. */
  'pahd/solve': {
    /** `round` counts the times that the user has asked it to keep searching. */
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
  /** For a file with no timetable, it reports on the one beside its semester. */
  'pahd/report': {
    params: { file: string; certificates: Certificate[] };
    result: (Refusal & { isAboutTables: boolean }) | { kind: 'no timetable' } | Shown;
  };
  /** These four give null while the timetable cannot be read. */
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
  /** A sentence on what it would cost to meet a wish. */
  'pahd/wishCost': { params: { file: string; wish: number }; result: string };
  /** A sentence on what the semester's habits cost. */
  'pahd/habitsCost': { params: { file: string }; result: string };
  'pahd/suggest': { params: { file: string }; result: SuggestionsAnswer };
  /**
   * Takes the suggestions up to `step`, from 0. The imported timetable is never edited: for that, it
   * gives a copy to save first, and accept them in. Null if they are no longer for this timetable.
   */
  'pahd/accept': {
    params: { file: string; step: number };
    result: FileEdit | { copy: { file: string; text: string } } | null;
  };
  /** These three too give null while the timetable cannot be read, and the last two without a history. */
  'pahd/worth': { params: { file: string }; result: Worth | null };
  'pahd/classSizes': { params: { file: string }; result: ClassSizes | null };
  'pahd/useForecast': { params: { file: string }; result: FileEdit | null };
  /** Cancelling it gives the terms that were finished. */
  'pahd/backtest': {
    params: { file: string };
    result: Refusal | Tested;
  };
  'pahd/publish': {
    params: Publication & { file: string; certificates?: Certificate[]; backtest?: DatedBacktest };
    result: { files: string[]; diagnostics: Diagnostic[] };
  };
  /** The files of the semesters that a file is part of, the latest first. */
  'pahd/semesters': { params: { file: string }; result: string[] };
  'pahd/preview': { params: SheetRequest; result: SheetPlan };
  'pahd/import': { params: SheetRequest; result: SheetPlan & Partial<ImportPlan> };
  'pahd/newSemester': {
    params: { term: string } & ({ folder: string } | { from: string });
    result: Plan;
  };
  'pahd/exportCosts': { params: { file: string }; result: Plan };
  /** The term after a semester's, or else the next to come. */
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
  /** From 0 to 1. */
  done: number;
}

export interface PageState {
  file: string;
  fileName: string;
  report?: Report;
  /** Why the report is not of the text as it stands now. */
  staleBecause?: string;
  /** The semester's files that have changed since the timetable was made. */
  changedSince?: string[];
  isUnsaved?: boolean;
  comparison?: Comparison;
  /** The semester's latest. */
  backtest?: DatedBacktest;
  /** A command has asked for this tab. `at` tells one asking from the next. */
  turnTo?: { view: string; at: number };
}

/** What VS Code keeps of a page while it is hidden, and across a reload. */
export interface PageMemory {
  /** Raised whenever `Report` changes shape, so that an old one is not drawn. */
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

/** A hidden page is thrown away, so each time it loads it says `ready` and is sent everything. */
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
