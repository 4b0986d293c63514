import { t } from '@vscode/l10n';
import { areEstimates } from '../../history/exported-costs.js';
import { decimal } from '../../model/common/wording.js';
import { roundCost } from '../../model/costs/costs.js';
import { costed } from '../../pipeline/load/costing.js';
import { Workspace } from '../../pipeline/load/project.js';
import { exportCosts } from '../../pipeline/setup/export-costs.js';
import { detailsOn, historyNote } from '../printing/history-note.js';
import type { Answer } from '../output.js';
import { carryOut } from '../printing/plans.js';
import { aligned } from '../printing/tables.js';

export async function costs(file: string, out?: string): Promise<Answer> {
  const { value: project, diagnostics } = costed(await Workspace.forReading().project(file));
  if (!project) return { isFailure: true, diagnostics, json: { students: null, pairs: [] } };
  const curriculum = project.history?.curriculum;
  // A small alpha can make a positive cost round to zero. Such a cost is left unrounded.
  const pairs = project.costs.pairs.map(({ a, b, students, cost }) => ({
    a: a.id,
    b: b.id,
    students: curriculum ? null : students,
    cost: roundCost(cost) || cost,
  }));
  const estimate = project.costs.areEstimates ?? areEstimates(project.costs.pairs);
  const exported = out === undefined ? undefined : carryOut(exportCosts(project, out));
  return {
    isFailure: exported?.isFailure ?? false,
    diagnostics: [...diagnostics, ...(exported?.diagnostics ?? [])],
    notes: [
      historyNote(project),
      estimate && !exported && !curriculum
        ? t`Where students choose sections, a cost is shared among those by their seats, and is an estimate.`
        : undefined,
    ],
    details: () => detailsOn(project),
    json: {
      students: curriculum ? null : (project.history?.summary?.students ?? 0),
      pairs,
      estimate,
      history: project.history?.summary ?? null,
      curriculum,
      ...exported?.json,
    },
    text: () =>
      exported?.text?.() ??
      aligned([
        [
          t`Discipline`,
          t`Discipline`,
          ...(curriculum ? [t`Estimated cost`] : [t`Students`, t`Cost`]),
        ],
        ...pairs
          .toSorted((a, b) => b.cost - a.cost)
          .map(({ a, b, students, cost }) => [
            a,
            b,
            ...(students === null ? [] : [students]),
            decimal(cost, 2),
          ]),
      ]),
  };
}
