// Infers periods for a sheet that gives clock times.
import { ascending } from '../../model/common/collections.js';
import { partOfDay, type Period } from '../../model/time/week.js';
import { MIDNIGHT } from '../when/clocks.js';
import type { Meeting } from '../when/meeting.js';
import { evenShares, type FoundPeriods } from './class-hours.js';

const ASSUMED_LESSON = 120;
/** In minutes. A longer gap between lessons is a period of its own. */
const LONGEST_PAUSE = 30;
const USUAL_CLASS_HOURS = [60, 55, 50, 45];

/** Cuts the day wherever a lesson starts or ends, so that every lesson fills whole periods. */
export function periodsOfClock(meetings: Meeting[]): FoundPeriods {
  const starts = ascending(meetings.map(({ start }) => start!));
  const assumedEnd = (start: number): number =>
    Math.min(start + ASSUMED_LESSON, starts.find(later => later > start) ?? MIDNIGHT);
  const lessons = meetings.map(({ start, end }) => ({
    start: start!,
    end: end ?? assumedEnd(start!),
  }));
  const ends = new Set(lessons.map(({ end }) => end));
  const edges = ascending([...starts, ...ends]);
  const stretches = edges.slice(1).map((end, at) => ({ start: edges[at], end }));

  const isPeriod = ({ start, end }: Period, at: number): boolean => {
    if (starts.includes(start) || ends.has(end)) return true;
    if (end - start <= LONGEST_PAUSE) return false;
    const isWithinAShift = partOfDay(stretches[at - 1]) === partOfDay(stretches[at + 1]);
    return isWithinAShift || lessons.some(lesson => lesson.start <= start && end <= lesson.end);
  };
  return {
    periods: evenedOut(stretches.filter(isPeriod)),
    isAssumed: meetings.some(({ end }) => end === undefined),
  };
}

/** Splits long periods, if that makes all the periods about equally long. */
function evenedOut(periods: Period[]): Period[] {
  const lengths = periods.map(({ start, end }) => end - start);
  const divides = (unit: number): boolean =>
    lengths.every(
      length => Math.abs(length - unit * Math.max(1, Math.round(length / unit))) <= unit / 5,
    );
  const unit = [Math.min(...lengths), ...USUAL_CLASS_HOURS, LONGEST_PAUSE].find(
    length => length >= LONGEST_PAUSE && divides(length),
  );
  if (!unit) return periods;
  return periods.flatMap((period, at) => evenShares(period, Math.round(lengths[at] / unit)));
}
