import { t } from '@vscode/l10n';
import { unique } from './collections.js';
import { legalWeeks, slotsOfSize, spanFor } from './legal-weeks.js';
import { overflowing, withLessOverflow } from './overflow.js';
import { classesOf, conflictsOf, type Conflict } from './relations.js';
import { guestsMustShareTheRoom, namedRoomsMustDo, roomsMustSuffice } from './room-rules.js';
import type { RoomPlan } from './rooms.js';
import {
  homeShift,
  overflowShift,
  pinnedTimes,
  type Discipline,
  type Semester,
  type Timetable,
} from './semester.js';
import {
  blockIndex,
  blocksOf,
  clash,
  dayOf,
  isInShift,
  sameTimes,
  slotFilledBy,
  timeNames,
  type Shift,
  type Times,
  type Week,
} from './week.js';
import { listOf, plural } from './wording.js';

export interface Violation {
  code: string;
  message: string;
  /** The first is the one to point at. */
  disciplines: Discipline[];
}

interface Placed {
  week: Week;
  discipline: Discipline;
  times: Times;
}

/** Gives the complaint, if there is one. */
type Rule = (placed: Placed) => string | undefined;

/** Every rule that the timetable breaks. It shares no search code with the solver, whose answers it re-checks. */
export function violationsOf(
  semester: Semester,
  timetable: Timetable,
  rooms: RoomPlan = [],
): Violation[] {
  const violations = [
    ...semester.disciplines.flatMap(discipline =>
      firstBrokenRule({ week: semester.week, discipline, times: timetable[discipline.index] }),
    ),
    ...rivalsMustNotClash(semester, timetable),
    ...classmatesMustMeetTogether(semester, timetable),
    ...roomsMustSuffice(semester, timetable),
    ...namedRoomsMustDo(semester, timetable, rooms),
    ...guestsMustShareTheRoom(semester, rooms),
  ];
  return violations.length > 0 ? violations : overflowMustBeNeeded(semester, timetable);
}

function firstBrokenRule(placed: Placed): Violation[] {
  const rules: Record<string, Rule> = {
    'timetable/missing': disciplineMustBePlaced,
    'timetable/lessons': timesMustMatchLessons,
    'rule/unavailable': timesMustBeAvailable,
    'rule/day': disciplineMustMeetOnItsDays,
    ...(pinnedTimes(placed.discipline)
      ? { 'rule/fixed': fixedDisciplineMustStay }
      : {
          'rule/shift': disciplineMustSitInItsShift,
          'rule/one-a-day': lessonsMustFallOnDifferentDays,
          'rule/span': lessonsMustFallWithinTheSpan,
          'rule/whole-slot': disciplineMustFillASlotOfItsSize,
          'rule/fewest-slots': disciplineMustTouchFewestSlots,
        }),
  };
  for (const [code, rule] of Object.entries(rules)) {
    const message = rule(placed);
    if (message) return [{ code, message, disciplines: [placed.discipline] }];
  }
  return [];
}

function disciplineMustBePlaced({ discipline, times }: Placed): string | undefined {
  if (times.length > 0) return undefined;
  return t`The timetable leaves out ${discipline.id}. Add a line "${discipline.id} at …", or solve again.`;
}

function timesMustMatchLessons({ discipline, times }: Placed): string | undefined {
  if (times.length === discipline.lessons) return undefined;
  return t`${discipline.id} has ${plural(discipline.lessons, t`lesson`, t`lessons`)} a week but is given ${plural(times.length, t`time`, t`times`)}. Give it one time for each lesson.`;
}

function fixedDisciplineMustStay({ week, discipline, times }: Placed): string | undefined {
  const allowed = pinnedTimes(discipline)!;
  if (allowed.some(place => sameTimes(times, place))) return undefined;
  return t`${discipline.id} is fixed at ${allowed.map(place => timeNames(week, place)).join(' or ')}. Put it there, or change its "at" in the semester.`;
}

function timesMustBeAvailable({ week, discipline, times }: Placed): string | undefined {
  const busy = [discipline, ...discipline.teachers].find(({ unavailable }) =>
    clash(times, unavailable),
  );
  if (!busy) return undefined;
  return t`${busy === discipline ? discipline.id : busy.title} is unavailable at ${timeNames(
    week,
    times.filter(time => busy.unavailable.includes(time)),
  )}. Move ${discipline.id}, or solve again.`;
}

function disciplineMustMeetOnItsDays({ week, discipline, times }: Placed): string | undefined {
  const missed = discipline.days.find(day => times.every(time => dayOf(week, time) !== day));
  return missed === undefined
    ? undefined
    : t`${discipline.id} must have a lesson on ${week.days[missed]}. Move it, or change its "on" in the semester.`;
}

