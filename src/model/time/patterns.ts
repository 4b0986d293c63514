// Lists meeting patterns: the ways to hold a discipline's lessons in a shift under rules 2 to 5 of
// docs/method.md.
import { getOrCreate, range, unique } from '../common/collections.js';
import {
  cutIntoLessons,
  haveOwnDays,
  isRun,
  lengthsOf,
  lessonsAt,
  periodsAWeek,
} from './lessons.js';
import type { Discipline } from '../semester.js';
import { sampleOfPatterns, type LessonChoices, type PossibleLesson } from './pattern-sample.js';
import { clash, isInShift, timeAt, type Shift, type Slot, type Times, type Week } from './week.js';

/** The properties of a discipline that rules 2 to 5 depend on. */
export type Form = Pick<Discipline, 'lessons' | 'lengths' | 'span' | 'ignoresSlots'>;

export interface Listing {
  patterns: Times[];
  /** False if there are too many patterns to list, and `patterns` is a sample. */
  isComplete: boolean;
}

/** Low enough to list on each keystroke. */
const MOST_PATTERNS = 20_000;
const MOST_STEPS = 100 * MOST_PATTERNS;

const known = new WeakMap<Shift, Map<string, Listing>>();

/**
 * Returns the meeting patterns that avoid the `closed` times. A sample is empty only if the search
 * gave up before finding a pattern.
 */
export function patternsOf(week: Week, shift: Shift, form: Form, closed: Times = []): Listing {
  const { lessons, lengths, span, ignoresSlots } = form;
  const key = JSON.stringify([lessons, lengths, span, ignoresSlots, closed]);
  const ofShift = getOrCreate(known, shift, () => new Map<string, Listing>());
  return getOrCreate(ofShift, key, () => {
    if (closed.length === 0) return listAll(week, shift, form);
    const { patterns, isComplete } = patternsOf(week, shift, form);
    if (isComplete || patterns.length === 0)
      return { patterns: patterns.filter(times => !clash(times, closed)), isComplete };
    const fewest = slotsTouched(week, form, lessonsAt(week, form, patterns[0]));
    return listWithin(choicesFor(week, shift, form, closed), fewest);
  });
}

function slotsFor(week: Week, { ignoresSlots }: Form): Slot[] {
  return ignoresSlots ? [] : week.slots;
}

/**
 * Returns the slots of the discipline's shape. By rule 4, it must fill one of them if there are
 * any.
 */
export function fittingSlots(week: Week, shift: Shift, form: Form): Slot[] {
  return slotsFor(week, form).filter(({ times }) => {
    if (times.length !== periodsAWeek(form) || !isInShift(week, shift, times)) return false;
    if (!form.lengths) return true;
    const lessons = cutIntoLessons(week, form.lengths, times);
    return lessons !== undefined && haveOwnDays(week, lessons);
  });
}

export function spanFor(week: Week, { span = week.span, lessons }: Form): number {
  return Math.max(span, lessons);
}

/**
 * Returns the slots that a lesson touches. Its periods outside every slot count as one extra slot,
 * with a negative number.
 */
function slotsUnder(slots: Slot[], lesson: Times): number[] {
  return unique(
    lesson.map(time => {
      const slot = slots.findIndex(({ times }) => times.includes(time));
      return slot >= 0 ? slot : -1 - lesson[0];
    }),
  );
}

export function slotsTouched(week: Week, form: Form, lessons: Times[]): number {
  return unique(lessons.flatMap(lesson => slotsUnder(slotsFor(week, form), lesson))).length;
}

function choicesFor(week: Week, shift: Shift, form: Form, closed: Times): LessonChoices {
  const lengths = lengthsOf(form);
  const lessonsOn = (day: number, length: number): PossibleLesson[] =>
    shift.periods
      .map(period => range(length).map(step => timeAt(week, day, period) + step))
      .filter(times => isRun(week, times) && isInShift(week, shift, times) && !clash(times, closed))
      .map(times => ({ times, slots: slotsUnder(slotsFor(week, form), times) }));
  return {
    lengths,
    span: spanFor(week, form),
    byDay: week.days.map(
      (_, day) => new Map(unique(lengths).map(length => [length, lessonsOn(day, length)])),
    ),
  };
}

function listAll(week: Week, shift: Shift, form: Form): Listing {
  const slots = fittingSlots(week, shift, form);
  if (slots.length > 0) return { patterns: slots.map(slot => slot.times), isComplete: true };
  const choices = choicesFor(week, shift, form, []);
  const hasNoPlace = [...(choices.byDay[0]?.values() ?? [])].some(({ length }) => length === 0);
  if (hasNoPlace || form.lessons > week.days.length) return { patterns: [], isComplete: true };

  const largestSlot = Math.max(1, ...slotsFor(week, form).map(slot => slot.times.length));
  for (let most = Math.ceil(form.lessons / largestSlot); ; most++) {
    const listing = listWithin(choices, most);
    if (listing.patterns.length > 0 || !listing.isComplete || most >= periodsAWeek(form))
      return listing;
  }
}

function listWithin(choices: LessonChoices, mostSlots: number): Listing {
  const { byDay, span } = choices;
  const found: Times[] = [];
  let steps = 0;
  const isTooMany = (): boolean => found.length > MOST_PATTERNS || steps > MOST_STEPS;

  function extend(
    times: Times,
    touched: number[],
    left: readonly number[],
    fromDay: number,
    endDay: number,
  ): void {
    if (left.length === 0) return void found.push(times);
    for (let day = fromDay; day + left.length <= endDay; day++) {
      const end = times.length === 0 ? Math.min(endDay, day + span) : endDay;
      for (const length of unique(left)) {
        const rest = left.toSpliced(left.indexOf(length), 1);
        for (const lesson of byDay[day].get(length)!) {
          steps++;
          if (isTooMany()) return;
          const added = lesson.slots.filter(slot => !touched.includes(slot));
          if (touched.length + added.length > mostSlots) continue;
          extend(times.concat(lesson.times), touched.concat(added), rest, day + 1, end);
        }
      }
    }
  }

  extend([], [], choices.lengths, 0, byDay.length);
  if (!isTooMany()) return { patterns: found, isComplete: true };
  const patterns = found.length > 0 ? sampleOfPatterns(choices, mostSlots, found[0]) : [];
  return { patterns, isComplete: false };
}
