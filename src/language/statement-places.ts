import { GrammarUtils, type AstNode, type CstNode, type Reference } from 'langium';
import type { Statement } from '../model/statements.js';
import * as ast from './generated/ast.js';
import type { LoweredSemester } from './lower-semester.js';

const CLAUSE_OF: Partial<Record<Statement['kind'], (node: unknown) => boolean>> = {
  unavailable: ast.isUnavailable,
  on: ast.isOnDays,
  at: ast.isAt,
  shift: ast.isInShift,
  room: node => ast.isInRooms(node) || ast.isKind(node) || ast.isSize(node),
};

/** The words in which the user made a statement. */
export function wordsOf(
  { nodeOf }: LoweredSemester,
  { kind, subject, object }: Statement,
): CstNode {
  const node = nodeOf.get(subject)!;
  if (ast.isWeek(node) || ast.isTurma(node)) return node.closures[0].$cstNode!;
  if (!ast.isDiscipline(node) && !ast.isTeacher(node) && !ast.isRoom(node)) return node.$cstNode!;
  const clauses: AstNode[] = node.clauses;
  const references = clauses.flatMap((clause): Reference[] =>
    ast.isSharing(clause) ? clause.turmas : ast.isTaughtBy(clause) ? clause.teachers : [],
  );
  const named = object && references.find(({ ref }) => ref === nodeOf.get(object))?.$refNode;
  return (
    named ??
    clauses.find(clause => CLAUSE_OF[kind]?.(clause))?.$cstNode ??
    GrammarUtils.findNodeForProperty(node.$cstNode, 'name')!
  );
}
