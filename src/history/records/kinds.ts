import type { FileFacts, Shape } from '../../tables/table.js';
import { classesGiven } from './classes.js';
import { CATALOGUE, equivalencesGiven, prerequisitesGiven } from './code-rules.js';
import { curriculumGiven } from './curriculum.js';
import { DEMAND } from './demand.js';
import { approvalsGiven, enrolmentsGiven } from './enrolments.js';
import { STUDENTS } from './students.js';

/** Each kind of table, by the keyword that links it. */
const TABLE_KINDS = {
  enrolments: enrolmentsGiven,
  approvals: approvalsGiven,
  students: () => STUDENTS,
  prerequisites: prerequisitesGiven,
  equivalences: equivalencesGiven,
  disciplines: () => CATALOGUE,
  classes: classesGiven,
  demand: () => DEMAND,
  curriculum: curriculumGiven,
};

export type TableKind = keyof typeof TABLE_KINDS;

export type RecordOf<Kind extends TableKind> =
  ReturnType<(typeof TABLE_KINDS)[Kind]> extends Shape<infer T> ? T : never;

export function shapeOf<Kind extends TableKind>(
  kind: Kind,
  facts: FileFacts = {},
): Shape<RecordOf<Kind>> {
  return TABLE_KINDS[kind](facts) as Shape<RecordOf<Kind>>;
}
