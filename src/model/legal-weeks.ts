import { getOrCreate } from './collections.js';
import { homeShift, overflowShift, pinnedTimes, type Discipline } from './semester.js';
import {
  blockIndex,
  blocksOf,
  clash,
  dayOf,
  isInShift,
  timeAt,
  type Shift,
  type Slot,
  type Times,
  type Week,
} from './week.js';

/** Far above any real week, and low enough to list on each keystroke. */
export const MOST_LEGAL_WEEKS = 20_000;
const MOST_STEPS = 100 * MOST_LEGAL_WEEKS;

const cache = new WeakMap<Shift, Map<number, Times[] | undefined>>();

/** Every way to hold `lessons` in `shift` under rules 2 to 5, or undefined if there are too many to list. */
export function legalWeeks(week: Week, shift: Shift, lessons: number): Times[] | undefined {
  return getOrCreate(
    getOrCreate(cache, shift, () => new Map<number, Times[] | undefined>()),
    lessons,
    () => {
      const slots = slotsOfSize(week, shift, lessons);
      return slots.length > 0
        ? slots.map(slot => slot.times)
        : weeksInFewestSlots(week, shift, lessons);
    },
  );
}

export function slotsOfSize(week: Week, shift: Shift, lessons: number): Slot[] {
  return week.slots.filter(
    slot => slot.times.length === lessons && isInShift(week, shift, slot.times),
  );
}

export function spanFor(week: Week, lessons: number): number {
  return Math.max(week.span, lessons);
}

/** Where a discipline may meet: in its own shift, or else in its course's overflow shift. */
export function optionsOf(
  week: Week,
  discipline: Discipline,
): { home: Times[]; overflow: Times[] } {
  const weeksIn = (shift?: Shift): Times[] =>
    (shift && legalWeeks(week, shift, discipline.lessons)) ?? [];
  const closed = [discipline, ...discipline.teachers].flatMap(({ unavailable }) => unavailable);
  const isOpen = (times: Times): boolean =>
    !clash(times, closed) &&
    discipline.days.every(day => times.some(time => dayOf(week, time) === day));
  return {
    home: (pinnedTimes(discipline) ?? weeksIn(homeShift(discipline))).filter(isOpen),
    overflow: weeksIn(overflowShift(discipline)).filter(isOpen),
  };
}

function weeksInFewestSlots(week: Week, shift: Shift, lessons: number): Times[] | undefined {
  if (lessons > week.days.length) return [];
  const blocks = blocksOf(week);
  const blockOf = blockIndex(blocks);
  const found: Times[] = [];
  let steps = 0;
  const tooMany = (): boolean => found.length > MOST_LEGAL_WEEKS || steps > MOST_STEPS;

  function extend(times: Times, fromDay: number, endDay: number, slotsLeft: number): void {
    if (times.length === lessons) {
      found.push(times);
      return;
    }
    for (let day = fromDay; day + lessons - times.length <= endDay; day++) {
      const end = times.length === 0 ? Math.min(endDay, day + spanFor(week, lessons)) : endDay;
      for (const period of shift.periods) {
        steps++;
        if (tooMany()) return;
        const time = timeAt(week, day, period);
        const left = times.some(other => blockOf[other] === blockOf[time])
          ? slotsLeft
          : slotsLeft - 1;
        if (left >= 0) extend([...times, time], day + 1, end, left);
      }
    }
  }

  const largestBlock = Math.max(1, ...week.slots.map(slot => slot.times.length));
  for (
    let slots = Math.ceil(lessons / largestBlock);
    slots <= lessons && found.length === 0;
    slots++
  ) {
    extend([], 0, week.days.length, slots);
  }
  return tooMany() ? undefined : found;
}
