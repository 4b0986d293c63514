// Measures what meeting a wish would cost, by comparing the current timetable with a short solve in
// which the wish is a hard rule.
import { t } from '@vscode/l10n';
import { decimal, listOf } from '../../model/common/wording.js';
import { roundCost } from '../../model/costs/costs.js';
import { wishesOf, withWishAsRule } from '../../model/rules/wishes.js';
import type { Report } from '../../report/report.js';
import { score } from '../evaluate/score.js';
import type { Scored } from '../evaluate/score-file.js';
import { solve, type SolveOptions } from '../solve/solve.js';

const MOST_SECONDS = 10;

/** Returns a sentence on the cost. `wish` is an index into the semester's wishes. */
export async function whatItWouldCost(
  { project, report, timetable, rooms }: Pick<Scored, 'project' | 'report' | 'timetable' | 'rooms'>,
  wish: number,
  options: Pick<SolveOptions, 'signal'>,
): Promise<string> {
  const semester = withWishAsRule(project.semester, wishesOf(project.semester)[wish]);
  const seconds = Math.min(MOST_SECONDS, project.settings.seconds);
  const { status, result } = await solve(
    { ...project, semester },
    { ...options, seconds, saved: { timetable, rooms }, ignoresMoves: true },
  );
  if (status === 'infeasible') return t`It cannot be met: no timetable keeps it and every rule.`;
  if (!result) return t`No timetable that meets it was found in ${seconds} s; one may still exist.`;

  const exchange = exchangeText(report, score(project, result), wish);
  return status === 'optimal'
    ? exchange
    : `${exchange} ${t`That is the best found in ${seconds} s.`}`;
}

function exchangeText(now: Report, then: Report, wish: number): string {
  const onOthers = ({ unmet }: Report): number =>
    unmet.reduce((total, own) => total + (own.wish === wish ? 0 : own.penalty), 0);
  const signed = (change: number): string =>
    `${change < 0 ? '−' : '+'}${decimal(Math.abs(roundCost(Number(change.toFixed(2)))))}`;
  const others = onOthers(then) - onOthers(now);
  const changes = [
    ...(now.figures.lost === null
      ? []
      : [t`${signed(then.figures.lost! - now.figures.lost)} options lost`]),
    t`cost ${signed(then.figures.cost - now.figures.cost)}`,
    ...(Math.abs(others) > 1e-6 ? [t`${signed(others)} in the penalty of other wishes`] : []),
  ];
  return t`Meeting it: ${listOf(changes)}.`;
}
