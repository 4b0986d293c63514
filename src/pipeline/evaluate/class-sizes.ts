import { t } from '@vscode/l10n';
import type { RoomPlan } from '../../model/semester.js';
import { classSizesOf, type ClassSizes } from '../../report/class-sizes.js';
import { fileError, type Diagnostic } from '../load/diagnostics.js';
import type { Loaded, Project } from '../load/project.js';

export function lackOfHistory({ file }: Project): Diagnostic {
  const message = t`This needs the students' past enrolments. Link them, in place of any "demand" or "costs", as in: history { enrolments "data/matriculas.csv" }`;
  return fileError(file, 'forecast/no-history', message);
}

/** Returns the forecast class sizes. With `rooms`, each class is also checked against its room. */
export function classSizesFor(project: Project, rooms?: RoomPlan): Loaded<ClassSizes> {
  const forecaster = project.history?.forecaster?.();
  if (!forecaster) return { diagnostics: [lackOfHistory(project)] };
  const catalogue = project.catalogue?.();
  return { value: classSizesOf(forecaster, code => catalogue?.get(code), rooms), diagnostics: [] };
}
