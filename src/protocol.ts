// Everything that the extension, the language server and the webview say to each other.
import type { Diagnostic } from './pipeline/diagnostics.js';
import type { Certificate } from './pipeline/score.js';
import type { Plan } from './pipeline/setup/plan.js';
import type { Report } from './report/report.js';

export type { Certificate, Diagnostic, Plan };

export interface Refusal {
  kind: 'refused';
  /** Never empty. */
  errors: Diagnostic[];
}

export interface Requests {
  /** Cancelling it still gives the best timetable so far. */
  'pahd/solve': {
    params: { file: string };
    result: Refusal | { kind: 'unsolved'; message: string; culprits: Diagnostic[] } | { kind: 'solved'; file: string; text: string; certificate: Certificate; message: string; isWarning: boolean };
  };
  /** For a file with no timetable, it reports on the one beside its semester. */
  'pahd/report': {
    params: { file: string; certificates: Certificate[] };
    result: (Refusal & { isAboutTables: boolean }) | { kind: 'no timetable' } | { kind: 'report'; file: string; report: Report };
  };
  'pahd/import': { params: { file: string; term: string; sheet?: string }; result: Plan };
  'pahd/newSemester': { params: { term: string } & ({ folder: string } | { from: string }); result: Plan };
  'pahd/exportCosts': { params: { file: string }; result: Plan };
  /** The likely term of a sheet, or the one after a semester's, or else the next to come. */
  'pahd/suggestTerm': { params: { sheet?: string; after?: string }; result: string };
  'pahd/sheets': { params: { file: string }; result: string[] };
}

/** A notification from the server, with a line of text. */
export const SOLVE_PROGRESS = 'pahd/solveProgress';

export interface PageState {
  fileName: string;
  report: Report;
  /** Why the report is not of the text as it stands now. */
  staleBecause?: string;
}

/** A hidden page is thrown away, so each time it loads it asks for everything. */
export type PageMessage = { kind: 'ready' };
