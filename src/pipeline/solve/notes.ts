// Why a solve has no timetable, or why its timetable is not proved the best, and what to do about
// it.
import { t } from '@vscode/l10n';
import { decimal, listOf } from '../../model/common/wording.js';
import type { Report } from '../../report/report.js';
import { savingText } from '../../report/texts/sentences.js';
import { ADVICE } from '../../solver/parameters/solving.js';
import type { Outcome } from '../../solver/workers/run.js';

export function wasImproving({ improvedAt = 0, seconds }: Outcome): boolean {
  return improvedAt > ADVICE.stillImprovingAfter * seconds;
}

export function noteOnNoTimetable(
  outcome: Outcome,
  limit: number,
  culprits: string[],
  isSample?: boolean,
): string {
  if (culprits.length > 0)
    return t`No timetable exists, because these cannot all hold: ${listOf(culprits, 'and', 12)}. Change one of them.`;

  const cause = causeOf(outcome, limit);
  const longer = `solve { time ${Math.ceil(limit) * ADVICE.longerTimeFactor} }`;
  const finding =
    outcome.status === 'infeasible'
      ? t`No timetable keeps all the rules: that is proved. ${cause} before the cause was found.`
      : outcome.ending === 'finished'
        ? t`No timetable was found; one may still exist.`
        : t`${cause} before a timetable was found; one may still exist.`;
  const remedy = outcome.ending === 'out of time' ? [t`To go on for longer, write: ${longer}`] : [];
  return [finding, ...(isSample ? [noteOnSample()] : []), ...remedy].join(' ');
}

/** Returns the note on a timetable that is not proved the best. */
export function noteOnTimetable(
  outcome: Outcome,
  limit: number,
  report: Report,
  isSample?: boolean,
): string {
  const cutShort = t`${causeOf(outcome, limit)} before this timetable was proved the best.`;
  const sentences = outcome.ending === 'finished' ? [] : [cutShort];
  if (isSample) sentences.push(noteOnSample());
  else if (outcome.isProvisional) sentences.push(t`One with fewer overflows or moves may exist.`);
  else if (outcome.ending === 'finished')
    sentences.push(t`The best choice of sections for this timetable could not be proved.`);
  if (report.proved!.bound > 0) sentences.push(savingText(report));
  if (outcome.ending !== 'finished') sentences.push(trendOf(outcome));
  return sentences.join(' ');
}

function causeOf({ ending, failure }: Outcome, limit: number): string {
  if (ending === 'cancelled') return t`Cancelled`;
  return ending === 'failed'
    ? t`The solver stopped (${failure!})`
    : t`The time limit of ${limit} s ran out`;
}

function trendOf(outcome: Outcome): string {
  if (outcome.improvedAt === undefined)
    return t`The search had barely begun, so this is the timetable that you had.`;
  if (wasImproving(outcome)) return t`The search was still improving, so more time may help.`;
  const idle = decimal(outcome.seconds - (outcome.improvedAt ?? 0), outcome.seconds < 10 ? 1 : 0);
  return t`It found nothing better in its last ${idle} s, so more time is unlikely to change much.`;
}

function noteOnSample(): string {
  return t`The disciplines have so many legal weeks that only a sample was tried, which proves nothing. For a proof, declare slots, lower "span", or give them fewer shifts.`;
}
