// Infers periods for a sheet of SIGAA codes, which number class hours but seldom give clock times.
import { ascending, maxBy, range, unique } from '../../model/common/collections.js';
import type { Period } from '../../model/time/week.js';
import type { Meeting } from '../when/meeting.js';

export interface FoundPeriods {
  periods: Period[];
  /** Whether some clock times are a guess. */
  isAssumed: boolean;
}

type Clock = Pick<Period, 'start' | 'end'>;

/**
 * For each part of the day: the assumed range of its class hours, in minutes since midnight, and
 * the most minutes that a class hour lasts.
 */
const PARTS: Record<string, { from: number; to: number; longest: number }> = {
  M: { from: 7 * 60, to: 13 * 60, longest: 60 },
  T: { from: 13 * 60, to: 19 * 60, longest: 60 },
  N: { from: 19 * 60, to: 24 * 60, longest: 50 },
};

const numberOfHour = (hour: string): number => Number(hour[1]);

/**
 * Returns periods of two class hours each if every class allows that, or else of one. All have the
 * same number, so that a class that moves keeps its load.
 */
export function periodsOfHours(meetings: Meeting[]): FoundPeriods {
  const used = unique(meetings.flatMap(({ hours }) => hours ?? []));
  const parts = Object.keys(PARTS).map(letter => {
    const numbers = ascending(used.filter(hour => hour[0] === letter).map(numberOfHour));
    return range((numbers.at(-1) ?? 0) - (numbers[0] ?? 1) + 1).map(
      step => `${letter}${numbers[0] + step}`,
    );
  });
  const pairs = parts.flatMap(hours =>
    range(Math.ceil(hours.length / 2)).map(pair => hours.slice(2 * pair, 2 * pair + 2)),
  );
  const keepsPairs = ({ hours = [] }: Meeting): boolean =>
    pairs.every(([first, second]) => hours.includes(first) === hours.includes(second));
  const groups = meetings.every(keepsPairs) ? pairs : parts.flat().map(hour => [hour]);

  const told = clocksTold(meetings);
  const completed = parts.flatMap(hours => completedClocks(hours, told));
  const isInOrder = completed.every(
    ({ start, end }, at) =>
      start >= (completed[at - 1]?.end ?? 0) && start < end && end <= PARTS.N.to,
  );
  const clocks = isInOrder ? completed : parts.flatMap(assumedClocks);
  const clockOf = (hour: string): Clock => clocks[parts.flat().indexOf(hour)];
  return {
    periods: groups.map(sigaa => ({
      start: clockOf(sigaa[0]).start,
      end: clockOf(sigaa.at(-1)!).end,
      sigaa,
    })),
    isAssumed: !isInOrder || parts.flat().some(hour => !told.has(hour)),
  };
}

/**
 * Returns the clock times of class hours, from the meetings that give both. Shorter meetings are
 * used first, since they are more precise.
 */
function clocksTold(meetings: Meeting[]): Map<string, Clock> {
  const told = new Map<string, Clock>();
  const telling = meetings
    .filter(
      ({ hours, end }) =>
        hours &&
        end !== undefined &&
        numberOfHour(hours.at(-1)!) - numberOfHour(hours[0]) === hours.length - 1,
    )
    .sort((a, b) => a.hours!.length - b.hours!.length);
  for (const { hours, start, end } of telling) {
    const shares = evenShares({ start: start!, end: end! }, hours!.length);
    hours!.forEach((hour, at) => {
      if (told.has(hour)) return;
      const [before, after] = [told.get(hours![at - 1]), told.get(hours![at + 1])];
      told.set(hour, {
        start: Math.max(shares[at].start, before?.end ?? 0),
        end: Math.min(shares[at].end, after?.start ?? Infinity),
      });
    });
  }
  return told;
}

export function evenShares({ start, end }: Clock, count: number): Clock[] {
  const edge = (at: number): number => start + Math.round(((end - start) * at) / count);
  return range(count).map(at => ({ start: edge(at), end: edge(at + 1) }));
}

/**
 * Returns a clock time for each hour. An hour with no stated time is extrapolated from the nearest
 * that has one, with the same length and no break.
 */
function completedClocks(hours: string[], told: Map<string, Clock>): Clock[] {
  const known = hours.filter(hour => told.has(hour));
  if (known.length === 0) return assumedClocks(hours);
  return hours.map(hour => {
    const nearest = maxBy(known, other => -Math.abs(numberOfHour(other) - numberOfHour(hour)));
    const { start, end } = told.get(nearest)!;
    const shift = (numberOfHour(hour) - numberOfHour(nearest)) * (end - start);
    return { start: start + shift, end: end + shift };
  });
}

function assumedClocks(hours: string[]): Clock[] {
  if (hours.length === 0) return [];
  const [letter, last] = [hours[0][0], numberOfHour(hours.at(-1)!)];
  const { from, to, longest } = PARTS[letter];
  const length = Math.min(longest, 5 * Math.floor((to - from) / last / 5));
  // A morning of up to five hours starts at eight.
  const first = letter === 'M' && last <= 5 ? from + 60 : from;
  return hours.map(hour => ({
    start: first + (numberOfHour(hour) - 1) * length,
    end: first + numberOfHour(hour) * length,
  }));
}
