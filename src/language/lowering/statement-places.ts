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

/** The words in which the user made a statement, which may be in several clauses. One that goes without saying is at its discipline's name. */
export function wordsOf({ nodeOf, semester }: LoweredSemester, statement: Statement): CstNode[] {
  const { kind, subject, object } = statement;
  const node = nodeOf.get(isAHabit(statement) ? semester.habits! : subject);
  // A wish that is being tried as a rule was never written as one.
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