function shiftHolding({ week, discipline, times }: Placed): Shift | undefined {
  return [homeShift(discipline), overflowShift(discipline)].find(
    shift => shift && isInShift(week, shift, times),
  );
}

function disciplineMustSitInItsShift(placed: Placed): string | undefined {
  if (shiftHolding(placed)) return undefined;
  const { week, discipline, times } = placed;
  return t`${discipline.id} belongs in shift ${homeShift(discipline).name} but meets at ${timeNames(week, times)}. Move it, or give the discipline another "shift" in the semester.`;
}

function lessonsMustFallOnDifferentDays({ week, discipline, times }: Placed): string | undefined {
  const days = times.map(time => dayOf(week, time));
  const repeated = days.find((day, index) => day === days[index - 1]);
  if (repeated === undefined || slotFilledBy(week, times)) return undefined;
  return t`${discipline.id} has more than one lesson on ${week.days[repeated]}. Give each lesson its own day.`;
}

function lessonsMustFallWithinTheSpan({ week, discipline, times }: Placed): string | undefined {
  const [first, last] = [dayOf(week, times[0]), dayOf(week, times.at(-1)!)];
  const span = spanFor(week, discipline.lessons);
  if (last - first < span || slotFilledBy(week, times)) return undefined;
  return t`${discipline.id} runs from ${week.days[first]} to ${week.days[last]}, but its lessons must fall within ${span} consecutive days. Bring them closer, or raise "span" in the week.`;
}

function disciplineMustFillASlotOfItsSize(placed: Placed): string | undefined {
  const { week, discipline, times } = placed;
  const slots = slotsOfSize(week, shiftHolding(placed)!, discipline.lessons);
  if (slots.length === 0 || slotFilledBy(week, times)) return undefined;
  return t`${discipline.id} has ${plural(discipline.lessons, t`lesson`, t`lessons`)}, so it must take a whole slot. Put it at ${listOf(
    slots.map(slot => slot.name),
    'or',
  )}.`;
}

function disciplineMustTouchFewestSlots(placed: Placed): string | undefined {
  const { week, discipline, times } = placed;
  const example = legalWeeks(week, shiftHolding(placed)!, discipline.lessons)?.[0];
  const blockOf = blockIndex(blocksOf(week));
  const touched = (some: Times): number => unique(some.map(time => blockOf[time])).length;
  if (!example || touched(times) <= touched(example)) return undefined;
  return t`${discipline.id} is spread over ${touched(times)} slots where ${touched(example)} would do. Use times such as ${timeNames(week, example)}.`;
}

/** The first half of a message about two rivals that clash, or undefined if they do not. */
export function describeClash(
  week: Week,
  { a, b, reason }: Conflict,
  timetable: Timetable,
): string | undefined {
  const shared = timetable[a.index].filter(time => timetable[b.index].includes(time));
  if (shared.length === 0) return undefined;
  return t`${b.id} clashes with ${a.id} at ${timeNames(week, shared)}, and ${reason}.`;
}

function rivalsMustNotClash(semester: Semester, timetable: Timetable): Violation[] {
  return conflictsOf(semester).flatMap(conflict => {
    const found = describeClash(semester.week, conflict, timetable);
    return found
      ? [
          {
            code: conflict.code,
            message: t`${found} Move one of them.`,
            disciplines: [conflict.b, conflict.a],
          },
        ]
      : [];
  });
}

function classmatesMustMeetTogether(semester: Semester, timetable: Timetable): Violation[] {
  return classesOf(semester).flatMap(members => {
    const [first, ...others] = members.filter(({ index }) => timetable[index].length > 0);
    return others
      .filter(({ index }) => !sameTimes(timetable[index], timetable[first.index]))
      .map(other => ({
        code: 'rule/together',
        message: t`${other.id} must meet together with ${first.id}, which is at ${timeNames(semester.week, timetable[first.index])}. Give them the same times.`,
        disciplines: [other, first],
      }));
  });
}

function overflowMustBeNeeded(semester: Semester, timetable: Timetable): Violation[] {
  const better = withLessOverflow(semester, timetable);
  if (!better) return [];
  const stillAway = overflowing(semester, better);
  const discipline = overflowing(semester, timetable).find(away => !stillAway.includes(away))!;
  const overflow = overflowShift(discipline)!.name;
  return [
    {
      code: 'rule/overflow',
      message: t`${discipline.id} is in the overflow shift ${overflow}, but a timetable exists that moves fewer disciplines and keeps it in ${homeShift(discipline).name}. Solve again, or add "shift ${overflow}" to the discipline if you want it there.`,
      disciplines: [discipline],
    },
  ];
}
