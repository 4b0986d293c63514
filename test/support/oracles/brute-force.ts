// Tries every timetable against the rules as the docs state them. Neither this file nor the
// restatements that it imports use the product's rules or its solver.
import { classmatesOf } from './classmates.js';
import { everyChoiceAmong, isClashFree, isSameUnit } from './combinations.js';
import { inventedRulesOf } from './invented-rules.js';
import { areSame, meet, subsets } from './lists.js';
import { PRICED_RULES, pricingOf } from './pricing.js';
import { roomTestFor } from './rooms.js';
import { byDay, clashOf, dayOf, isInARow } from './times.js';

export { subsets };

/** By their names in the model's table. Those spelt out are part of the search in this file. */
export const RESTATED_RULES = new Set([
  'lessonCount',
  'required',
  'teacher',
  'apart',
  'unavailable',
  'onDays',
  'at',
  'shift',
  'spread',
  'together',
  'rooms',
  ...Object.keys(PRICED_RULES),
]);

export function timesOfShift(week, shift) {
  return week.days.flatMap((_, day) =>
    shift.periods.map(period => day * week.periods.length + period),
  );
}

export function patternsByDefinition(
  week,
  shift,
  lessons,
  { lengths, span = week.span, ignoresSlots } = {},
) {
  const times = timesOfShift(week, shift);
  const wanted = lengths ?? Array(lessons).fill(1);
  const periods = wanted.reduce((a, b) => a + b, 0);
  const hasTheShape = some =>
    `${byDay(week, some)
      .map(({ length }) => length)
      .sort()}` === `${wanted.toSorted()}` &&
    byDay(week, some).every(lesson => isInARow(week, lesson));
  const slots = ignoresSlots ? [] : week.slots;
  const fitting = slots.filter(
    slot =>
      slot.times.length === periods &&
      slot.times.every(time => times.includes(time)) &&
      (!lengths || hasTheShape(slot.times)),
  );
  if (fitting.length > 0) return fitting.map(slot => slot.times);
  const spread = subsets(times, periods).filter(
    some =>
      hasTheShape(some) &&
      !(dayOf(week, some.at(-1)) - dayOf(week, some[0]) >= Math.max(span, lessons)),
  );
  const touched = some =>
    new Set(some.map(time => slots.find(slot => slot.times.includes(time)) ?? dayOf(week, time)))
      .size;
  const fewest = Math.min(...spread.map(touched));
  return spread.filter(some => touched(some) === fewest);
}

function placesOf(week, discipline) {
  const { fixed, choices, shift, turma, lessons, requiredFor, teachers, days } = discipline;
  const { course } = turma;
  const mayOverflow = !shift && course.overflow && requiredFor.length > 0 && lessons > 0;
  const places =
    fixed || choices
      ? (choices ?? [fixed]).map(times => [times, 0])
      : [
          ...patternsByDefinition(week, shift ?? course.shift, lessons, discipline).map(times => [
            times,
            0,
          ]),
          ...(mayOverflow
            ? patternsByDefinition(week, course.overflow, lessons, discipline).map(times => [
                times,
                1,
              ])
            : []),
        ];
  return places.filter(
    ([times]) =>
      !meet(times, week.closed) &&
      [discipline, turma, ...requiredFor, ...teachers].every(
        ({ unavailable }) => !meet(times, unavailable),
      ) &&
      days.every(day => times.some(time => Math.floor(time / week.periods.length) === day)),
  );
}

/**
 * Calls `visit` with each timetable that keeps every rule but the count of overflows. Its cost
 * includes its penalty, in the best plan of rooms. `isHopeless` may cut a branch by its overflows
 * and cost so far.
 */
