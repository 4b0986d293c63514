import { AstUtils } from 'langium';
import type * as ast from '../../language/generated/ast.js';
import type { Placement } from '../../language/lowering/timetable.js';
import type { Report } from '../../report/report.js';
import { withCosts, type Costed } from '../load/costing.js';
import { isError } from '../load/diagnostics.js';
import type { Loaded, Workspace } from '../load/project.js';
import { score, type Certificate } from './score.js';
import { savedPathOf, importedPathOf } from '../../language/timetables/file-names.js';
import { changesBetween } from '../../report/changes.js';
import { formerTimetable } from './baseline-timetable.js';
import { basename, resolve } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';

/** A timetable file, with everything that was computed from it. */
export interface Scored extends Placement {
  project: Costed;
  report: Report;
  node: ast.Timetable;
  file: string;
  /** The files as they were when the timetable was read. */
  workspace: Workspace;
}

/** Loads and scores a timetable. If it loads, the diagnostics are broken rules and warnings. */
export async function scoreFile(
  workspace: Workspace,
  file: string,
  certificates: Certificate[] = [],
): Promise<Loaded<Scored>> {
  const { value, diagnostics } = await workspace.timetable(file);
  if (!value) return { diagnostics };
  const project = withCosts(value.project, diagnostics);
  const path = AstUtils.getDocument(value.node).uri.fsPath;
  const former = formerTimetable(workspace, project, path);
  const changes = former && {
    ...changesBetween(project.semester, former, value),
    since: basename(former.file),
  };
  return {
    value: {
      ...value,
      file: path,
      workspace,
      project,
      report: Object.assign(score(project, value, certificates), { changes }),
    },
    diagnostics: [...diagnostics.filter(isError), ...project.warnings],
  };
}

/** Like `scoreFile`, but given a semester's file, scores the timetable beside that file. */
export async function scoreFileOrBeside(
  workspace: Workspace,
  file: string,
  certificates: Certificate[] = [],
): Promise<Loaded<Scored>> {
  const own = await scoreFile(workspace, file, certificates);
  if (own.diagnostics[0]?.code !== 'timetable/none') return own;
  const beside = await timetableBeside(workspace, file);
  return beside ? scoreFile(workspace, beside, certificates) : own;
}

/**
 * Returns the path of a semester's saved timetable, or else of its imported timetable. The semester
 * must load without errors.
 */
export async function timetableBeside(
  workspace: Workspace,
  file: string,
): Promise<string | undefined> {
  const project = (await workspace.project(file)).value!;
  return [savedPathOf(project.file), importedPathOf(project.file)].find(
    path => path !== resolve(file) && exists(path),
  );
}
