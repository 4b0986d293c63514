// Works out the week that a sheet's classes meet in.
import {
  ascending,
  greedyClique,
  groupBy,
  maxBy,
  memoize,
  range,
  sum,
  unique,
} from '../../model/common/collections.js';
import { haveOwnDays, runsOf } from '../../model/time/lessons.js';
import {
  clash,
  dayOf,
  DEFAULT_SPAN,
  isInShift,
  partOfDay,
  periodOf,
  shiftOfPeriod,
  timeAt,
  timeCount,
  type Period,
  type Shift,
  type Slot,
  type Time,
  type Times,
  type Week,
} from '../../model/time/week.js';
import { dayNumbersOf, WEEKDAY_NAMES } from '../../model/time/weekdays.js';
import { meetingsOfClass, type OfferedClass } from '../classes/classes.js';
import type { Meeting } from '../when/meeting.js';
import { holdsExactly, timesOf } from '../times.js';
import { periodsOfHours, type FoundPeriods } from './class-hours.js';
import { periodsOfClock } from './clock-hours.js';

export interface FoundWeek {
  week: Week;
  /** Whether some clock times are a guess. */
  isAssumed: boolean;
}

const SHIFT_NAMES = ['Manhã', 'Tarde', 'Noite'];
const WORKING_DAYS = [2, 3, 4, 5, 6];
const [SATURDAY, SUNDAY] = [7, 1];
/** The share of classes that the week's span must cover. The rest get a span of their own. */
const SHARE_WITHIN_THE_SPAN = 0.9;

/**
 * Infers the week that the classes meet in. Given `coarser`, keeps that week's names, hours and
 * closed times, and adds what the classes need.
 */
export function weekOf(classes: OfferedClass[], coarser?: Week): FoundWeek {
  const meetings = unique(classes.flatMap(meetingsOfClass));
  const given = (coarser?.periods ?? []).map(({ start, end, sigaa }): Meeting => ({
    day: 0,
    hours: sigaa,
    start,
    end,
  }));
  const { periods, isAssumed } = periodsFor(meetings, given);
  const bare: Week = {
    ...daysOf(meetings, coarser),
    periods,
    shifts: shiftsOf(periods, coarser),
    slots: [],
    span: DEFAULT_SPAN,
    closed: [],
  };

  const timesOfEach = (some: OfferedClass[]): Times[] =>
    some
      .map(meetingsOfClass)
      .filter(own => own.length > 0 && holdsExactly(bare, own))
      .map(own => timesOf(bare, own).times);
  const patterns = timesOfEach(classes.filter(([row]) => !row.isOfAnotherDepartment));
  const ofOthers = timesOfEach(classes.filter(([row]) => row.isOfAnotherDepartment));
  const closed = coarser
    ? closedAsIn(coarser, bare)
    : unusedWeekend(bare, [...patterns, ...ofOthers]);
  return {
    week: { ...bare, slots: slotsOf(bare, patterns), span: spanOf(bare, patterns), closed },
    isAssumed,
  };
}

/**
 * Returns `old` plus the days and periods that the classes need. The existing days and periods
 * stay, so the semester's disciplines keep their meaning.
 */
export function widenedWeek(classes: OfferedClass[], old: Week): FoundWeek {
  const found = weekOf(classes, old);
  const isNew = (period: Period): boolean =>
    periodHolding(period, old) < 0 && periodHolding({ ...period, sigaa: undefined }, old) < 0;
  const periods = [...old.periods, ...found.week.periods.filter(isNew)].sort(
    (a, b) => a.start - b.start,
  );
  const week = { ...found.week, periods, shifts: shiftsOf(periods, old), span: old.span };
  const moved = (time: Time): Time =>
    timeAt(
      week,
      week.days.indexOf(old.days[dayOf(old, time)]),
      periods.indexOf(old.periods[periodOf(old, time)]),
    );
  const slots = old.slots.map(slot => ({ ...slot, times: slot.times.map(moved) }));
  const used = classes
    .flat()
    .filter(({ meetings }) => holdsExactly(week, meetings))
    .flatMap(({ meetings }) => timesOf(week, meetings).times);
  const closed = old.closed.map(moved).filter(time => !used.includes(time));
  return { ...found, week: { ...week, slots, closed } };
}

/**
 * Infers the periods. If a sheet has both codes and clock times, the codes decide, and the clock
 * times only add periods outside them.
 */
function periodsFor(meetings: Meeting[], given: Meeting[]): FoundPeriods {
  if (meetings.every(({ hours }) => !hours)) return periodsOfClock([...given, ...meetings]);
  const coded = periodsOfHours([...given, ...meetings]);
  const byClock = meetings.filter(({ hours }) => !hours);
  if (byClock.length === 0) return coded;
  const { periods: cut } = periodsOfClock([
    ...coded.periods.map(({ start, end }) => ({ day: 0, start, end })),
    ...byClock,
  ]);
  const outside = cut.filter(period => periodHolding(period, coded) < 0);
  return { ...coded, periods: [...coded.periods, ...outside].sort((a, b) => a.start - b.start) };
}

