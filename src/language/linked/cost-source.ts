// From `history`, `demand` or `costs` to a source of costs, and from the problems in its files to findings on its links.
import type { CostSource } from '../../history/cost-source.js';
import { demandOf, surveyOf } from '../../history/demand.js';
import { exportedCostsOf, readExportedCosts } from '../../history/exported-costs.js';
import type { CatalogueEntry } from '../../history/records/curriculum.js';
import type { Semester } from '../../model/semester.js';
import { isMissing } from '../file-system.js';
import type { Finding } from '../finding.js';
import * as ast from '../generated/ast.js';
import { cachedDataFile, remember } from './file-cache.js';
import { linkHistory } from './history.js';
import { hasErrors, linkedTables, linkedUri, linksOf, onLink } from './links.js';

export interface LinkedCosts {
  /** Absent if anything needed is missing or in error. */
  source?: CostSource;
  /** The codes of the `disciplines` tables. */
  catalogue?: Set<string>;
  /** Every code that the tables know, by its normal form, with its name where the catalogue has one. */
  codes?: () => Map<string, CatalogueEntry>;
  findings: Finding[];
}

export function linkCosts(node: ast.CostSource, semester: Semester): LinkedCosts {
  // A missing file has its own check.
  if (linksOf(node).some(link => isMissing(linkedUri(link)))) return { findings: [] };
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
