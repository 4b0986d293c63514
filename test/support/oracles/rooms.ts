// The rule on rooms, restated by trying every room for every lesson.
import { classmatesOf } from './classmates.js';
import { meet } from './lists.js';
import { clashOf, dayOf, lessonsOf } from './times.js';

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

function suits(room, { group, times }) {
  const isAllowed = ({ kind, rooms }) =>
    (!kind || room.kind === kind) && (!rooms || rooms.includes(room));
  const seats = group.reduce((sum, { size = 0 }) => sum + size, 0);
  return group.every(isAllowed) && room.capacity >= seats && !meet(times, room.unavailable);
}

function needTwoRooms(relations, x, y) {
  const clash = x.group.some(a => y.group.some(b => clashOf(a, x.times, b, y.times)));
  const letsThemShare = ({ kind, members }) =>
    kind === 'share' && meet(members, x.group) && meet(members, y.group);
  return clash && !relations.some(letsThemShare);
}

/** Yields each way to give the lessons rooms, as the same lessons with a `room`. */
function* seatingsOf(semester, [lesson, ...others], seated = []) {
  if (!lesson) return yield seated;
  for (const room of semester.rooms) {
    if (!suits(room, lesson)) continue;
    const occupants = seated.filter(other => other.room === room);
    if (occupants.some(other => needTwoRooms(semester.relations, lesson, other))) continue;
    yield* seatingsOf(semester, others, [...seated, { ...lesson, room }]);
  }
}

/** In the order in which they start. `timesOfEach` is indexed like `groups`. */
function lessonsOfGroups(week, groups, timesOfEach) {
  return groups
    .flatMap((group, at) =>
      lessonsOf(week, group[0], timesOfEach[at]).map(times => ({ group, times })),
    )
    .sort((a, b) => a.times[0] - b.times[0]);
}

function canBeSeated(semester, groups, timesOfEach) {
  const lessons = lessonsOfGroups(semester.week, groups, timesOfEach);
  return !seatingsOf(semester, lessons).next().done;
}

/** Yields each legal plan of rooms. A plan lists, for each discipline, the room at each time. */
export function* everyPlan(semester, timetable) {
  const groups = semester.rooms.length > 0 ? roomGroupsOf(semester) : [];
  const timesOfEach = groups.map(([host]) => timetable[host.index]);
  const lessons = lessonsOfGroups(semester.week, groups, timesOfEach);
  for (const seating of seatingsOf(semester, lessons)) {
    const plan = semester.disciplines.map(() => []);
    for (const { group, times, room } of seating)
      for (const { index } of group) plan[index].push(...times.map(() => room));
    yield plan;
  }
}

/** Gives a test of whether the disciplines up to one have rooms, if those before it had. */
export function roomTestFor(semester) {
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
