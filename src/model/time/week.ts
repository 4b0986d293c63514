import { ascending, getOrCreate, range } from '../common/collections.js';

/** One period of one day: `day * periods.length + period`. */
export type Time = number;

/** When one discipline meets, in ascending order. */
export type Times = readonly Time[];

/** `start` and `end` are in minutes since midnight. */
export interface Period {
  start: number;
  end: number;
  /** The SIGAA class hours that the period covers, such as M1 and M2. */
  sigaa?: string[];
}

export interface Shift {
  name: string;
  /** Indexes into `Week.periods`, ascending. */
  periods: number[];
}

export interface Slot {
  name: string;
  times: Times;
}

export interface Week {
  days: string[];
  /** SIGAA's number for each day, where the week states it. */
  sigaaDays?: (number | undefined)[];
  /** The periods of all shifts, in clock order. */
  periods: Period[];
  shifts: Shift[];
  /** No two slots share a time. */
  slots: Slot[];
  /** The number of consecutive days within which a discipline's lessons must fall. */
  span: number;
  /** The times at which the campus is closed. */
  closed: Times;
}

export const DEFAULT_SPAN = 3;

export const timeCount = (week: Week): number => week.days.length * week.periods.length;
export const timeAt = (week: Week, day: number, period: number): Time =>
  day * week.periods.length + period;
export const dayOf = (week: Week, time: Time): number => Math.floor(time / week.periods.length);
export const periodOf = (week: Week, time: Time): number => time % week.periods.length;

export function clash(a: Times, b: Times): boolean {
  return a.some(time => b.includes(time));
}

export function sameTimes(a: Times, b: Times): boolean {
  return a.length === b.length && a.every((time, index) => time === b[index]);
}

export function isInShift(week: Week, shift: Shift, times: Times): boolean {
  return times.every(time => shift.periods.includes(periodOf(week, time)));
}

const knownUnions = new WeakMap<Week, Map<string, Shift>>();

/**
 * Returns one shift with all the periods of `shifts`. The same shifts always give the same object.
 */
export function unionOf(week: Week, shifts: Shift[]): Shift {
  const members = week.shifts.filter(shift => shifts.includes(shift));
  if (members.length === 1) return members[0];
  const name = members.map(shift => shift.name).join(', ');
  const unions = getOrCreate(knownUnions, week, () => new Map<string, Shift>());
  return getOrCreate(unions, name, () => ({
    name,
    periods: ascending(members.flatMap(shift => shift.periods)),
  }));
}

export function shiftOfPeriod(week: Week, period: number): Shift {
  return week.shifts.find(shift => shift.periods.includes(period))!;
}

const [NOON, EVENING] = [12 * 60, 18 * 60];

/** Returns 0 for the morning, 1 for the afternoon and 2 for the evening. */
export function partOfDay({ start, sigaa }: Period): number {
  return sigaa ? 'MTN'.indexOf(sigaa[0][0]) : Number(start >= NOON) + Number(start >= EVENING);
}

export function isEvening(week: Week, time: Time): boolean {
  return partOfDay(week.periods[periodOf(week, time)]) === 2;
}

export function slotFilledBy(week: Week, times: Times): Slot | undefined {
  return week.slots.find(slot => sameTimes(slot.times, times));
}

/** Splits the week into blocks: each slot, and each single time outside every slot. */
export function blocksOf(week: Week): Times[] {
  const slotted = new Set(week.slots.flatMap(slot => slot.times));
  return [
    ...week.slots.map(slot => slot.times),
    ...range(timeCount(week))
      .filter(time => !slotted.has(time))
      .map(time => [time]),
  ];
}

/** Returns, for each time, the index of the block that holds it. */
export function blockIndex(blocks: readonly Times[]): number[] {
  const index: number[] = [];
  blocks.forEach((times, block) =>
    times.forEach(time => {
      index[time] = block;
    }),
  );
  return index;
}

export function clockText(minutes: number): string {
  return [Math.floor(minutes / 60), minutes % 60]
    .map(part => String(part).padStart(2, '0'))
    .join(':');
}

/** Returns a time as it is written in a .pahd file: "Seg 08:00". */
export function timeName(week: Week, time: Time): string {
  return `${week.days[dayOf(week, time)]} ${clockText(week.periods[periodOf(week, time)].start)}`;
}

export function timeNames(week: Week, times: Times): string {
  return times.map(time => timeName(week, time)).join(', ');
}
