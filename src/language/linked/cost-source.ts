// Turns `history`, `demand`, `costs` or `curriculum` into a source of costs, and reports the
// problems in the linked files as findings on their links.
import type { LangiumDocument } from 'langium';
import { demandOf, surveyOf } from '../../history/demand.js';
import { exportedCostsOf, readExportedCosts } from '../../history/exported-costs.js';
import type { Semester } from '../../model/semester.js';
import { isMissing } from '../workspace/file-system.js';
import * as ast from '../generated/ast.js';
import { cachedDataFile, remember } from './file-cache.js';
import { linkHistory } from './history.js';
import type { LinkedCosts } from './linked-costs.js';
import { hasErrors, linkedTables, linkedUri, linksOf, onLink } from './links.js';
import { declarationsIn } from '../scoping/imports.js';
import { linkCurricula } from './curriculum.js';

/**
 * Returns the semester's source of costs, or undefined if it declares none. A curriculum is used
 * only where there is no other source.
 */
export function linkCosts(
  documents: LangiumDocument[],
  semester: Semester,
): LinkedCosts | undefined {
  const [node] = declarationsIn(documents, ast.isCostSource);
  const curricula = declarationsIn(documents, ast.isCurriculum);
  const links = (node ? [node] : curricula).flatMap(source => linksOf(source));
  // A missing file has its own check.
  if (links.some(link => isMissing(linkedUri(link)))) return { findings: [] };
  if (!node) return curricula.length > 0 ? linkCurricula(curricula, semester) : undefined;
  if (ast.isHistory(node)) return linkHistory(node, semester);
  return ast.isDemand(node) ? linkDemand(node, semester) : linkExported(node, semester);
}

function linkDemand(node: ast.Demand, semester: Semester): LinkedCosts {
  const tables = linkedTables(node, 'demand');
  const findings = tables.flatMap(table => table.findings);
  if (hasErrors(findings)) return { findings };
  const survey = remember(
    `survey ${linkedUri(node.links[0]).toString()}`,
    tables.map(table => table.version).join(),
    () => surveyOf(tables.flatMap(table => table.records)),
  );
  const source = demandOf(semester, survey);
  return {
    source,
    codes: () => new Map([...survey.codes].map(code => [code, { code, name: '' }])),
    findings: [...findings, ...source.problems.map(problem => onLink(node.links[0], problem))],
  };
}

function linkExported({ link }: ast.ExportedCosts, semester: Semester): LinkedCosts {
  const { value, problem } = cachedDataFile(linkedUri(link).fsPath, 'costs', readExportedCosts);
  const source = value && exportedCostsOf(semester, value);
  return { source, findings: (source?.problems ?? [problem!]).map(found => onLink(link, found)) };
}
