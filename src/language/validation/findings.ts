// Runs the checks that a file is ready for, and decides which file shows a finding that spans several.
import { AstUtils, UriUtils, type AstNode, type LangiumDocument } from 'langium';
import { getOrCreate } from '../../model/collections.js';
import { isFile } from '../file-system.js';
import { error, type Finding } from '../finding.js';
import * as ast from '../generated/ast.js';
import { declarationsIn, fileOf, importedUri } from '../imports.js';
import type { Semesters, SemesterView } from '../semesters.js';
import { LOCAL_CHECKS, SCHEDULING_CHECKS, SEMESTER_CHECKS, TIMETABLE_CHECKS, WEEK_CHECKS, type NodeChecks } from './checks.js';
import { locationOf } from './duplicates.js';

/** The document must have no syntax error. */
export function findingsIn(semesters: Semesters, document: LangiumDocument): Finding[] {
  const file = fileOf(document);
  const findings = [...file.imports.flatMap(node => importMustBeFound(semesters, node)), ...run(LOCAL_CHECKS, file, undefined)];
  if (!semesters.isWhole(document)) return findings;
  const view = semesters.viewFrom(document);
  return [
    ...findings,
    ...unknownNames(document),
    ...view.lowered ? run(WEEK_CHECKS, file, view.lowered.semester.week) : [],
    ...semesterFindings(view).flatMap(finding => asSeenFrom(semesters, document, finding)),
    ...view.lowered && hasSoundWeek(view) ? run(TIMETABLE_CHECKS, file, view.lowered) : [],
  ];
}

function run<Context>(checks: NodeChecks<Context>, root: AstNode, context: Context): Finding[] {
  const byType = checks as Record<string, ((node: AstNode, context: Context) => Finding[])[] | undefined>;
  return AstUtils.streamAst(root).toArray().flatMap(node => byType[node.$type]?.flatMap(check => check(node, context)) ?? []);
}

function importMustBeFound(semesters: Semesters, node: ast.Import): Finding[] {
  if (semesters.importedBy(node)) return [];
  const [uri, place] = [importedUri(node), { node, property: 'path' }];
  if (!uri) return [error('import/not-pahd', `"${node.path}" is not a .pahd file. Import only .pahd files; tables are linked in the history block.`, place)];
  if (isFile(uri)) return [error('file/unreadable', `"${node.path}" cannot be read. Check its permissions.`, place)];
  return [error('file/missing', `There is no file "${node.path}". Create it, or correct the path, which starts from this file's folder.`, place)];
}

function unknownNames(document: LangiumDocument): Finding[] {
  return document.references.flatMap(({ error: failure }) => {
    if (!failure) return [];
    const { container: node, property, index } = failure.info;
    const followsFromTheTurma = property === 'discipline' && ast.isDisciplineReference(node) && !node.turma.ref;
    return followsFromTheTurma ? [] : [error('name/unknown', failure.message, { node, property, index })];
  });
}

function hasSoundWeek(view: SemesterView): boolean {
  const weeks = declarationsIn(view.documents, ast.isWeek);
  if (!view.lowered || weeks.length !== 1) return false;
  const { week } = view.lowered.semester;
  const findings = [...run(LOCAL_CHECKS, weeks[0], undefined), ...run(WEEK_CHECKS, weeks[0], week)];
  return week.slots.length === weeks[0].slots.length && findings.every(finding => finding.severity !== 'error');
}

const known = new WeakMap<SemesterView, Finding[]>();

function semesterFindings(view: SemesterView): Finding[] {
  return getOrCreate(known, view, () => [...SEMESTER_CHECKS, ...hasSoundWeek(view) ? SCHEDULING_CHECKS : []].flatMap(check => check(view)));
}

/** A file shows what is wrong with its own text and, on an import, what goes wrong only when its imports meet. */
function asSeenFrom(semesters: Semesters, document: LangiumDocument, finding: Finding): Finding[] {
  const home = AstUtils.getDocument(finding.node);
  if (home === document) return [finding];
  const view = semesters.viewFrom(document);
  const showsIt = (other: LangiumDocument): boolean => semesterFindings(semesters.viewFrom(other)).some(({ node, code }) => node === finding.node && code === finding.code);
  const smallerViews = view.documents.filter(other => semesters.viewFrom(other) !== view);
  if (view.root !== document || showsIt(home) || smallerViews.some(showsIt)) return [];
  const node = fileOf(document).imports.find(candidate => semesters.visibleFrom(semesters.importedBy(candidate)!).includes(home))!;
  const related = locationOf(finding.node);
  return [{ ...finding, message: `${UriUtils.basename(home.uri)}:${related.line}: ${finding.message}`, node, property: 'path', index: undefined, keyword: undefined, related }];
}
