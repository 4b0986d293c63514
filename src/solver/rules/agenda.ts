// One teaching week of a teacher or a turma, updated a day at a time. It shares no code with the
// model's measures, which check it.
import { getOrCreate } from '../../model/common/collections.js';
import { runsInto, type Lessons } from '../../model/time/lessons.js';
import type { LimitKind } from '../../model/time/limit-kinds.js';
import { shiftOfPeriod, timeCount, type Times, type Week } from '../../model/time/week.js';
import { morrowsOf } from '../../model/time/weekdays.js';
import { lessonsIn, siteAt } from './rule.js';

export interface DayRule {
  kind: LimitKind;
  value: number;
  weight?: number;
  /** If present, a day counts only if it has a lesson in these periods. */
  periods?: number[];
  /** If present, the travel time applies only between these two buildings. */
  buildings?: number[];
}

export interface Member extends Lessons {
  /**
   * For each lesson whose building matters: the position of its site in `places`, and the building
   * of each site that it may take, or -1.
   */
  sites: { position: number; buildings: number[] }[];
}

export interface Frame {
  week: Week;
  closed: Times;
  members: Member[];
}

/** For each member, whether it meets in this teaching week, or at which of its times. */
export type View = (boolean | Times)[];

interface Visit {
  first: number;
  last: number;
  building: number;
}

const NO_TIMES: Times = [];
const MINUTES_A_DAY = 24 * 60;

class Day {
  isStale = true;
  periods = 0;
  /** Empty periods that a member which is not yet placed could take. */
  spare = 0;
  gaps = 0;
  shifts = 0;
  first = -1;
  last = -1;
  visits: Visit[] = [];
}

const knownLayouts = new WeakMap<
  Week,
  { shifts: number[]; runsOn: boolean[]; morrows: (number | undefined)[] }
>();

export class Agenda {
  private readonly length: number;
  private readonly counts: Uint16Array;
  private readonly isClosed: Uint8Array;
  private readonly days: Day[];
  private readonly held: Times[];
  private readonly layout;
  private readonly hasSites: boolean;
  private periods = 0;

  /**
   * `places` is shared with the caller, who keeps it up to date. With `isSpare`, `missed` returns a
   * lower bound.
   */
  constructor(
    private readonly frame: Frame,
    private readonly view: View,
    private readonly places: Times[],
    private readonly isSpare?: Uint8Array,
  ) {
    const { week, closed, members } = frame;
    this.length = week.periods.length;
    this.counts = new Uint16Array(timeCount(week));
    this.isClosed = new Uint8Array(timeCount(week));
    for (const time of closed) this.isClosed[time] = 1;
    this.days = week.days.map(() => new Day());
    this.held = members.map(() => NO_TIMES);
    this.hasSites = members.some(({ sites }) => sites.length > 0);
    this.layout = getOrCreate(knownLayouts, week, () => ({
      shifts: week.periods.map((_, period) => week.shifts.indexOf(shiftOfPeriod(week, period))),
      runsOn: week.periods.map((_, period) => runsInto(week, period - 1, period)),
      morrows: morrowsOf(week),
    }));
  }

  /** Adds, updates or removes a member's lessons. Call it also when one of its sites changes. */
  hold(member: number, isHeld: boolean): void {
    const shown = isHeld && this.view[member];
    const place = this.places[member];
    const times =
      shown === true ? place : shown ? place.filter(time => shown.includes(time)) : NO_TIMES;
    this.count(this.held[member], -1);
    this.count(times, 1);
    this.held[member] = times;
  }

  missed(rule: DayRule): number {
    if (this.periods === 0) return 0;
    const { days } = this;
    for (let day = 0; day < days.length; day++) if (days[day].isStale) this.survey(day);
    let total = 0;
    for (let day = 0; day < days.length; day++) total += this.onDay(rule, day);
    if (rule.kind === 'least days a week') return Math.max(0, rule.value - total);
    const isWeekly =
      rule.kind === 'most days a week' ||
      rule.kind === 'most gaps a week' ||
      rule.kind === 'most building changes a week';
    return isWeekly ? Math.max(0, total - rule.value) : total;
  }

  /** Returns a day's violation of a daily limit, or its contribution to a weekly one. */
  private onDay(rule: DayRule, index: number): number {
    const day = this.days[index];
    const { kind, value } = rule;
    if (kind === 'least days a week') return Number(this.meetsIn(rule, index) || day.spare > 0);
    if (day.periods === 0) return 0;
    switch (kind) {
      case 'most days a week':
        return Number(this.meetsIn(rule, index));
      case 'most periods a day':
        return Math.max(0, day.periods - value);
      case 'least periods a day':
        return Math.max(0, value - day.periods - day.spare);
      case 'most periods in a row':
        return day.periods > value ? this.periodsPast(value, index) : 0;
      case 'most shifts a day':
        return Math.max(0, day.shifts - value);
      case 'most gaps a day':
        return Math.max(0, day.gaps - value);
      case 'most gaps a week':
        return day.gaps;
      case 'least hours of rest':
        return Number(this.minutesOfRestAfter(index) / 60 < value);
      case 'most building changes a day':
        return Math.max(0, changesAmong(day.visits) - value);
      case 'most building changes a week':
        return changesAmong(day.visits);
      case 'least minutes between buildings':
        return this.shortTransfersAmong(day.visits, rule);
    }
  }

