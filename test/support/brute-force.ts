// The rules read straight from their statement, and every timetable tried. It uses nothing from src.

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

export function weeksByDefinition(week, shift, lessons) {
  const times = timesOfShift(week, shift);
  const slots = week.slots.filter(
    slot => slot.times.length === lessons && slot.times.every(time => times.includes(time)),
  );
  if (slots.length > 0) return slots.map(slot => slot.times);
  const spread = subsets(times, lessons).filter(some => {
    const days = some.map(time => Math.floor(time / week.periods.length));
    return (
      new Set(days).size === lessons &&
      Math.max(...days) - Math.min(...days) < Math.max(week.span, lessons)
    );
  });
  const touched = some =>
    new Set(some.map(time => week.slots.find(slot => slot.times.includes(time)) ?? time)).size;
  const fewest = Math.min(...spread.map(touched));
  return spread.filter(some => touched(some) === fewest);
}

const meet = (a, b) => a.some(time => b.includes(time));

function classmatesOf(discipline, relations) {
  const found = new Set([discipline]);
  for (const member of found)
    for (const { kind, members } of relations)
      if (kind === 'together' && members.includes(member))
        members.forEach(other => found.add(other));
  return [...found];
}

function canBeSeated([first, ...others], rooms) {
  return (
    !first ||
    rooms.some(
      room =>
        (!first.kind || room.kind === first.kind) &&
        room.capacity >= (first.size ?? 0) &&
        canBeSeated(
          others,
          rooms.filter(other => other !== room),
        ),
    )
  );
}

function placesOf(
  week,
  { fixed, choices, shift, turma: { course }, lessons, requiredFor, teachers, unavailable, days },
) {
  const places =
    fixed || choices
      ? (choices ?? [fixed]).map(times => [times, 0])
      : [
          ...weeksByDefinition(week, shift ?? course.shift, lessons).map(times => [times, 0]),
          ...(!shift && course.overflow && requiredFor.length > 0
            ? weeksByDefinition(week, course.overflow, lessons).map(times => [times, 1])
            : []),
        ];
  return places.filter(
    ([times]) =>
      !meet(times, unavailable) &&
      teachers.every(teacher => !meet(times, teacher.unavailable)) &&
      days.every(day => times.some(time => Math.floor(time / week.periods.length) === day)),
  );
}

/** Calls `visit` with each timetable that keeps every rule but the count of overflows. `isHopeless` may cut a branch by its overflows and cost so far. */
export function everyTimetable(
  { week, disciplines, relations, rooms },
  { pairs },
  visit,
  isHopeless = () => false,
) {
  const options = disciplines.map(discipline => placesOf(week, discipline));
  const classmates = disciplines.map(b =>
    classmatesOf(b, relations).filter(a => a.index < b.index),
  );
  const rivals = disciplines.map(b =>
    disciplines.filter(
      a =>
        a.index < b.index &&
        (relations.some(
          ({ kind, members }) => kind === 'apart' && members.includes(a) && members.includes(b),
        ) ||
          (!a.mayOverlap.includes(b) &&
            ((a.code !== b.code && meet(a.requiredFor, b.requiredFor)) ||
              (meet(a.teachers, b.teachers) && !classmates[b.index].includes(a))))),
    ),
  );
  const earlier = disciplines.map(b => pairs.filter(pair => pair.b === b));
  const timetable = [];
  const hasRooms = (last, time) =>
    canBeSeated(
      disciplines.filter(
        ({ index, needsNoRoom }) =>
          index <= last && !needsNoRoom && timetable[index].includes(time),
      ),
      rooms,
    );
  (function place(index, overflows, cost) {
    if (isHopeless(overflows, cost)) return;
    if (index === disciplines.length) return visit([...timetable], overflows, cost);
    for (const [times, away] of options[index]) {
      if (
        rivals[index].some(rival => meet(times, timetable[rival.index])) ||
        classmates[index].some(other => `${timetable[other.index]}` !== `${times}`)
      )
        continue;
      timetable[index] = times;
      if (rooms.length > 0 && !times.every(time => hasRooms(index, time))) continue;
      place(
        index + 1,
        overflows + away,
        earlier[index].reduce(
          (total, pair) => total + (meet(times, timetable[pair.a.index]) ? pair.cost : 0),
          cost,
        ),
      );
    }
  })(0, 0, 0);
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
    (timetable, _, cost) => all.push({ timetable, cost }),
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
