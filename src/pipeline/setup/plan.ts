import type { DataProblem } from '../../tables/problem.js';
import type { Diagnostic } from '../load/diagnostics.js';
import { dirname, isAbsolute, relative } from '../../platform/paths.js';
import { platform } from '../../platform/platform.js';

export interface PlannedFile {
  path: string;
  text: string;
}

/**
 * The files that a command would write. The command line writes them, and the editor applies them
 * as edits. A plan never drops anything that a file held.
 */
export interface Plan {
  /** The last file is the one to show the user. Empty if the command refuses. */
  files: PlannedFile[];
  diagnostics: Diagnostic[];
  notes: string[];
}

export function refusal(...diagnostics: Diagnostic[]): Plan {
  return { files: [], diagnostics, notes: [] };
}

export function inFile(file: string): (problem: DataProblem) => Diagnostic {
  return ({ severity, code, message, row }) => ({
    file,
    line: row ?? 1,
    column: 1,
    severity,
    code,
    message,
  });
}

/** Returns the path of `target` as the file `from` should write it: relative, with slashes. */
export function pathFrom(from: string, target: string): string {
  return relative(dirname(from), target).split(platform().paths.sep).join('/');
}

/** Whether a result of `pathFrom` leaves the folder. It is absolute for another drive or server. */
export function leadsOutside(path: string): boolean {
  return path.startsWith('../') || isAbsolute(path);
}
