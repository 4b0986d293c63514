import { resultKey } from '../../history/outcome.js';
import { isFile } from '../file-system.js';
import { error, warning, type Finding } from '../finding.js';
import * as ast from '../generated/ast.js';
import { linkedUri, linksOf } from '../linked-history.js';
import type { SemesterView } from '../semesters.js';
import { repeatsIn } from './duplicates.js';

export function historyMustLinkEnrolments(node: ast.History): Finding[] {
  if (linksOf(node, 'enrolments').length > 0) return [];
  return [error('history/no-enrolments', 'The history links no enrolments. Add a line such as: enrolments "data/matriculas.csv"', { node, keyword: 'history' })];
}

export function linkedFileMustExist(node: ast.Link): Finding[] {
  if (isFile(linkedUri(node))) return [];
  return [error('file/missing', `There is no file "${node.path}". Put it there, or correct the path, which starts from this file's folder.`, { node, property: 'path' })];
}

export function resultMustHaveOneMeaning(history: ast.History): Finding[] {
  const meanings = history.clauses.filter(ast.isResults).flatMap(node => node.words.map((word, index) => ({ word, node, index })));
  return repeatsIn(meanings, ({ word }) => resultKey(word)).map(([{ word, node, index }]) =>
    error('history/repeated-result', `The result "${word}" already has a meaning. Keep only one.`, { node, property: 'words', index }));
}

export function linkedTablesMustBeSound({ linked }: SemesterView): Finding[] {
  return linked?.findings ?? [];
}

export function codesShouldBeInTheHistory({ lowered, linked }: SemesterView): Finding[] {
  const unmentioned = new Set(linked?.history?.summary.unmentionedCodes);
  return (lowered?.semester.disciplines ?? []).filter(({ code }) => unmentioned.has(code)).map(discipline => {
    const node = lowered!.nodeOf.get(discipline) as ast.Discipline;
    const clause = node.clauses.find(ast.isCode);
    const message = `The history never mentions the code ${discipline.code}, so no student has passed it. Unless the discipline is new, correct its "code".`;
    return warning('history/unmentioned-code', message, clause ? { node: clause, property: 'value' } : { node });
  });
}
