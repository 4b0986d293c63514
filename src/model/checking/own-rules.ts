// The rules that one discipline keeps or breaks by itself.
import { t } from '@vscode/l10n';
import { fittingSlots, legalWeeks, slotsTouched, spanFor } from '../time/legal-weeks.js';
import {
  cutIntoLessons,
  lessonNames,
  lessonsAt,
  lessonsText,
  periodsAWeek,
} from '../time/lessons.js';
import { closuresOf } from './options.js';
import { homeShift, overflowShift, pinnedTimes, type Discipline } from '../semester.js';
import type { Violation } from '../rules/rule.js';
import {
  clash,
  dayOf,
  isInShift,
  sameTimes,
  timeNames,
  type Shift,
  type Times,
  type Week,
} from '../time/week.js';
import { listOf, plural } from '../common/wording.js';

interface Placed {
  week: Week;
  discipline: Discipline;
  times: Times;
}

/** Gives the complaint, if there is one. */
type Rule = (placed: Placed) => string | undefined;

const FOR_ALL: Record<string, Rule> = {
  'timetable/missing': disciplineMustBePlaced,
  'timetable/lessons': timesMustMatchLessons,
  'rule/unavailable': timesMustBeAvailable,
  'rule/day': disciplineMustMeetOnItsDays,
};
const FOR_FIXED: Record<string, Rule> = { ...FOR_ALL, 'rule/fixed': fixedDisciplineMustStay };
const FOR_FREE: Record<string, Rule> = {
  ...FOR_ALL,
  'rule/shift': disciplineMustSitInItsShift,
  'rule/length': periodsOfALessonMustBeInARow,
  'rule/one-a-day': lessonsMustFallOnDifferentDays,
  'rule/span': lessonsMustFallWithinTheSpan,
  'rule/whole-slot': disciplineMustFillASlotOfItsSize,
  'rule/fewest-slots': disciplineMustTouchFewestSlots,
};

/** Only the first that it breaks, since the later rules assume the earlier. */
export function ownViolations(week: Week, discipline: Discipline, times: Times): Violation[] {
  if (discipline.lessons === 0 && times.length === 0) return [];
  for (const [code, rule] of Object.entries(pinnedTimes(discipline) ? FOR_FIXED : FOR_FREE)) {
    const message = rule({ week, discipline, times });
    if (message) return [{ code, message, disciplines: [discipline] }];
  }
  return [];
}

function disciplineMustBePlaced({ discipline, times }: Placed): string | undefined {
  if (times.length > 0) return undefined;
  return t`The timetable leaves out ${discipline.id}. Add a line "${discipline.id} at …", or solve again.`;
}

function timesMustMatchLessons({ discipline, times }: Placed): string | undefined {
  if (times.length === periodsAWeek(discipline)) return undefined;
  if (discipline.lessons === 0)
    return t`${discipline.id} has no lessons. Remove this line, or change its "lessons" in the semester.`;
  const given = plural(times.length, t`time`, t`times`);
  return discipline.lengths
    ? t`${discipline.id} has ${lessonsText(discipline)} a week but is given ${given}. Give each lesson its start and end, as in "Seg 08:00-12:00".`
    : t`${discipline.id} has ${lessonsText(discipline)} a week but is given ${given}. Give it one time for each lesson.`;
}

function fixedDisciplineMustStay({ week, discipline, times }: Placed): string | undefined {
  const allowed = pinnedTimes(discipline)!;
  if (allowed.some(place => sameTimes(times, place))) return undefined;
  const places = allowed.map(place => lessonNames(week, discipline, place)).join(' or ');
  return t`${discipline.id} is fixed at ${places}. Put it there, or change its "at" in the semester.`;
}

function timesMustBeAvailable({ week, discipline, times }: Placed): string | undefined {
  const closure = closuresOf(week, discipline).find(closed => clash(times, closed.times));
  if (!closure) return undefined;
  const when = timeNames(
    week,
    times.filter(time => closure.times.includes(time)),
  );
  return closure.name === undefined
    ? t`The campus is closed at ${when}. Move ${discipline.id}, or solve again.`
    : t`${closure.name} is unavailable at ${when}. Move ${discipline.id}, or solve again.`;
}

function disciplineMustMeetOnItsDays({ week, discipline, times }: Placed): string | undefined {
  const missed = discipline.days.find(day => times.every(time => dayOf(week, time) !== day));
  if (missed === undefined) return undefined;
  return t`${discipline.id} must have a lesson on ${week.days[missed]}. Move it, or change its "on" in the semester.`;
}

function shiftHolding({ week, discipline, times }: Placed): Shift | undefined {
  return [homeShift(discipline), overflowShift(discipline)].find(
    shift => shift && isInShift(week, shift, times),
  );
}

function disciplineMustSitInItsShift(placed: Placed): string | undefined {
  if (shiftHolding(placed)) return undefined;
  const { week, discipline, times } = placed;
  return t`${discipline.id} belongs in shift ${homeShift(discipline).name} but meets at ${lessonNames(week, discipline, times)}. Move it, or give the discipline another "shift" in the semester.`;
}

function periodsOfALessonMustBeInARow({ week, discipline, times }: Placed): string | undefined {
  if (!discipline.lengths || cutIntoLessons(week, discipline.lengths, times)) return undefined;
  return t`${discipline.id} has ${lessonsText(discipline)}, but meets at ${lessonNames(week, discipline, times)}. Put the periods of each lesson in a row, with no long break between shifts.`;
}

/** Such a slot is legal whatever rules 2 and 3 say. */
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
  const [example] = legalWeeks(week, shiftHolding(placed)!, discipline).weeks;
  const touched = (some: Times): number =>
    slotsTouched(week, discipline, lessonsAt(week, discipline, some));
  if (!example || touched(times) <= touched(example)) return undefined;
  return t`${discipline.id} is spread over ${touched(times)} slots where ${touched(example)} would do. Use times such as ${lessonNames(week, discipline, example)}.`;
}