export function everyTimetable(semester, { pairs }, visit, isHopeless = () => false) {
  const { week, disciplines, relations } = semester;
  const invented = inventedRulesOf(semester);
  const pricing = pricingOf(semester, invented.checks);
  const options = disciplines.map(discipline =>
    placesOf(week, discipline).filter(([times]) => invented.allows(discipline, times)),
  );
  const classmates = disciplines.map(b =>
    classmatesOf(b, relations).filter(a => a.index < b.index),
  );
  const requiredBy = turma => disciplines.filter(({ requiredFor }) => requiredFor.includes(turma));
  const isOnlyOne = (section, turma) =>
    section.requiredFor.includes(turma) &&
    requiredBy(turma).every(other => other === section || !isSameUnit(other, section));
  // By the last discipline that they require, the turmas' choices of sections.
  const choices = disciplines.map(last =>
    last.requiredFor
      .map(requiredBy)
      .filter(required => required.at(-1) === last)
      .map(everyChoiceAmong),
  );
  const keptApart = relations.filter(({ kind, weight }) => kind === 'apart' && !weight);
  const rivals = disciplines.map(b =>
    disciplines.filter(
      a =>
        a.index < b.index &&
        (invented.areRivals(a, b) ||
          keptApart.some(({ members }) => members.includes(a) && members.includes(b)) ||
          (!a.mayOverlap.includes(b) &&
            (a.requiredFor.some(turma => isOnlyOne(a, turma) && isOnlyOne(b, turma)) ||
              (meet(a.teachers, b.teachers) && !classmates[b.index].includes(a))))),
    ),
  );
  const earlier = disciplines.map(b => pairs.filter(pair => pair.b === b));
  const timetable = [];
  const hasRooms = roomTestFor(semester);
  const clashes = (index, other) =>
    clashOf(disciplines[index], timetable[index], other, timetable[other.index]);
  const isAllowed = index =>
    !rivals[index].some(rival => clashes(index, rival)) &&
    classmates[index].every(other => areSame(timetable[other.index], timetable[index])) &&
    choices[index].every(ofTurma => ofTurma.some(choice => isClashFree(choice, timetable))) &&
    hasRooms(index, timetable);
  function finish(overflows, cost, penalty) {
    const price = pricing.ofBestPlan(timetable);
    if (price === Infinity || (price > 0 && isHopeless(overflows, cost + price))) return;
    visit([...timetable], overflows, cost + price, penalty + price);
  }
  function place(index, overflows, cost, penalty) {
    if (isHopeless(overflows, cost)) return;
    if (index === disciplines.length) return finish(overflows, cost, penalty);
    for (const [times, away] of options[index]) {
      timetable[index] = times;
      if (!isAllowed(index)) continue;
      const price = pricing.ofPlacing(index, timetable);
      if (price === Infinity) continue;
      let added = price;
      for (const pair of earlier[index]) if (clashes(index, pair.a)) added += pair.cost;
      place(index + 1, overflows + away, cost + added, penalty + price);
    }
  }
  place(0, 0, 0, 0);
}

export function bruteForce(semester, costs) {
  let best;
  everyTimetable(
    semester,
    costs,
    (timetable, overflows, cost) => {
      best = { timetable, overflows, cost };
    },
    (overflows, cost) =>
      best && (overflows > best.overflows || (overflows === best.overflows && cost >= best.cost)),
  );
  return best;
}

/** All the timetables with the fewest overflows, or undefined if there are more than `most`. */
export function legalTimetables(semester, costs, most = 3000) {
  const fewest = bruteForce(semester, { pairs: [] })?.overflows ?? 0;
  const all = [];
  everyTimetable(
    semester,
    costs,
    (timetable, _, cost, penalty) => all.push({ timetable, cost, penalty }),
    overflows => overflows > fewest || all.length > most,
  );
  return all.length > most ? undefined : all;
}

export function hasATimetable(semester) {
  let found = false;
  everyTimetable(
    semester,
    { pairs: [] },
    () => {
      found = true;
    },
    () => found,
  );
  return found;
}

/** How many timetables there are before any rule about several disciplines cuts them. */
export function placingsOf({ week, disciplines }) {
  return disciplines.reduce((count, discipline) => count * placesOf(week, discipline).length, 1);
}
