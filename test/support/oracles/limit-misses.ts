// How often one week's lessons miss a limit or a `travel`, by the table of "Limits" in
// docs/reference/language.md.
import { areSame, countDistinct, neighbours, subsets, total } from './lists.js';
import { dayOf, endOf, periodOf, rowsOf, startOf } from './times.js';

const CALENDAR = ['Seg', 'Ter', 'Qua', 'Qui', 'Sex', 'Sáb', 'Dom'];

const above = (count, most) => Math.max(0, count - most);
const below = (count, least) => Math.max(0, least - count);

/** The days that have lessons. `closed` has the times that are closed or unavailable to someone. */
export function daysOf(week, lessons, closed) {
  const days = week.days.map((_, index) => {
    const own = lessons.filter(({ times }) => dayOf(week, times[0]) === index);
    const times = [...new Set(own.flatMap(lesson => lesson.times))].sort((a, b) => a - b);
    return { week, index, lessons: own, times, closed };
  });
  return days.filter(({ times }) => times.length > 0);
}

function countDays(days, shift) {
  const isInShift = ({ week, times }) =>
    times.some(time => shift.periods.includes(periodOf(week, time)));
  return shift ? days.filter(isInShift).length : days.length;
}

function countShifts({ week, times }) {
  const shiftOf = time => week.shifts.find(({ periods }) => periods.includes(periodOf(week, time)));
  return countDistinct(times.map(shiftOf));
}

function countGaps({ times, closed }) {
  let gaps = 0;
  for (let time = times[0]; time < times.at(-1); time++)
    if (!times.includes(time) && !closed.includes(time)) gaps++;
  return gaps;
}

/** Days with other names than those of `CALENDAR` are taken to follow each other. */
function isEveOf(eve, day) {
  const [from, to] = [eve, day].map(({ week, index }) => CALENDAR.indexOf(week.days[index]));
  return from < 0 || to < 0 ? day.index === eve.index + 1 : to === (from + 1) % CALENDAR.length;
}

/** The hours of rest in each night between two days with lessons. */
function nightsOf(days) {
  return days.flatMap(eve => {
    const morrow = days.find(day => isEveOf(eve, day));
    if (!morrow) return [];
    const untilMidnight = 24 * 60 - endOf(eve.week, eve.times.at(-1));
    return (untilMidnight + startOf(eve.week, morrow.times[0])) / 60;
  });
}

/** The lessons in a building. Those at the same times in the same building count as one. */
function staysOf({ lessons }) {
  const stays = [];
  for (const lesson of lessons.filter(({ building }) => building)) {
    const isAlike = stay => stay.building === lesson.building && areSame(stay.times, lesson.times);
    if (!stays.some(isAlike)) stays.push(lesson);
  }
  return stays;
}

function countChanges(day) {
  return neighbours(staysOf(day)).filter(([a, b]) => a.building !== b.building).length;
}

/** Each pair of a day's lessons in two buildings, of which one ends before the other starts. */
function journeysOf(day) {
  return subsets(staysOf(day), 2)
    .map(([from, to]) => ({
      buildings: [from.building, to.building],
      minutes: startOf(day.week, to.times[0]) - endOf(day.week, from.times.at(-1)),
    }))
    .filter(({ buildings: [from, to], minutes }) => from !== to && minutes >= 0);
}

const MISSES = {
  'most days a week': (days, { value, shift }) => above(countDays(days, shift), value),
  'least days a week': (days, { value, shift }) => below(countDays(days, shift), value),
  'most periods a day': (days, { value }) => total(days.map(day => above(day.times.length, value))),
  'least periods a day': (days, { value }) =>
    total(days.map(day => below(day.times.length, value))),
  'most periods in a row'(days, { value }) {
    const rows = days.flatMap(({ week, times }) => rowsOf(week, times));
    return total(rows.map(row => above(row.length, value)));
  },
  'most shifts a day': (days, { value }) => total(days.map(day => above(countShifts(day), value))),
  'most gaps a day': (days, { value }) => total(days.map(day => above(countGaps(day), value))),
  'most gaps a week': (days, { value }) => above(total(days.map(countGaps)), value),
  'least hours of rest': (days, { value }) => nightsOf(days).filter(hours => hours < value).length,
  'most building changes a day': (days, { value }) =>
    total(days.map(day => above(countChanges(day), value))),
  'most building changes a week': (days, { value }) => above(total(days.map(countChanges)), value),
  'least minutes between buildings': (days, { value }) =>
    days.flatMap(journeysOf).filter(({ minutes }) => minutes < value).length,
};

export const RESTATED_LIMITS = Object.keys(MISSES);

function missesOfTravel(days, travel) {
  return days
    .flatMap(journeysOf)
    .filter(({ buildings }) => buildings.every(building => travel.buildings.includes(building)))
    .filter(({ minutes }) => minutes < travel.minutes).length;
}

/** `line` is a limit or a `travel`. A week with no lessons keeps them all. */
export function missesOf(line, days) {
  if (days.length === 0) return 0;
  return line.buildings ? missesOfTravel(days, line) : MISSES[line.kind](days, line);
}
