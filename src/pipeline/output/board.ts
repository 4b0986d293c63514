// The board's report says how close to optimal the timetable is, so a timetable with no proved
// bound gets a short solve to find one.
import { boardPageOf } from '../../publish/board.js';
import type { DatedBacktest } from '../../report/backtest.js';
import { boardOf } from '../../report/board.js';
import type { Report } from '../../report/report.js';
import { earlierPlacements } from '../load/starting-timetables.js';
import { excessOf } from '../load/prepare.js';
import { score } from '../evaluate/score.js';
import type { Scored } from '../evaluate/score-file.js';
import { solve } from '../solve/solve.js';
import { worthOf } from '../evaluate/worth.js';

const MOST_SECONDS = 10;

export async function boardReportOf(scored: Scored, backtest?: DatedBacktest): Promise<string> {
  const report = await withProof(scored);
  return boardPageOf(boardOf(report, worthOf(scored), backtest));
}

async function withProof(scored: Scored): Promise<Report> {
  const { workspace, project, report, file } = scored;
  const canBeProved = report.hasCosts && report.violations.length === 0 && !excessOf(project);
  if (report.proved || !canBeProved) return report;
  const { result } = await solve(project, {
    ...earlierPlacements(workspace, project, file).value,
    seconds: Math.min(MOST_SECONDS, project.settings.seconds),
    ignoresMoves: true,
  });
  return result
    ? { ...score(project, scored, [result.certificate]), changes: report.changes }
    : report;
}
