import { CATALOGUE, EQUIVALENCES, PREREQUISITES } from './curriculum.js';
import { DEMAND } from './demand.js';
import { APPROVALS, ENROLMENTS } from './enrolments.js';
import { STUDENTS } from './students.js';

/** Each kind of table, by the keyword that links it. */
export const TABLE_KINDS = {
  enrolments: ENROLMENTS,
  approvals: APPROVALS,
  students: STUDENTS,
  prerequisites: PREREQUISITES,
  equivalences: EQUIVALENCES,
  disciplines: CATALOGUE,
  demand: DEMAND,
};

export type TableKind = keyof typeof TABLE_KINDS;
