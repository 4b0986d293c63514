// Splits what the user asked for into single statements, so that an impossible semester can be
// explained in the user's own terms.
import type { Statement } from '../rules/rule.js';
import { RULES } from '../rules/table.js';
import type { Semester } from '../semester.js';

/**
 * Returns all the statements. Those about disciplines come last, so that why-not blames a closed
 * time or a relation before it blames many disciplines.
 */
export function statementsOf(semester: Semester): Statement[] {
  const { week, turmas, teachers, rooms, relations, disciplines } = semester;
  const subjects: object[] = [week, ...turmas, ...teachers, ...rooms, ...relations, ...disciplines];
  const positions = new Map(subjects.map((subject, position) => [subject, position]));
  const positionOf = ({ subject }: Statement): number => positions.get(subject) ?? -1;
  return Object.values(RULES)
    .flatMap(rule => rule.statements?.(semester) ?? [])
    .sort((a, b) => positionOf(a) - positionOf(b));
}

/** Whether one of `others` implies the statement, as needing a lab implies needing a room. */
export function isImplied({ kind, subject }: Statement, others: Statement[]): boolean {
  return others.some(other => other.subject === subject && other.implies === kind);
}
