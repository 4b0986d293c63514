// The second stage of the pipeline: computes a semester's costs.
import { t } from '@vscode/l10n';
import { hasAnythingToMinimise } from '../../model/checking/constraints.js';
import { NO_COSTS, withStatedCosts, type Costs } from '../../model/costs/costs.js';
import { fileWarning, type Diagnostic } from './diagnostics.js';
import type { Loaded, Project } from './project.js';

export interface Costed extends Project {
  costs: Costs;
  /** The warnings that the user should see about how the costs were derived. */
  warnings: Diagnostic[];
}

export function withCosts(project: Project, diagnostics: Diagnostic[]): Costed {
  const costs = withStatedCosts(project.history?.costs() ?? NO_COSTS, project.statedCosts);
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  if (!hasAnythingToMinimise(project.semester, costs)) {
    const cause = causeOfNoCosts(project);
    warnings.push(
      fileWarning(project.file, 'solve/nothing-optimised', t`Nothing was optimised: ${cause}`),
    );
  }
  return { ...project, costs, warnings };
}

function causeOfNoCosts({ history }: Project): string {
  if (!history)
    return t`the semester links no history. Add a history block, a "curriculum" line, a demand file or some cost lines to keep students' options open.`;
  return history.curriculum
    ? t`the curriculum has no two disciplines that one student would take. Check its codes, and the turmas' semesters.`
    : t`no student is eligible for two disciplines. Check the codes, the courses and the reference period.`;
}

export function costed({ value, diagnostics }: Loaded<Project>): Loaded<Costed> {
  const project = value && withCosts(value, diagnostics);
  return { value: project, diagnostics: project?.warnings ?? diagnostics };
}
