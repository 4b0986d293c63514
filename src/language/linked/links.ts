import { t } from '@vscode/l10n';
import { AstUtils, type LangiumDocument, type URI } from 'langium';
import { inSheet, type DataProblem } from '../../tables/problem.js';
import { shapeOf, type RecordOf, type TableKind } from '../../history/records/kinds.js';
import { readTable, type FileFacts } from '../../tables/table.js';
import { parseTerm } from '../../tables/term.js';
import { resolvePath } from '../workspace/file-system.js';
import type { Finding } from '../validation/finding.js';
import * as ast from '../generated/ast.js';
import { declarationsIn, fileOf, importedUris } from '../scoping/imports.js';
import { cachedDataFile } from './file-cache.js';

export function linkedUri(link: ast.Link): URI {
  return resolvePath(AstUtils.getDocument(link), link.path);
}

type Linking = ast.CostSource | ast.Curriculum;

/** Returns the links under a node: all of them, or only those to the given kinds of table. */
export function linksOf(node: Linking, ...kinds: TableKind[]): ast.Link[] {
  const links = AstUtils.streamAst(node)
    .filter(ast.isLink)
    .filter(link => link.path !== undefined)
    .toArray();
  return kinds.length === 0
    ? links
    : links.filter(
        ({ $container: owner }) => !ast.isExportedCosts(owner) && kinds.includes(owner.kind),
      );
}

export function linksIn(document: LangiumDocument): ast.Link[] {
  return fileOf(document).declarations.flatMap(node =>
    ast.isCostSource(node) || ast.isCurriculum(node) ? linksOf(node) : [],
  );
}

export function urisReadBy(document: LangiumDocument): URI[] {
  const near = declarationsIn([document], ast.isSolve).flatMap(({ clauses }) =>
    clauses.filter(ast.isNear),
  );
  const timetables = [...near, ...declarationsIn([document], ast.isHabits)].filter(
    ({ path }) => path !== undefined,
  );
  return [
    ...importedUris(document),
    ...linksIn(document).map(linkedUri),
    ...timetables.map(({ path }) => resolvePath(document, path)),
  ];
}

export interface LinkedTable<T> {
  link: ast.Link;
  records: T[];
  rows: number;
  version: string;
  findings: Finding[];
  /** Makes a finding on this table's link, for a problem that is found in the records later. */
  findingOf: (problem: DataProblem) => Finding;
}

function factsOf({ clauses }: ast.Link): FileFacts {
  return {
    period: parseTerm(clauses.find(ast.isFilePeriod)?.value ?? ''),
    commas: clauses.find(ast.isCommas)?.meaning,
  };
}

export function linkedTables<Kind extends TableKind>(
  node: Linking,
  kind: Kind,
): LinkedTable<RecordOf<Kind>>[] {
  return linksOf(node, kind).map(link => {
    const facts = factsOf(link);
    const choices = {
      sheet: link.sheet,
      columns: Object.fromEntries(link.columns.map(({ role, header }) => [role, header])),
    };
    const {
      value: table,
      problem,
      version,
    } = cachedDataFile(linkedUri(link).fsPath, JSON.stringify([kind, choices, facts]), bytes =>
      readTable({ bytes, ...choices }, shapeOf(kind, facts)),
    );
    const problems = !table
      ? [problem!]
      : table.records.length + table.problems.length > 0
        ? table.problems
        : [
            {
              severity: 'warning',
              code: 'data/no-rows',
              message: t`The table gives no ${kind}. Check that it is the right file and column.`,
            } as const,
          ];
    const findingOf = (found: DataProblem): Finding => onLink(link, inSheet(found, table?.sheet));
    return {
      link,
      records: table?.records ?? [],
      rows: table?.rows ?? 0,
      version,
      findings: problems.map(findingOf),
      findingOf,
    };
  });
}

/** Returns a finding that underlines the link, with the table's row as its related location. */
export function onLink(link: ast.Link, { severity, code, message, row }: DataProblem): Finding {
  const place = row === undefined ? link.path : `${link.path}:${row}`;
  return {
    severity,
    code,
    message: `${place}: ${message}`,
    node: link,
    property: 'path',
    related: { uri: linkedUri(link), line: row ?? 1 },
  };
}

export function hasErrors(findings: Finding[]): boolean {
  return findings.some(finding => finding.severity === 'error');
}