function daysOf(meetings: Meeting[], coarser?: Week): Pick<Week, 'days' | 'sigaaDays'> {
  const known = coarser ? dayNumbersOf(coarser) : [];
  const needed = [...WORKING_DAYS, SATURDAY, SUNDAY].filter(
    number =>
      meetings.some(({ day }) => day === number) || (!coarser && WORKING_DAYS.includes(number)),
  );
  const days = [
    ...(coarser?.days ?? []).map((name, day) => ({
      name,
      number: known[day],
      stated: coarser!.sigaaDays?.[day],
    })),
    ...needed
      .filter(number => !known.includes(number))
      .map(number => ({ name: WEEKDAY_NAMES[number - 1], number, stated: undefined })),
  ];
  // Sunday goes last.
  if (days.every(({ number }) => number))
    days.sort((a, b) => ((a.number! + 5) % 7) - ((b.number! + 5) % 7));
  return { days: days.map(({ name }) => name), sigaaDays: days.map(({ stated }) => stated) };
}

/** Returns the index of the coarser week's period that holds this period, or -1 if none does. */
function periodHolding({ start, end, sigaa }: Period, { periods }: Pick<Week, 'periods'>): number {
  return periods.findIndex(old =>
    sigaa && old.sigaa ? old.sigaa.includes(sigaa[0]) : old.start < end && start < old.end,
  );
}

function shiftsOf(periods: Period[], coarser?: Week): Shift[] {
  const keptName = (period: Period): string | undefined => {
    const old = coarser ? periodHolding(period, coarser) : -1;
    return old >= 0 ? shiftOfPeriod(coarser!, old).name : undefined;
  };
  const nameOf = (period: Period): string => {
    const nearby = periods.filter(other => partOfDay(other) === partOfDay(period));
    return (
      [period, ...nearby].map(keptName).find(name => name !== undefined) ??
      SHIFT_NAMES[partOfDay(period)]
    );
  };
  return [...groupBy(range(periods.length), period => nameOf(periods[period]))].map(
    ([name, own]) => ({ name, periods: own }),
  );
}

function closedAsIn(coarser: Week, week: Week): Times {
  return range(timeCount(week)).filter(time => {
    const day = coarser.days.indexOf(week.days[dayOf(week, time)]);
    const period = periodHolding(week.periods[periodOf(week, time)], coarser);
    return day >= 0 && period >= 0 && coarser.closed.includes(timeAt(coarser, day, period));
  });
}

/**
 * Returns the times of the weekend shifts that no class uses, so that a class on Saturday morning
 * does not open the campus on Saturday night.
 */
function unusedWeekend(week: Week, patterns: Times[]): Times {
  const used = new Set(patterns.flat());
  const weekend = range(week.days.length).slice(WORKING_DAYS.length);
  const stretches = weekend.flatMap(day =>
    week.shifts.map(({ periods }) => periods.map(period => timeAt(week, day, period))),
  );
  return ascending(stretches.filter(times => times.every(time => !used.has(time))).flat());
}

export function daysSpanned(week: Week, times: Times): number {
  return dayOf(week, times.at(-1)!) - dayOf(week, times[0]) + 1;
}

function spanOf(week: Week, patterns: Times[]): number {
  const spans = patterns
    .map(times => daysSpanned(week, times))
    .filter(span => span > 1)
    .sort((a, b) => a - b);
  return Math.max(DEFAULT_SPAN, spans[Math.ceil(SHARE_WITHIN_THE_SPAN * spans.length) - 1] ?? 0);
}

/**
 * Infers slots: the commonest meeting patterns that share no time, among those with the commonest
 * lesson lengths. Returns none unless most classes follow them, at least two to a slot on average.
 */
function slotsOf(week: Week, patterns: Times[]): Slot[] {
  const isPossible = memoize((times: Times) => {
    const lessons = runsOf(week, times);
    return (
      lessons.length > 1 &&
      haveOwnDays(week, lessons) &&
      week.shifts.some(shift => isInShift(week, shift, times))
    );
  });
  const possible = patterns.filter(isPossible);
  const shapeOf = memoize((times: Times) =>
    runsOf(week, times)
      .map(({ length }) => length)
      .sort()
      .join(),
  );
  const usual = maxBy([...groupBy(possible, shapeOf).values()], ({ length }) => length) ?? [];
  // A pattern on the usual days ranks first, even if an unusual pattern has as many classes.
  const daysOfPattern = (times: Times): string =>
    unique(times.map(time => dayOf(week, time))).join();
  const onSameDays = groupBy(usual, daysOfPattern);
  const rankOf = (same: Times[]): number =>
    same.length * onSameDays.get(daysOfPattern(same[0]))!.length;
  const byUse = [...groupBy(usual, times => times.join()).values()].sort(
    (a, b) => rankOf(b) - rankOf(a),
  );
  const chosen = greedyClique(byUse, ([a], [b]) => !clash(a, b));
  const following = sum(chosen.map(({ length }) => length));
  if (2 * following <= patterns.length || chosen.length < 2 || following < 2 * chosen.length)
    return [];

  const shiftOf = ([first]: Times): number =>
    week.shifts.indexOf(shiftOfPeriod(week, periodOf(week, first)));
  return chosen
    .map(([times]) => times)
    .sort((a, b) => shiftOf(a) - shiftOf(b) || a[0] - b[0])
    .map((times, index) => ({ name: slotName(index), times }));
}

/** Returns a slot's name: A to Z, then A2 to Z2, and so on. */
function slotName(index: number): string {
  const round = Math.floor(index / 26);
  return String.fromCharCode('A'.charCodeAt(0) + (index % 26)) + (round > 0 ? round + 1 : '');
}
