// The back-test. For each recent term, it hides the term, solves, and counts the real enrolments
// that each method would have blocked.
import { t } from '@vscode/l10n';
import { sizeErrorOf, TERMS_TESTED } from '../../history/forecast/class-sizes.js';
import { knownBefore, takingsOf } from '../../history/forecast/hindsight.js';
import { shiftTerm, termName, type Term } from '../../tables/term.js';
import type { Backtest } from '../../report/backtest.js';
import { lackOfHistory } from '../evaluate/class-sizes.js';
import { fileError } from '../load/diagnostics.js';
import { excessOf } from '../load/prepare.js';
import type { Loaded, Project } from '../load/project.js';
import { testTerm, type Searching } from './one-term.js';
import { platform } from '../../platform/platform.js';

export interface BacktestOptions extends Searching {
  terms?: number;
  /** Called before each term, with a progress message and the share of the work that is done. */
  onProgress?: (text: string, done: number) => void;
}

/** Runs the back-test. If cancelled, returns the terms that were finished. */
export async function backtest(
  project: Project,
  { terms: count = TERMS_TESTED, onProgress, ...searching }: BacktestOptions,
): Promise<Loaded<Backtest>> {
  const [input, forecaster] = [project.history?.input, project.history?.forecaster?.()];
  if (!input || !forecaster) return { diagnostics: [lackOfHistory(project)] };
  const excess = excessOf(project);
  if (excess) return { diagnostics: [excess] };

  const { past, horizon } = forecaster;
  const referenceOf = (term: Term): Term =>
    shiftTerm(input.records.options.reference, horizon.target, term);
  const testable = past.terms.slice(1).filter(term => referenceOf(term) >= past.terms[0]);
  if (testable.length === 0) {
    const message = t`No term before ${termName(horizon.target)} can be tested: each needs a table of "enrolments" that goes back a year before it. Link more terms.`;
    return { diagnostics: [fileError(project.file, 'backtest/too-little-history', message)] };
  }

  const found: Backtest = { terms: [], skipped: [], cancelled: false };
  const terms = testable.slice(-count);
  for (const [at, term] of terms.entries()) {
    onProgress?.(t`term ${termName(term)} (${at + 1} of ${terms.length})`, at / terms.length);
    // Yields, so that the progress message is sent and a cancellation can arrive.
    await platform().threads.afterPendingMessages();
    const known = knownBefore(input, horizon.target, term);
    const tested = await testTerm(project, known, takingsOf(forecaster, term), searching);
    if (searching.signal?.aborted) return { value: { ...found, cancelled: true }, diagnostics: [] };
    if (typeof tested === 'string') found.skipped.push({ term: termName(term), reason: tested });
    else found.terms.push(tested);
  }
  if (found.terms.length === 0) {
    const [{ term, reason }] = found.skipped;
    const message = t`${term} was not tested: ${reason} Check that this semester can be solved, and that its codes are those of the history.`;
    return { diagnostics: [fileError(project.file, 'backtest/no-timetable', message)] };
  }
  return { value: { ...found, sizeError: sizeErrorOf(forecaster) }, diagnostics: [] };
}
