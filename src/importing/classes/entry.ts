// A class from the sheet, with the discipline that it becomes in the semester.
import { getOrCreate } from '../../model/common/collections.js';
import type { Discipline, Room } from '../../model/semester.js';
import { inEachWeek, weeksAt, type Taught } from '../../model/time/teaching-weeks.js';
import type { Time, Times } from '../../model/time/week.js';

export interface Entry {
  /** The class's first row in the sheet. */
  row: number;
  discipline: Discipline;
  times: Times;
  /** The exact teaching weeks of each of the class's times. */
  exact: Taught;
  /** The sheet's name for the place of each time, or the empty string where it names none. */
  places: string[];
  /** The room of each time. Empty if the class has no rooms. */
  rooms: Room[];
  /** Whether the sheet or a catalogue gave the class's code. */
  hasCode: boolean;
  /** Whether the sheet says that another department gives the class. */
  isForeign: boolean;
  /** Whether the semester had the class before this import. */
  isDeclared?: boolean;
  /** The texts of a TODO comment on the discipline's line. */
  doubts: string[];
  /** A place that is not a room, which is kept as a comment. */
  remark?: string;
}

/**
 * Yields each group of two or more entries that share a key at one time, with that key and time.
 */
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

/** Returns the groups within `crowd` that also share a teaching week, and so really clash. */
export function clashesAmong(crowd: Entry[], time: Time): Entry[][] {
  return inEachWeek(crowd, ({ discipline }) => weeksAt(discipline, time)).filter(
    ({ length }) => length > 1,
  );
}
