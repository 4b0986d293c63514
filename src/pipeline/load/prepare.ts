// Checks everything that must hold before a solve starts, for any front end.
import { t } from '@vscode/l10n';
import { savedPathOf } from '../../language/timetables/file-names.js';
import { PROOFS_OF_INFEASIBILITY } from '../../model/checking/obstacles.js';
import { withCosts, type Costed } from './costing.js';
import { fileError, isError, type Diagnostic } from './diagnostics.js';
import { earlierPlacements, type EarlierPlacements } from './starting-timetables.js';
import type { Loaded, Project, Workspace } from './project.js';
import { objectionToWriting } from '../output/timetable-file.js';

export interface Prepared extends EarlierPlacements {
  project: Costed;
  /** The path to write the timetable to. */
  target: string;
  /**
   * Errors that prove the semester infeasible by counting alone. The solver still runs, to find the
   * statements to blame.
   */
  obstacles: Diagnostic[];
}

const MOST_DISCIPLINES = 3000;

/**
 * Whether the solver can trace an error to a set of statements. It cannot for a discipline with no
 * meeting pattern, which is infeasible by itself.
 */
function canBeExplained({ code }: Diagnostic): boolean {
  return PROOFS_OF_INFEASIBILITY.includes(code) && code !== 'discipline/no-legal-week';
}

export async function prepare(
  workspace: Workspace,
  file: string,
  writing?: { to?: string },
): Promise<Loaded<Prepared>> {
  const { value, diagnostics } = await workspace.project(file, canBeExplained);
  if (!value) return { diagnostics };
  const excess = excessOf(value);
  if (excess) return { diagnostics: [excess] };
  const project = withCosts(value, diagnostics);
  const target = writing?.to ?? savedPathOf(project.file);
  const objection = writing && objectionToWriting(workspace, project, target);
  if (objection) return { diagnostics: [objection] };
  const earlier = earlierPlacements(workspace, project, target);
  return earlier.value
    ? {
        value: { ...earlier.value, project, target, obstacles: diagnostics.filter(isError) },
        diagnostics: project.warnings,
      }
    : { diagnostics: earlier.diagnostics };
}

export function excessOf({ file, semester: { disciplines } }: Project): Diagnostic | undefined {
  if (disciplines.length <= MOST_DISCIPLINES) return undefined;
  const message = t`The semester has ${disciplines.length} disciplines, and the most that can be solved is ${MOST_DISCIPLINES}. Split it into groups of courses that share no students.`;
  return fileError(file, 'semester/too-large', message);
}
