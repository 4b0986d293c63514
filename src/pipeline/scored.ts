import { AstUtils } from 'langium';
import type * as ast from '../language/generated/ast.js';
import type { Placement } from '../language/lower-timetable.js';
import type { Report } from '../report/report.js';
import { withCosts, type Costed } from './costing.js';
import { isError } from './diagnostics.js';
import type { Loaded, Workspace } from './project.js';
import { score, type Certificate } from './score.js';

/** A timetable file, with all that was worked out from it. */
export interface Scored extends Placement {
  project: Costed;
  report: Report;
  node: ast.Timetable;
  file: string;
  /** The files as they stood when it was read. */
  workspace: Workspace;
}

/** The diagnostics of one that loads are the rules that it breaks, and the warnings. */
export async function scoreFile(
  workspace: Workspace,
  file: string,
  certificates: Certificate[] = [],
): Promise<Loaded<Scored>> {
  const { value, diagnostics } = await workspace.timetable(file);
  if (!value) return { diagnostics };
  const project = withCosts(value.project, diagnostics);
  return {
    value: {
      ...value,
      file: AstUtils.getDocument(value.node).uri.fsPath,
      workspace,
      project,
      report: score(project, value, certificates),
    },
    diagnostics: [...diagnostics.filter(isError), ...project.warnings],
  };
}
