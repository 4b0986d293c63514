// From a `history` block to its tables, and from their problems to findings on its links.
import { AstUtils, type URI } from 'langium';
import { readEnrolments } from '../history/enrolments.js';
import { historyOf, type History } from '../history/history.js';
import { DEFAULT_ALPHA } from '../history/pair-costs.js';
import { readPrerequisites } from '../history/prerequisites.js';
import type { DataProblem } from '../history/problem.js';
import { DEFAULT_ACTIVE, rosterOf, type RosterOptions } from '../history/roster.js';
import { readStudents } from '../history/students.js';
import type { Table } from '../history/table.js';
import { parseTerm, yearBefore } from '../history/term.js';
import { sum } from '../model/collections.js';
import type { Semester } from '../model/semester.js';
import { isFile, resolvePath } from './file-system.js';
import { error, type Finding } from './finding.js';
import * as ast from './generated/ast.js';
import { numberOf } from './lexing.js';
import { cachedTable, remember, type CachedTable } from './table-cache.js';

export interface LinkedHistory {
  /** Absent if anything needed is missing or in error. */
  history?: History;
  findings: Finding[];
}

export function linkedUri(link: ast.Link): URI {
  return resolvePath(AstUtils.getDocument(link), link.path);
}

export function linksOf(node: ast.History, kind?: ast.Tables['kind']): ast.Link[] {
  return node.clauses.filter(ast.isTables).filter(clause => !kind || clause.kind === kind).flatMap(clause => clause.links);
}

export function linkHistory(node: ast.History, semester: Semester): LinkedHistory {
  const findings: Finding[] = [];
  const hasErrors = (): boolean => findings.some(finding => finding.severity === 'error');
  const tables = <T>(kind: ast.Tables['kind'], read: (bytes: Uint8Array) => Table<T>): CachedTable<T>[] => linksOf(node, kind).map(link => {
    const table = cachedTable(kind, linkedUri(link).fsPath, read);
    findings.push(...table.problems.map(problem => onLink(link, problem)));
    return table;
  });

  const enrolmentLinks = linksOf(node, 'enrolments');
  if (enrolmentLinks.length === 0 || !linksOf(node).every(link => isFile(linkedUri(link)))) return { findings };
  const [enrolments, students, prerequisites] = [tables('enrolments', readEnrolments), tables('students', readStudents), tables('prerequisites', readPrerequisites)];
  if (semester.name === '' && !node.clauses.some(ast.isReferenceTerm)) {
    const message = 'The history needs to know which period to count students in. Name the semester, as in "semester 2016.2", or add "reference 2015.2" here.';
    findings.push(error('history/no-reference', message, { node, keyword: 'history' }));
  }
  const options = rosterOptionsFrom(node, semester);
  if (!options || hasErrors()) return { findings };

  const version = JSON.stringify([options, [...enrolments, ...students].map(table => table.version)]);
  const roster = remember(`roster ${AstUtils.getDocument(node).uri.toString()}`, version,
    () => rosterOf(enrolments.map(table => table.records), students.flatMap(table => table.records), options));
  findings.push(...enrolmentLinks.flatMap((link, index) => roster.problems[index].map(problem => onLink(link, problem))));
  if (hasErrors()) return { findings };

  const alpha = node.clauses.find(ast.isAlpha);
  const history = historyOf(semester, {
    roster,
    rows: sum(enrolments.map(table => table.rows)),
    reference: options.reference,
    hasStudentsTable: students.length > 0,
    prerequisites: prerequisites.flatMap(table => table.records),
    alpha: alpha ? numberOf(alpha.value) : DEFAULT_ALPHA,
    countOwner: node.clauses.some(ast.isCountOwner),
  });
  return { history, findings: [...findings, ...history.problems.map(problem => ({ ...problem, node, keyword: 'history' }))] };
}

function rosterOptionsFrom(node: ast.History, semester: Semester): RosterOptions | undefined {
  const [declared, active] = [node.clauses.find(ast.isReferenceTerm), node.clauses.find(ast.isActive)];
  const term = parseTerm(declared?.value ?? semester.name);
  if (term === undefined) return undefined;
  return {
    reference: declared ? term : yearBefore(term),
    active: active?.all ? 'all' : active?.value ? numberOf(active.value) : DEFAULT_ACTIVE,
    results: node.clauses.filter(ast.isResults).flatMap(({ words, passed }) => words.map((word): [string, boolean] => [word, passed])),
  };
}

function onLink(link: ast.Link, { severity, code, message, row }: DataProblem): Finding {
  const place = row === undefined ? link.path : `${link.path}:${row}`;
  return { severity, code, message: `${place}: ${message}`, node: link, property: 'path', related: { uri: linkedUri(link), line: row ?? 1 } };
}
