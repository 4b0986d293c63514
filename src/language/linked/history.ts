import { t } from '@vscode/l10n';
import { Curriculum } from '../../history/prerequisites/curriculum.js';
import { cyclesIn } from '../../history/prerequisites/cycles.js';
import type { Records } from '../../history/forecast/past.js';
import { historyOf } from '../../history/history.js';
import { joinerOf } from '../../history/join.js';
import { DEFAULT_ALPHA } from '../../history/pair-costs.js';
import type { DataProblem } from '../../tables/problem.js';
import { DEFAULT_ACTIVE, rosterOf, type RosterOptions } from '../../history/roster.js';
import { parseTerm, yearBefore } from '../../tables/term.js';
import { sum } from '../../model/common/collections.js';
import { normalCode, type Semester } from '../../model/semester.js';
import { error, type Finding } from '../validation/finding.js';
import * as ast from '../generated/ast.js';
import { numberOf } from '../parsing/lexing.js';
import { remember } from './file-cache.js';
import type { LinkedCosts } from './linked-costs.js';
import { hasErrors, linkedTables, linkedUri, type LinkedTable } from './links.js';

export function linkHistory(node: ast.History, semester: Semester): LinkedCosts {
  const enrolments = [...linkedTables(node, 'enrolments'), ...linkedTables(node, 'approvals')];
  const students = linkedTables(node, 'students');
  const prerequisites = linkedTables(node, 'prerequisites');
  const equivalences = linkedTables(node, 'equivalences');
  const disciplines = linkedTables(node, 'disciplines');
  const classes = linkedTables(node, 'classes');
  const findings = [enrolments, students, prerequisites, equivalences, disciplines, classes]
    .flat()
    .flatMap(table => table.findings);
  if (semester.name === '' && !node.clauses.some(ast.isReferenceTerm)) {
    const message = t`The history needs to know which period to count students in. Name the semester, as in "semester 2016.2", or add "reference 2015.2" here.`;
    findings.push(error('history/no-reference', message, { node, keyword: 'history' }));
  }
  const options = rosterOptionsFrom(node, semester);
  if (!options || enrolments.length === 0 || hasErrors(findings)) return { findings };

  const joinable = [...enrolments, ...classes, ...(classes.length > 0 ? disciplines : [])];
  const joined = derived('joined', joinable, () => {
    const join = joinerOf(recordsOf(classes), recordsOf(disciplines));
    return enrolments.map(table => join(table.records));
  });
  const roster = derived(JSON.stringify(options), [...joinable, ...students], () =>
    rosterOf(
      joined.map(table => table.records),
      recordsOf(students),
      options,
    ),
  );
  const cycles = derived('cycles', prerequisites, () =>
    cyclesIn(recordsOf(prerequisites)).map(({ rule, problem }) => ({
      problem,
      table: prerequisites.findIndex(table => table.records.includes(rule)),
    })),
  );
  findings.push(
    ...enrolments.flatMap(({ findingOf }, index) =>
      [...joined[index].problems, ...roster.problems[index]].map(findingOf),
    ),
    ...cycles.map(({ problem, table }) => prerequisites[table].findingOf(problem)),
  );
  if (hasErrors(findings)) return { findings };

  const alpha = node.clauses.find(ast.isAlpha);
  const rules = [...prerequisites, ...equivalences];
  const curriculum = derived(
    `curriculum ${prerequisites.length}`,
    rules,
    () => new Curriculum(recordsOf(prerequisites), recordsOf(equivalences)),
  );
  const records = derived(
    `records ${prerequisites.length} ${JSON.stringify(options)}`,
    [...joinable, ...students, ...rules],
    (): Records => ({
      enrolments: joined.map(table => table.records),
      students: recordsOf(students),
      hasStudentsTable: students.length > 0,
      curriculum,
      options,
    }),
  );
  const source = historyOf(semester, {
    records,
    roster,
    rows: sum(enrolments.map(table => table.rows)),
    term: parseTerm(semester.name),
    wantsForecast: node.clauses.some(ast.isForecast),
    alpha: alpha ? numberOf(alpha.value) : DEFAULT_ALPHA,
    countOwner: node.clauses.some(ast.isCountOwner),
  });
  return {
    source,
    catalogue: derived(
      'catalogue',
      disciplines,
      () => new Set(recordsOf(disciplines).map(({ code }) => normalCode(code))),
    ),
    codes: () =>
      derived('codes', [...disciplines, ...joinable], () => {
        const entries = [
          ...[...roster.mentionedCodes].sort().map(code => ({ code, name: '' })),
          ...recordsOf(disciplines),
        ];
        return new Map(entries.map(entry => [normalCode(entry.code), entry]));
      }),
    findings: [
      ...findings,
      ...source.problems.map(problem => ({ ...problem, ...placeOf(problem, node) })),
    ],
  };
}

function placeOf({ code }: DataProblem, node: ast.History): Pick<Finding, 'node' | 'keyword'> {
  const clause = code.startsWith('forecast/') && node.clauses.find(ast.isForecast);
  return clause ? { node: clause } : { node, keyword: 'history' };
}

function recordsOf<T>(tables: LinkedTable<T>[]): T[] {
  return tables.flatMap(table => table.records);
}

/** Caches the result of `compute` until one of the tables changes. */
function derived<T>(what: string, tables: LinkedTable<unknown>[], compute: () => T): T {
  return remember(
    [what, ...tables.map(({ link }) => linkedUri(link).toString())].join(' '),
    tables.map(table => table.version).join(),
    compute,
  );
}

function rosterOptionsFrom(node: ast.History, semester: Semester): RosterOptions | undefined {
  const [declared, active] = [
    node.clauses.find(ast.isReferenceTerm),
    node.clauses.find(ast.isActive),
  ];
  const term = parseTerm(declared?.value ?? semester.name);
  if (term === undefined) return undefined;
  const mark = node.clauses.find(ast.isPassMark);
  return {
    passMark: mark && numberOf(mark.value),
    reference: declared ? term : yearBefore(term),
    active: active?.all ? 'all' : active?.value ? numberOf(active.value) : DEFAULT_ACTIVE,
    results: node.clauses
      .filter(ast.isResults)
      .flatMap(({ words, passed }) => words.map((word): [string, boolean] => [word, passed])),
  };
}
