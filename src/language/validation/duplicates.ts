import { t } from '@vscode/l10n';
import { AstUtils, CstUtils, UriUtils, type AstNode } from 'langium';
import { groupBy } from '../../model/common/collections.js';
import { error, type Finding } from './finding.js';
import * as ast from '../generated/ast.js';
import { declarationsIn } from '../scoping/imports.js';
import { GLOBAL_NAMES, kindName, type Named } from '../scoping/scopes.js';
import type { SemesterView } from '../workspace/semesters.js';

export function locationOf(node: AstNode): NonNullable<Finding['related']> {
  return { uri: AstUtils.getDocument(node).uri, line: node.$cstNode!.range.start.line + 1 };
}

/** Returns a phrase such as "on line 3", with the file's name if `from` is in another file. */
export function whereIs(node: AstNode, from: AstNode): string {
  const { uri, line } = locationOf(node);
  return AstUtils.getDocument(node) === AstUtils.getDocument(from)
    ? t`on line ${line}`
    : t`on line ${line} of ${UriUtils.basename(uri)}`;
}

/** Pairs each node that repeats a key with the first node that has that key. */
export function repeatsIn<T>(nodes: T[], keyOf: (node: T) => unknown): [repeat: T, first: T][] {
  return [...groupBy(nodes, keyOf).values()].flatMap(([first, ...rest]) =>
    rest.map((repeat): [T, T] => [repeat, first]),
  );
}

function namesMustDiffer(nodes: Named[]): Finding[] {
  return repeatsIn(nodes, node => node.name).map(([node, first]) =>
    error(
      'name/duplicate',
      t`There is already a ${kindName(node.$type)} named "${node.name}", ${whereIs(first, node)}. Rename or remove one of them.`,
      { node, related: locationOf(first) },
    ),
  );
}

export function keywordOf(node: AstNode): string {
  return CstUtils.flattenCst(node.$cstNode!).find(leaf => !leaf.hidden)!.tokenType.name;
}

export function mustAppearOnce(nodes: AstNode[]): Finding[] {
  return repeatsIn(nodes, node => node.$type).map(([node, first]) =>
    error(
      'clause/duplicate',
      t`"${keywordOf(node)}" is already given ${whereIs(first, node)}. Keep only one.`,
      { node, keyword: keywordOf(node), related: locationOf(first) },
    ),
  );
}

export function disciplineNamesMustDiffer(turma: ast.Turma): Finding[] {
  return namesMustDiffer(turma.disciplines);
}

/** Clauses that add to a list, and so may repeat. */
export const LIST_CLAUSES = [
  ast.isSharing,
  ast.isTables,
  ast.isResults,
  ast.isTaughtBy,
  ast.isUnavailable,
  ast.isAvoid,
  ast.isClosed,
  ast.isHolidays,
];

export function clausesMustNotRepeat({ clauses }: { clauses: AstNode[] }): Finding[] {
  return mustAppearOnce(clauses.filter(clause => !LIST_CLAUSES.some(is => is(clause))));
}

export function semesterNamesMustDiffer({ documents }: SemesterView): Finding[] {
  // A second `week` would repeat its days, shifts and slots, but is reported as one mistake.
  const types =
    declarationsIn(documents, ast.isWeek).length > 1
      ? ['Course', 'Teacher', 'Room', 'Turma']
      : Object.keys(GLOBAL_NAMES);
  return types.flatMap(type => namesMustDiffer(GLOBAL_NAMES[type](documents)));
}

export function isOnceASemester(node: unknown): boolean {
  return [ast.isWeek, ast.isCalendar, ast.isSemesterName, ast.isSolve, ast.isHabits].some(is =>
    is(node),
  );
}

export function semesterBlocksMustNotRepeat({ documents }: SemesterView): Finding[] {
  return mustAppearOnce(
    declarationsIn(documents, (node): node is ast.Declaration => isOnceASemester(node)),
  );
}
