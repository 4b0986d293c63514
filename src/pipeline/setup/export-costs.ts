import { t } from '@vscode/l10n';
import { areEstimates, exportedCostsText, isExportedCosts } from '../../history/exported-costs.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import { stringLiteral } from '../../language/parsing/lexing.js';
import { plural } from '../../model/common/wording.js';
import { isTooFew, SMALLEST_GROUP } from '../../report/anonymity.js';
import { fileError } from '../load/diagnostics.js';
import type { Project } from '../load/project.js';
import { pathFrom, refusal, type Plan } from './plan.js';
import { resolve } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';

/** Plans the export of anonymous costs. Stated costs are left out: they stay in the semester. */
export function exportCosts(
  { file, semester, history }: Project,
  out = file.replace(/\.pahd$/, '.costs.json'),
): Plan {
  const path = resolve(out);
  const costs = history?.costs();
  if (!history?.summary || !costs?.groups)
    return refusal(
      fileError(
        file,
        'export/no-history',
        t`There are no student records to export costs from. Link a "history" or a "demand" file first.`,
      ),
    );
  if (exists(path) && !readDataFile(path, isExportedCosts).value) {
    return refusal(
      fileError(
        path,
        'file/would-overwrite',
        t`This file holds something other than exported costs, which would be lost. Rename it, or write to another file.`,
      ),
    );
  }
  const link = stringLiteral(pathFrom(file, path));
  const small = costs.pairs.filter(({ students }) => isTooFew(students)).length;
  return {
    files: [{ path, text: exportedCostsText(semester, costs.pairs, history.summary) }],
    diagnostics: [],
    notes: [
      areEstimates(costs.pairs)
        ? t`To solve without the student records, write costs ${link} in place of the history. With no students to choose sections, each cost is shared among sections by their seats: it is an estimate, and the best timetable may differ.`
        : t`To solve without the student records, write costs ${link} in place of the history. That gives the same costs and the same best timetable, but not the options lost or the real cost.`,
      ...(small > 0
        ? [
            t`It names nobody, but it counts fewer than ${SMALLEST_GROUP} students in ${plural(small, t`pair`, t`pairs`)}. Share it with colleagues, and do not publish it.`,
          ]
        : []),
    ],
  };
}
