import { t } from '@vscode/l10n';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { exportedCostsText, isExportedCosts } from '../../history/exported-costs.js';
import { stringLiteral } from '../../language/parsing/lexing.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import { fileError } from '../diagnostics.js';
import type { Project } from '../project.js';
import { pathFrom, refusal, type Plan } from './plan.js';

/** Stated costs stay in the semester's own text, so they are not exported. */
export function exportCosts(
  { file, semester, history }: Project,
  out = file.replace(/\.pahd$/, '.costs.json'),
): Plan {
  const path = resolve(out);
  const costs = history?.costs();
  if (!history || !costs?.groups)
    return refusal(
      fileError(
        file,
        'export/no-history',
        t`There are no student records to export costs from. Link a "history" or a "demand" file first.`,
      ),
    );
  if (existsSync(path) && !readDataFile(path, isExportedCosts).value) {
    return refusal(
      fileError(
        path,
        'file/would-overwrite',
        t`This file holds something other than exported costs, which would be lost. Rename it, or write to another file.`,
      ),
    );
  }
  return {
    files: [{ path, text: exportedCostsText(semester, costs.pairs, history.summary) }],
    diagnostics: [],
    notes: [
      t`To solve without the student records, write costs ${stringLiteral(pathFrom(file, path))} in place of the history. That gives the same costs and the same best timetable, but not the options lost or the real cost.`,
    ],
  };
}
