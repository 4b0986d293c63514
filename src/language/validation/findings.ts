// Runs the checks that a file is ready for, and decides which file shows a finding that involves
// several files.
import { t } from '@vscode/l10n';
import { AstUtils, UriUtils, type AstNode, type LangiumDocument } from 'langium';
import { getOrCreate } from '../../model/common/collections.js';
import { isMissing, whyUnreadable } from '../workspace/file-system.js';
import { error, type Finding } from './finding.js';
import * as ast from '../generated/ast.js';
import { declarationsIn, fileOf, importedUri, nodesOf } from '../scoping/imports.js';
import type { Semesters, SemesterView } from '../workspace/semesters.js';
import {
  LOCAL_CHECKS,
  SCHEDULING_CHECKS,
  SEMESTER_CHECKS,
  TIMETABLE_CHECKS,
  WEEK_CHECKS,
  WHOLE_NODE_CHECKS,
  WHOLE_SEMESTER_CHECKS,
  type NodeChecks,
} from './checks.js';
import { doubtsAbout, isInDamagedText, lacksWords } from './damage.js';
import { locationOf } from './duplicates.js';

export function findingsIn(semesters: Semesters, document: LangiumDocument): Finding[] {
  return allFindingsIn(semesters, document).filter(finding => !isInDamagedText(finding));
}

function allFindingsIn(semesters: Semesters, document: LangiumDocument): Finding[] {
  const file = fileOf(document);
  const findings = [
    ...file.imports.flatMap(node => importMustBeFound(semesters, node)),
    ...run(LOCAL_CHECKS, file, undefined),
  ];
  const view = semesters.viewFrom(document);
  if (!view.hasAllImports) return findings;
  const [week] = declarationsIn(view.documents, ast.isWeek);
  return [
    ...findings,
    ...unknownNames(document, doubtsAbout(semesters.visibleFrom(document))),
    ...(view.lowered && !isInDamagedText({ node: week })
      ? run(WEEK_CHECKS, file, view.lowered.semester.week)
      : []),
    ...(lacksWords(view.documents) ? [] : run(WHOLE_NODE_CHECKS, file, undefined)),
    ...semesterFindings(view).flatMap(finding => asSeenFrom(semesters, document, finding)),
    ...(view.lowered && hasSoundWeek(view) && !lacksWords([document])
      ? run(TIMETABLE_CHECKS, file, view.lowered)
      : []),
  ];
}

function run<Context>(checks: NodeChecks<Context>, root: AstNode, context: Context): Finding[] {
  const byType = checks as Record<
    string,
    ((node: AstNode, context: Context) => Finding[])[] | undefined
  >;
  return nodesOf(root).flatMap(
    node => byType[node.$type]?.flatMap(check => check(node, context)) ?? [],
  );
}

function importMustBeFound(semesters: Semesters, node: ast.Import): Finding[] {
  if (semesters.importedBy(node)) return [];
  const [uri, place] = [importedUri(node), { node, property: 'path' }];
  if (!uri)
    return [
      error(
        'import/not-pahd',
        t`"${node.path}" is not a .pahd file. Import only .pahd files; tables are linked in the history block.`,
        place,
      ),
    ];
  if (!isMissing(uri))
    return [error('file/unreadable', `${node.path}: ${whyUnreadable(uri)}`, place)];
  return [
    error(
      'file/missing',
      t`There is no file "${node.path}". Create it, or correct the path, which starts from this file's folder.`,
      place,
    ),
  ];
}

function unknownNames(
  document: LangiumDocument,
  isInDoubt: (type: string, name: string) => boolean,
): Finding[] {
  return document.references.flatMap(({ error: failure, $refText }) => {
    if (!failure || isInDoubt(ast.reflection.getReferenceType(failure.info), $refText)) return [];
    const { container: node, property, index } = failure.info;
    const followsFromTheTurma =
      property === 'discipline' && ast.isDisciplineReference(node) && !node.turma.ref;
    return followsFromTheTurma
      ? []
      : [error('name/unknown', failure.message, { node, property, index })];
  });
}

function hasSoundWeek(view: SemesterView): boolean {
  const weeks = declarationsIn(view.documents, ast.isWeek);
  if (!view.lowered || weeks.length !== 1 || lacksWords(view.documents)) return false;
  const { week } = view.lowered.semester;
  const findings = [...run(LOCAL_CHECKS, weeks[0], undefined), ...run(WEEK_CHECKS, weeks[0], week)];
  return (
    week.slots.length === weeks[0].slots.length &&
    findings.every(finding => finding.severity !== 'error')
  );
}

const known = new WeakMap<SemesterView, Finding[]>();

function semesterFindings(view: SemesterView): Finding[] {
  return getOrCreate(known, view, () =>
    [
      ...SEMESTER_CHECKS,
      ...(lacksWords(view.documents) ? [] : WHOLE_SEMESTER_CHECKS),
      ...(hasSoundWeek(view) ? SCHEDULING_CHECKS : []),
    ]
      .flatMap(check => check(view))
      .filter(finding => !isInDamagedText(finding)),
  );
}

/**
 * Returns the finding as `document` should show it, if at all. A file shows the problems in its own
 * text and, on an import, the problems that arise only when its imports are combined.
 */
function asSeenFrom(semesters: Semesters, document: LangiumDocument, finding: Finding): Finding[] {
  const home = AstUtils.getDocument(finding.node);
  if (home === document) return [finding];
  const view = semesters.viewFrom(document);
  const showsIt = (other: LangiumDocument): boolean =>
    semesterFindings(semesters.viewFrom(other)).some(
      ({ node, code }) => node === finding.node && code === finding.code,
    );
  const smallerViews = view.documents.filter(other => semesters.viewFrom(other) !== view);
  if (view.root !== document || showsIt(home) || smallerViews.some(showsIt)) return [];
  const node = fileOf(document).imports.find(candidate =>
    semesters.visibleFrom(semesters.importedBy(candidate)!).includes(home),
  )!;
  const related = locationOf(finding.node);
  return [
    {
      ...finding,
      message: `${UriUtils.basename(home.uri)}:${related.line}: ${finding.message}`,
      node,
      property: 'path',
      index: undefined,
      keyword: undefined,
      related,
    },
  ];
}
