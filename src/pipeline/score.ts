// The last stage: a timetable to its report, whoever made it.
import { createHash } from 'node:crypto';
import { overflowing } from '../model/overflow.js';
import type { Timetable } from '../model/semester.js';
import { plural } from '../model/wording.js';
import { reportOf, type Report } from '../report/report.js';
import { problemOf } from '../solver/problem.js';
import type { Costed } from './costing.js';
import type { Diagnostic } from './diagnostics.js';

/** A bound that a solve proved, and a digest of what it was proved for. It lapses by itself when the semester changes. */
export interface Certificate {
  digest: string;
  bound: number;
}

export function digestOf({ semester, costs }: Costed, timetable: Timetable): string {
  // The bound is for timetables with no more overflow than the solver's.
  return createHash('sha256').update(JSON.stringify([problemOf(semester, costs), overflowing(semester, timetable).length])).digest('hex');
}

/** A message about a table may quote its cells, and a report must hold nothing of any student. */
export function quotesCells({ code }: Diagnostic): boolean {
  return code.startsWith('data/') || code === 'history/unknown-course';
}

function shareableWarnings(warnings: Diagnostic[]): string[] {
  const withheld = warnings.filter(quotesCells).length;
  return [
    ...withheld > 0 ? [`The linked tables have ${plural(withheld, 'warning')}. Read them in the Problems panel before you trust these figures.`] : [],
    // The summary lists the unmentioned codes.
    ...warnings.filter(warning => !quotesCells(warning) && warning.code !== 'history/unmentioned-code').map(({ message }) => message),
  ];
}

export function score(project: Costed, timetable: Timetable, certificates: Certificate[] = []): Report {
  const digest = certificates.length > 0 ? digestOf(project, timetable) : undefined;
  const bounds = certificates.filter(certificate => certificate.digest === digest).map(({ bound }) => bound);
  return reportOf({
    semester: project.semester,
    costs: project.costs,
    timetable,
    history: project.history?.summary,
    warnings: shareableWarnings(project.warnings),
    bound: bounds.length > 0 ? Math.max(...bounds) : undefined,
  });
}