  private count(times: Times, change: number): void {
    for (const time of times) {
      this.counts[time] += change;
      this.days[Math.floor(time / this.length)].isStale = true;
    }
    this.periods += change * times.length;
  }

  private survey(index: number): void {
    const { counts, isClosed, isSpare, length } = this;
    const { shifts } = this.layout;
    const day = this.days[index];
    day.isStale = false;
    day.periods = day.spare = day.gaps = day.shifts = 0;
    day.first = day.last = -1;
    let emptySince = 0;
    let shiftsSeen = 0;
    for (let period = 0, time = index * length; period < length; period++, time++) {
      if (counts[time] === 0) {
        if (isSpare?.[time]) day.spare++;
        else if (!isClosed[time]) emptySince++;
        continue;
      }
      if (day.periods++ === 0) day.first = period;
      else day.gaps += emptySince;
      emptySince = 0;
      day.last = period;
      day.shifts += Number(this.isFirstOfItsShift(index, period, shifts, shiftsSeen));
      shiftsSeen |= shifts[period] < 31 ? 1 << shifts[period] : 0;
    }
    if (this.hasSites) day.visits = this.visitsOn(index);
  }

  /** `seen` has a bit for each of the first 31 shifts. */
  private isFirstOfItsShift(day: number, period: number, shifts: number[], seen: number): boolean {
    const shift = shifts[period];
    if (shift < 31) return (seen & (1 << shift)) === 0;
    return !shifts.some(
      (own, earlier) =>
        own === shift && earlier < period && this.counts[day * this.length + earlier] > 0,
    );
  }

  private meetsIn({ periods }: DayRule, day: number): boolean {
    if (!periods) return this.days[day].periods > 0;
    for (const period of periods) if (this.counts[day * this.length + period] > 0) return true;
    return false;
  }

  /** Counts the periods of a day that come after `most` others in a row. */
  private periodsPast(most: number, day: number): number {
    const { first, last } = this.days[day];
    let past = 0;
    for (let period = first, run = 0; period <= last; period++) {
      const isTaken = this.counts[day * this.length + period] > 0;
      run = isTaken ? 1 + (this.layout.runsOn[period] ? run : 0) : 0;
      if (run > most) past++;
    }
    return past;
  }

  private minutesOfRestAfter(day: number): number {
    const { periods } = this.frame.week;
    const morrow = this.layout.morrows[day];
    if (morrow === undefined || this.days[morrow].periods === 0) return Infinity;
    return (
      MINUTES_A_DAY - periods[this.days[day].last].end + periods[this.days[morrow].first].start
    );
  }

  private visitsOn(day: number): Visit[] {
    const { week, members } = this.frame;
    const start = day * this.length;
    const visits: Visit[] = [];
    for (let member = 0; member < members.length; member++) {
      const held = this.held[member];
      const { sites } = members[member];
      if (sites.length === 0 || !(held[0] < start + this.length && held[held.length - 1] >= start))
        continue;
      for (const [at, lesson] of lessonsIn(week, members[member], this.places[member]).entries()) {
        const first = lesson[0] - start;
        if (first < 0 || first >= this.length || !held.includes(lesson[0])) continue;
        const building = sites[at].buildings[siteAt(week, this.places[sites[at].position])] ?? -1;
        if (building >= 0) addVisit(visits, { first, last: first + lesson.length - 1, building });
      }
    }
    return visits;
  }

  private shortTransfersAmong(visits: Visit[], { value, buildings }: DayRule): number {
    const { periods } = this.frame.week;
    let count = 0;
    for (let later = 1; later < visits.length; later++) {
      for (let earlier = 0; earlier < later; earlier++) {
        const from = visits[earlier];
        const to = visits[later];
        if (from.building === to.building || to.first <= from.last) continue;
        if (buildings && !(buildings.includes(from.building) && buildings.includes(to.building)))
          continue;
        if (periods[to.first].start - periods[from.last].end < value) count++;
      }
    }
    return count;
  }
}

/** Inserts a visit in order of start, unless an equal one is there. */
function addVisit(visits: Visit[], visit: Visit): void {
  const { first, last, building } = visit;
  for (const other of visits)
    if (other.first === first && other.last === last && other.building === building) return;
  let at = visits.length;
  for (; at > 0 && visits[at - 1].first > first; at--) visits[at] = visits[at - 1];
  visits[at] = visit;
}

function changesAmong(visits: Visit[]): number {
  let changes = 0;
  for (let at = 1; at < visits.length; at++)
    if (visits[at].building !== visits[at - 1].building) changes++;
  return changes;
}
