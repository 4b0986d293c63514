// A class on its way from the sheet to the semester.
import { getOrCreate } from '../../model/common/collections.js';
import type { Discipline, Room } from '../../model/semester.js';
import { inEachWeek, weeksAt, type Taught } from '../../model/time/teaching-weeks.js';
import type { Time, Times } from '../../model/time/week.js';

export interface Entry {
  /** Its first row. */
  row: number;
  discipline: Discipline;
  times: Times;
  /** The exact weeks of each of its times. */
  exact: Taught;
  /** What the sheet calls the place of each of its times; empty where it names none. */
  places: string[];
  /** The room of each of its times, or none. */
  rooms: Room[];
  /** Whether the sheet or a catalogue gave its code. */
  hasCode: boolean;
  /** The sheet says that another department gives it. */
  isForeign: boolean;
  /** The semester had it before this sheet. */
  isDeclared?: boolean;
  /** For a TODO on its line. */
  doubts: string[];
  /** A place that is not a room, which is kept as a comment. */
  remark?: string;
}

/** For each time, the entries that meet at it and have a key in common, with that key. */
export function* crowdsBy<Key>(
  entries: Entry[],
  keysAt: (entry: Entry, lesson: number) => Key[],
): Generator<[Key, Time, Entry[]]> {
  const uses = new Map<Key, Map<Time, Entry[]>>();
  for (const entry of entries) {
    for (const [at, time] of entry.times.entries()) {
      for (const key of keysAt(entry, at)) {
        const byTime = getOrCreate(uses, key, () => new Map<Time, Entry[]>());
        getOrCreate(byTime, time, (): Entry[] => []).push(entry);
      }
    }
  }
  for (const [key, byTime] of uses) {
    for (const [time, atOnce] of byTime) if (atOnce.length > 1) yield [key, time, atOnce];
  }
}

/** Those of a crowd that also share a week. */
export function clashesAmong(crowd: Entry[], time: Time): Entry[][] {
  return inEachWeek(crowd, ({ discipline }) => weeksAt(discipline, time)).filter(
    ({ length }) => length > 1,
  );
}
