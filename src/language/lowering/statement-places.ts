import { GrammarUtils, type AstNode, type CstNode, type Reference } from 'langium';
import type { Statement } from '../../model/rules/rule.js';
import * as ast from '../generated/ast.js';
import type { LoweredSemester } from './lowered.js';
import { isAHabit } from '../../model/rules/kinds/habits.js';

const CLAUSE_OF: Partial<Record<Statement['kind'], (node: unknown) => boolean>> = {
  unavailable: ast.isUnavailable,
  on: ast.isOnDays,
  at: ast.isAt,
  shift: ast.isInShift,
  kind: ast.isKind,
  size: ast.isSize,
  with: ast.isTiedTo,
  in: ast.isInRooms,
};

/**
 * Returns the text in which the user wrote a statement, which may span several clauses. An implicit
 * statement is located at its discipline's name.
 */
export function wordsOf({ nodeOf, semester }: LoweredSemester, statement: Statement): CstNode[] {
  const { kind, subject, object } = statement;
  const node = nodeOf.get(isAHabit(statement) ? semester.habits! : subject);
  // A wish that is being tried as a hard rule has no node, since the user never wrote that rule.
  if (!node) return [];
  if (ast.isWeek(node) || ast.isTurma(node)) return node.closures.map(({ $cstNode }) => $cstNode!);
  if (!ast.isDiscipline(node) && !ast.isTeacher(node) && !ast.isRoom(node)) return [node.$cstNode!];
  const clauses: AstNode[] = node.clauses;
  const references = clauses.flatMap((clause): Reference[] =>
    ast.isSharing(clause) ? clause.turmas : ast.isTaughtBy(clause) ? clause.teachers : [],
  );
  const words = object
    ? references.filter(({ ref }) => ref === nodeOf.get(object)).map(({ $refNode }) => $refNode!)
    : clauses.filter(clause => CLAUSE_OF[kind]?.(clause)).map(({ $cstNode }) => $cstNode!);
  return words.length > 0 ? words : [GrammarUtils.findNodeForProperty(node.$cstNode, 'name')!];
}
