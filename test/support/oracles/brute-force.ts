// The rules read straight from their statement, and every timetable tried. It uses nothing of the solver's.
import { otherRulesOf } from './other-rules.js';

export function subsets(values, size) {
  return size === 0
    ? [[]]
    : values.flatMap((value, index) =>
        subsets(values.slice(index + 1), size - 1).map(rest => [value, ...rest]),
      );
}

export function timesOfShift(week, shift) {
  return week.days.flatMap((_, day) =>
    shift.periods.map(period => day * week.periods.length + period),
  );
}

const meet = (a, b) => a.some(time => b.includes(time));
const areSame = (a, b) => a.length === b.length && a.every((time, at) => time === b[at]);
const dayOf = (week, time) => Math.floor(time / week.periods.length);

function byDay(week, times) {
  return week.days
    .map((_, day) => times.filter(time => dayOf(week, time) === day))
    .filter(some => some.length > 0);
}

function isInARow(week, lesson) {
  const periods = lesson.map(time => time % week.periods.length);
  return periods.slice(1).every((period, at) => {
    const isOneShift = week.shifts.some(shift =>
      [period - 1, period].every(each => shift.periods.includes(each)),
    );
    return (
      period === periods[at] + 1 &&
      (isOneShift || week.periods[period].start - week.periods[period - 1].end <= 20)
    );
  });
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

const SOME_WEEKS = [1, 2, 3, 4];
const weeksAt = ({ weeks, weeksByTime }, time) => weeksByTime?.[time] ?? weeks ?? SOME_WEEKS;

export function clashOf(a, timesOfA, b, timesOfB) {
  return timesOfA.some(time => timesOfB.includes(time) && meet(weeksAt(a, time), weeksAt(b, time)));
}

export const isSameUnit = (a, b) => a.code === b.code && a.part === b.part;

/** A section of each unit. Ties hold within each code, unless that leaves no way to take it. */
export function everyChoiceAmong(disciplines) {
  const product = lists =>
    lists.reduce(
      (begun, list) => begun.flatMap(some => list.map(more => [some, more].flat())),
      [[]],
    );
  const units = disciplines
    .map(section => disciplines.filter(other => isSameUnit(other, section)))
    .filter((unit, at) => unit[0] === disciplines[at]);
  const breaksATie = choice =>
    choice.some(
      ({ tiedTo }) => tiedTo && choice.some(other => other !== tiedTo && isSameUnit(other, tiedTo)),
    );
  const codes = [...new Set(disciplines.map(({ code }) => code))];
  return product(
    codes.map(code => {
      const ways = product(units.filter(([first]) => first.code === code));
      return ways.every(breaksATie) ? ways : ways.filter(way => !breaksATie(way));
    }),
  );
}

export function clashForAStudent(a, b, timetable) {
  return !a.mayOverlap.includes(b) && clashOf(a, timetable[a.index], b, timetable[b.index]);
}

export function isClashFree(choice, timetable) {
  return choice.every((a, at) =>
    choice.slice(0, at).every(b => !clashForAStudent(a, b, timetable)),
  );
}

function classmatesOf(discipline, relations) {
  const found = new Set([discipline]);
  for (const member of found)
    for (const { kind, members } of relations)
      if (kind === 'together' && members.includes(member))
        members.forEach(other => found.add(other));
  return [...found];
}

/** Those that meet together and are linked by their teachers are in one room. */
function roomGroupsOf({ disciplines, relations }) {
  const groups = disciplines.map(discipline => {
    const found = new Set([discipline]);
    for (const member of found)
      for (const other of classmatesOf(member, relations))
        if (meet(member.teachers, other.teachers)) found.add(other);
    return disciplines.filter(member => found.has(member) && !member.needsNoRoom);
  });
  return groups.filter((group, index) => group[0] === disciplines[index]);
}

/** Tries every room for every lesson of one day. Long lessons are taken to be on different days. */
function canBeSeated({ rooms, relations }, groups, timesOnTheDay) {
  const lessons = groups.flatMap((group, at) => {
    const times = timesOnTheDay[at];
    const own = group[0].lengths && times.length > 0 ? [times] : times.map(time => [time]);
    return own.map(some => ({ group, times: some }));
  });
  const suits = (room, { group, times }) =>
    group.every(
      ({ kind, rooms: own }) => (!kind || room.kind === kind) && (!own || own.includes(room)),
    ) &&
    room.capacity >= group.reduce((seats, { size = 0 }) => seats + size, 0) &&
    !meet(times, room.unavailable);
  const collide = (x, y) =>
    x.group.some(a => y.group.some(b => clashOf(a, x.times, b, y.times))) &&
    !relations.some(
      ({ kind, members }) => kind === 'share' && meet(members, x.group) && meet(members, y.group),
    );
  const seat = ([lesson, ...others], seated) =>
    !lesson ||
    rooms.some(
      room =>
        suits(room, lesson) &&
        !seated.some(other => other.room === room && collide(lesson, other)) &&
        seat(others, [...seated, { ...lesson, room }]),
    );
  return seat(
    lessons.sort((a, b) => a.times[0] - b.times[0]),
    [],
  );
}

/** Gives a test of whether the disciplines up to one have rooms, if those before it had. */
function roomTestFor(semester) {
  const { week, rooms } = semester;
  const groups = rooms.length > 0 ? roomGroupsOf(semester) : [];
  const hosts = groups.map(([host]) => host.index);
  const known = new Map();
  const knownDays = new Map();
  const splitByDay = times => {
    if (!knownDays.has(times)) {
      const days = week.days.map((_, day) => times.filter(time => dayOf(week, time) === day));
      knownDays.set(
        times,
        days.map(own => ({ times: own, key: `${own};` })),
      );
    }
    return knownDays.get(times);
  };
  return (last, timetable) => {
    const placed = hosts.slice(0, hosts.indexOf(last) + 1).map(host => splitByDay(timetable[host]));
    return (placed.at(-1) ?? []).every(({ times }, day) => {
      if (times.length === 0) return true;
      let key = '';
      for (const days of placed) key += days[day].key;
      if (!known.has(key)) {
        const onTheDay = placed.map(days => days[day].times);
        known.set(key, canBeSeated(semester, groups.slice(0, placed.length), onTheDay));
      }
      return known.get(key);
    });
  };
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
 * Calls `visit` with each timetable that keeps every rule but the count of overflows. Its cost includes its penalty.
 * `isHopeless` may cut a branch by its overflows and cost so far.
 */
export function everyTimetable(semester, { pairs }, visit, isHopeless = () => false) {
  const { week, disciplines, relations } = semester;
  const others = otherRulesOf(semester);
  const options = disciplines.map(discipline =>
    placesOf(week, discipline).filter(([times]) => others.allows(discipline, times)),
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
  const rivals = disciplines.map(b =>
    disciplines.filter(
      a =>
        a.index < b.index &&
        (others.areRivals(a, b) ||
          relations.some(
            ({ kind, members }) => kind === 'apart' && members.includes(a) && members.includes(b),
          ) ||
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
  function place(index, overflows, cost, penalty) {
    if (isHopeless(overflows, cost)) return;
    if (index === disciplines.length) return visit([...timetable], overflows, cost, penalty);
    for (const [times, away] of options[index]) {
      timetable[index] = times;
      const price = others.penaltyAt(index, timetable);
      if (price === Infinity || !isAllowed(index)) continue;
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

/** All the timetables with the fewest overflows; undefined if there are more than `most` to look at. */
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
