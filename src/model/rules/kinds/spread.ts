// How a discipline's lessons spread over the days and slots: rules 2 to 5 of docs/method.md.
// `time/patterns.ts` lists the meeting patterns that satisfy them.
import { t } from '@vscode/l10n';
import { listOf } from '../../common/wording.js';
import { pinnedTimes } from '../../semester.js';
import { fittingSlots, patternsOf, slotsTouched, spanFor } from '../../time/patterns.js';
import { cutIntoLessons, lessonNames, lessonsAt, lessonsText } from '../../time/lessons.js';
import { dayOf, sameTimes, type Times } from '../../time/week.js';
import type { Placed, Rule } from '../rule.js';
import { shiftHolding } from './shift.js';

export const spread: Rule = {
  appliesTo: discipline => !pinnedTimes(discipline),
  complaints: {
    'rule/length': periodsOfALessonMustBeInARow,
    'rule/one-a-day': lessonsMustFallOnDifferentDays,
    'rule/span': lessonsMustFallWithinTheSpan,
    'rule/whole-slot': disciplineMustFillASlotOfItsSize,
    'rule/fewest-slots': disciplineMustTouchFewestSlots,
  },
};

function periodsOfALessonMustBeInARow({ week, discipline, times }: Placed): string | undefined {
  if (!discipline.lengths || cutIntoLessons(week, discipline.lengths, times)) return undefined;
  return t`${discipline.id} has ${lessonsText(discipline)}, but meets at ${lessonNames(week, discipline, times)}. Put the periods of each lesson in a row, with no long break between shifts.`;
}

/**
 * Whether the times fill a slot of the discipline's shape, which is legal despite rules 2 and 3.
 */
function fillsAFittingSlot(placed: Placed): boolean {
  const { week, discipline, times } = placed;
  return fittingSlots(week, shiftHolding(placed)!, discipline).some(slot =>
    sameTimes(slot.times, times),
  );
}

function lessonsMustFallOnDifferentDays(placed: Placed): string | undefined {
  const { week, discipline, times } = placed;
  const days = lessonsAt(week, discipline, times).map(([first]) => dayOf(week, first));
  const repeated = days.find((day, index) => day === days[index - 1]);
  if (repeated === undefined || fillsAFittingSlot(placed)) return undefined;
  return t`${discipline.id} has more than one lesson on ${week.days[repeated]}. Give each lesson its own day, or write "length" in the semester if they are one long lesson.`;
}

function lessonsMustFallWithinTheSpan(placed: Placed): string | undefined {
  const { week, discipline, times } = placed;
  const [first, last] = [dayOf(week, times[0]), dayOf(week, times.at(-1)!)];
  const span = spanFor(week, discipline);
  if (last - first < span || fillsAFittingSlot(placed)) return undefined;
  return t`${discipline.id} runs from ${week.days[first]} to ${week.days[last]}, but its lessons must fall within ${span} consecutive days. Bring them closer, or raise "span" in the week or on the discipline.`;
}

function disciplineMustFillASlotOfItsSize(placed: Placed): string | undefined {
  const { week, discipline } = placed;
  const slots = fittingSlots(week, shiftHolding(placed)!, discipline).map(slot => slot.name);
  if (slots.length === 0 || fillsAFittingSlot(placed)) return undefined;
  return t`${discipline.id} has ${lessonsText(discipline)}, so it must take a whole slot. Put it at ${listOf(slots, 'or')}.`;
}

function disciplineMustTouchFewestSlots(placed: Placed): string | undefined {
  const { week, discipline, times } = placed;
  if (week.slots.length === 0 || discipline.ignoresSlots) return undefined;
  const [example] = patternsOf(week, shiftHolding(placed)!, discipline).patterns;
  const touched = (some: Times): number =>
    slotsTouched(week, discipline, lessonsAt(week, discipline, some));
  if (!example || touched(times) <= touched(example)) return undefined;
  return t`${discipline.id} is spread over ${touched(times)} slots where ${touched(example)} would do. Use times such as ${lessonNames(week, discipline, example)}.`;
}
