import { t } from '@vscode/l10n';
import { resultKey } from '../../../history/outcome.js';
import { shapeOf } from '../../../history/records/kinds.js';
import { listOf } from '../../../model/common/wording.js';
import { isMissing } from '../../workspace/file-system.js';
import { error, warning, type Finding } from '../finding.js';
import * as ast from '../../generated/ast.js';
import { declarationsIn } from '../../scoping/imports.js';
import { linkedUri, linksOf } from '../../linked/links.js';
import type { SemesterView } from '../../workspace/semesters.js';
import { keywordOf, locationOf, repeatsIn, whereIs } from '../duplicates.js';

export function historyMustLinkEnrolments(node: ast.History): Finding[] {
  if (linksOf(node, 'enrolments', 'approvals').length > 0) return [];
  return [
    error(
      'history/no-enrolments',
      t`The history links no enrolments. Add a line such as: enrolments "data/matriculas.csv"`,
      { node, keyword: 'history' },
    ),
  ];
}

export function linkedFileMustExist(node: ast.Link): Finding[] {
  if (!isMissing(linkedUri(node))) return [];
  return [
    error(
      'file/missing',
      t`There is no file "${node.path}". Put it there, or correct the path, which starts from this file's folder.`,
      { node, property: 'path' },
    ),
  ];
}

export function namedColumnsMustHaveKnownRoles(link: ast.Link): Finding[] {
  const owner = link.$container;
  if (ast.isExportedCosts(owner)) {
    return link.sheet !== undefined || link.columns.length > 0
      ? [
          error(
            'link/not-a-table',
            t`Exported costs have no sheets or columns. Give only the file's name.`,
            { node: link },
          ),
        ]
      : [];
  }
  const roles = Object.keys(shapeOf(owner.kind).columns);
  return [
    ...link.columns
      .filter(({ role }) => !roles.includes(role))
      .map(node =>
        error(
          'link/unknown-role',
          t`A table of ${owner.kind} has no "${node.role}" column to name. Use ${listOf(roles, 'or')}.`,
          { node, property: 'role' },
        ),
      ),
    ...repeatsIn(link.columns, ({ role }) => role).map(([node]) =>
      error('clause/duplicate', t`The ${node.role} column is already named. Keep only one.`, {
        node,
        property: 'role',
      }),
    ),
  ];
}

const TABLES_THAT_TAKE = {
  Commas: ['prerequisites', 'equivalences', 'curriculum'],
  FilePeriod: ['enrolments', 'approvals', 'classes'],
  ForCourse: ['curriculum'],
};

export function linkClausesMustSuitTheTable({ clauses, $container: owner }: ast.Link): Finding[] {
  const kind = ast.isExportedCosts(owner) ? 'costs' : owner.kind;
  return clauses.flatMap(node => {
    const kinds = TABLES_THAT_TAKE[node.$type];
    if (kinds.includes(kind)) return [];
    return [
      error(
        'link/not-a-table',
        t`"${keywordOf(node)}" is only for ${listOf(kinds)}. Remove it here.`,
        { node },
      ),
    ];
  });
}

export function costsMustHaveOneSource({ documents }: SemesterView): Finding[] {
  return repeatsIn(declarationsIn(documents, ast.isCostSource), () => 'any').map(([node, first]) =>
    error(
      'history/two-sources',
      t`The costs already have a source, ${whereIs(first, node)}. Keep one of "history", "demand" and "costs".`,
      { node, related: locationOf(first) },
    ),
  );
}

export function statedCostMustNameTwoDisciplines(node: ast.StatedCost): Finding[] {
  if (!node.a.discipline.ref || node.a.discipline.ref !== node.b.discipline.ref) return [];
  return [
    error(
      'cost/same-discipline',
      t`A cost is for the clash of two different disciplines. Change one of them.`,
      { node: node.b },
    ),
  ];
}

export function pairMustHaveOneStatedCost({ documents }: SemesterView): Finding[] {
  const keyOf = ({ a, b }: ast.StatedCost): string =>
    [a, b]
      .map(({ turma, discipline }) => `${turma.$refText}.${discipline.$refText}`)
      .sort()
      .join();
  return repeatsIn(declarationsIn(documents, ast.isStatedCost), keyOf).map(([node, first]) =>
    error(
      'cost/duplicate',
      t`This pair already has a cost, ${whereIs(first, node)}. Keep only one.`,
      { node, related: locationOf(first) },
    ),
  );
}

export function resultMustHaveOneMeaning(history: ast.History): Finding[] {
  const meanings = history.clauses
    .filter(ast.isResults)
    .flatMap(node => node.words.map((word, index) => ({ word, node, index })));
  return repeatsIn(meanings, ({ word }) => resultKey(word)).map(([{ word, node, index }]) =>
    error(
      'history/repeated-result',
      t`The result "${word}" already has a meaning. Keep only one.`,
      { node, property: 'words', index },
    ),
  );
}

export function linkedTablesMustBeSound({ linked }: SemesterView): Finding[] {
  return linked?.findings ?? [];
}

export function codesShouldBeInTheHistory({ lowered, linked }: SemesterView): Finding[] {
  const unmentioned = new Set(linked?.source?.summary?.unmentionedCodes);
  return (lowered?.semester.disciplines ?? [])
    .filter(({ code }) => unmentioned.has(code))
    .map(discipline => {
      const node = lowered!.nodeOf.get(discipline) as ast.Discipline;
      const clause = node.clauses.find(ast.isCode);
      const message = t`The linked tables never mention the code ${discipline.code}. ${
        linked!.catalogue?.has(discipline.code)
          ? t`It is in the catalogue, so it may be new; if it replaces another code, link "equivalences".`
          : t`Unless the discipline is new, correct its "code".`
      }`;
      return warning(
        'history/unmentioned-code',
        message,
        clause ? { node: clause, property: 'value' } : { node },
      );
    });
}
