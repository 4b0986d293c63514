import { withCosts } from '../pipeline/costing.js';
import { isError } from '../pipeline/diagnostics.js';
import { Workspace } from '../pipeline/project.js';
import { score as reportOn } from '../pipeline/score.js';
import { historyNote } from './history-note.js';
import type { Answer } from './output.js';
import { figuresText, gridsText } from './tables.js';

export async function score(file: string): Promise<Answer> {
  const { value, diagnostics } = await new Workspace().timetable(file);
  if (!value) return { isFailure: true, diagnostics, json: { cost: null, realCost: null, lost: null, violations: [] } };
  const project = withCosts(value.project, diagnostics);
  const report = reportOn(project, value);
  return {
    isFailure: report.violations.length > 0,
    diagnostics: [...diagnostics.filter(isError), ...project.warnings],
    notes: [historyNote(project)],
    json: { ...report.figures, violations: report.violations, history: report.history ?? null },
    text: () => [...gridsText(report), ...figuresText(report)],
  };
}
