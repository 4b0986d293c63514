// The anonymous file that replaces a history. It holds a student count and a cost for each pair of
// disciplines, and nothing about any individual student.
import { t } from '@vscode/l10n';
import * as v from 'valibot';
import { sum, unique } from '../model/common/collections.js';
import { listOf } from '../model/common/wording.js';
import { inDeclarationOrder, type PairCost } from '../model/costs/costs.js';
import { turmasOf, type Course, type Discipline, type Semester } from '../model/semester.js';
import type { CostSource, HistorySummary } from './cost-source.js';
import { decodeText } from '../tables/decode.js';
import { DataError, type DataProblem } from '../tables/problem.js';

const FORMAT = 'pahd-costs';
/**
 * File format versions. Version 2 is for costs that are shared among sections. Other costs are
 * still written as version 1, which older releases can read.
 */
const [PLAIN, WITH_SECTIONS] = [1, 2];

const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Marker = v.object({ format: v.literal(FORMAT), version: Count });
const Exported = v.object({
  version: Count,
  history: v.object({
    rows: Count,
    students: Count,
    reference: v.optional(v.string()),
    unmentionedCodes: v.array(v.string()),
    forecast: v.optional(
      v.object({ term: v.string(), students: Count, lacks: v.optional(v.string()) }),
    ),
  }),
  disciplines: v.record(v.string(), v.string()),
  pairs: v.array(
    v.object({
      a: v.string(),
      b: v.string(),
      students: Count,
      costs: v.record(v.string(), v.pipe(v.number(), v.gtValue(0), v.maxValue(1e9))),
    }),
  ),
});

export type ExportedCosts = v.InferOutput<typeof Exported>;

/**
 * Returns, as text, every property of a discipline that its costs depend on. If the text changes,
 * the discipline's exported costs are out of date.
 */
function basisOf(discipline: Discipline, version: number): string {
  const { code, turma, part, size, tiedTo } = discipline;
  const courses = unique(turmasOf(discipline).map(({ course }) => course.id)).sort();
  const facts = [`code ${code}`, `semester ${turma.semester}`, `offered to ${courses.join(' ')}`];
  if (part !== undefined) facts.push(`part ${part}`);
  if (tiedTo) facts.push(`with ${tiedTo.id}`);
  if (version >= WITH_SECTIONS && size !== undefined) facts.push(`size ${size}`);
  return facts.join(', ');
}

export function areEstimates(pairs: PairCost[]): boolean {
  return pairs.some(({ sure }) => sure);
}

export function isExportedCosts(bytes: Uint8Array): boolean {
  return decodeText(bytes.subarray(0, 200)).includes(`"${FORMAT}"`);
}

/** Returns the export as JSON, with one entry on each line so that git diffs are readable. */
export function exportedCostsText(
  semester: Semester,
  pairs: PairCost[],
  history: HistorySummary,
): string {
  const version = areEstimates(pairs) ? WITH_SECTIONS : PLAIN;
  const lines = (entries: string[]): string => entries.map(entry => `\n    ${entry}`).join(',');
  const disciplines = semester.disciplines.map(
    discipline =>
      `${JSON.stringify(discipline.id)}: ${JSON.stringify(basisOf(discipline, version))}`,
  );
  const entries = pairs.map(({ a, b, students, cost, shares, each, sure }) =>
    JSON.stringify({
      a: a.id,
      b: b.id,
      students: sure ? Math.round(cost / each!.weight) : students,
      costs: Object.fromEntries([...shares].map(([course, cost]) => [course.id, cost])),
    }),
  );
  const estimate = version === WITH_SECTIONS ? `\n  "estimate": true,` : '';
  return `{\n  "format": "${FORMAT}",\n  "version": ${version},${estimate}\n  "history": ${JSON.stringify(history)},\n  "disciplines": {${lines(disciplines)}\n  },\n  "pairs": [${lines(entries)}\n  ]\n}\n`;
}

export function readExportedCosts(bytes: Uint8Array): ExportedCosts {
  const refuse = (fact: string): DataError =>
    new DataError('data/not-costs', t`${fact} Make it again with "Export costs".`);
  let json: unknown;
  try {
    json = JSON.parse(decodeText(bytes));
  } catch {
    throw refuse(t`This is not a file of exported costs, or it is damaged.`);
  }
  if (!v.is(Marker, json)) throw refuse(t`This is not a file of exported costs.`);
  if (json.version > WITH_SECTIONS)
    throw new DataError(
      'data/newer-format',
      t`A later version of PAHD wrote this file. Update PAHD to read it.`,
    );
  const parsed = v.safeParse(Exported, json);
  if (!parsed.success)
    throw refuse(t`The entry ${v.getDotPath(parsed.issues[0]) ?? ''} is missing or damaged.`);
  const { pairs, disciplines } = parsed.output;
  const seen = new Set<string>();
  const odd = pairs.findIndex(
    ({ a, b }) =>
      a === b ||
      !(a in disciplines && b in disciplines) ||
      seen.size === seen.add([a, b].sort().join(' ')).size,
  );
  if (odd >= 0)
    throw refuse(
      t`The entry pairs.${odd} repeats a pair or names a discipline that the file does not list.`,
    );
  return parsed.output;
}

export function exportedCostsOf(semester: Semester, exported: ExportedCosts): CostSource {
  const byId = new Map(semester.disciplines.map(discipline => [discipline.id, discipline]));
  const outdated = semester.disciplines
    .filter(
      discipline => exported.disciplines[discipline.id] !== basisOf(discipline, exported.version),
    )
    .map(({ id }) => id);
  const message = t`The costs were exported before ${listOf(outdated)} took their present code, semester, courses, part or size, so theirs are missing or out of date. Export again from the history, or state them with "cost".`;
  const problems: DataProblem[] =
    outdated.length > 0 ? [{ severity: 'warning', code: 'history/outdated-costs', message }] : [];
  return {
    summary: exported.history,
    problems,
    costs: () => ({
      areEstimates: exported.version >= WITH_SECTIONS || undefined,
      pairs: inDeclarationOrder(
        exported.pairs.flatMap(({ students, costs, ...ids }): PairCost[] => {
          const [a, b] = [byId.get(ids.a), byId.get(ids.b)];
          if (!a || !b) return [];
          const shares = new Map<Course, number>();
          for (const [id, cost] of Object.entries(costs)) {
            const course =
              semester.courses.find(candidate => candidate.id === id) ?? a.turma.course;
            shares.set(course, (shares.get(course) ?? 0) + cost);
          }
          return [{ a, b, students, cost: sum(shares.values()), shares }];
        }),
      ),
    }),
  };
}
