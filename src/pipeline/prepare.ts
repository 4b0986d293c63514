// All that must hold before a solve starts, for any front end.
import { PROOFS_OF_INFEASIBILITY } from '../model/obstacles.js';
import { withCosts, type Costed } from './costing.js';
import { isError, type Diagnostic } from './diagnostics.js';
import { earlierPlacements, type EarlierPlacements } from './earlier.js';
import type { Loaded, Workspace } from './project.js';
import { objectionToWriting, timetablePathOf } from './timetable-file.js';

export interface Prepared extends EarlierPlacements {
  project: Costed;
  /** Where the timetable belongs. */
  target: string;
  /** What counting has already proved impossible. The solver still runs, to find the statements to blame. */
  obstacles: Diagnostic[];
}

/** A discipline with no legal week is impossible by itself: no set of statements is to blame. */
function canBeExplained({ code }: Diagnostic): boolean {
  return PROOFS_OF_INFEASIBILITY.includes(code) && code !== 'discipline/no-legal-week';
}

export async function prepare(workspace: Workspace, file: string, writing: { to?: string } | undefined): Promise<Loaded<Prepared>> {
  const { value, diagnostics } = await workspace.project(file, canBeExplained);
  if (!value) return { diagnostics };
  const project = withCosts(value, diagnostics);
  const target = writing?.to ?? timetablePathOf(project);
  const objection = writing && objectionToWriting(workspace, project, target);
  if (objection) return { diagnostics: [objection] };
  const earlier = earlierPlacements(workspace, project, target);
  return earlier.value ? { value: { ...earlier.value, project, target, obstacles: diagnostics.filter(isError) }, diagnostics: project.warnings } : { diagnostics: earlier.diagnostics };
}
