// Decides which of a sheet's places are rooms.
import { t } from '@vscode/l10n';
import { distance } from 'fastest-levenshtein';
import { quoted } from '../../tables/problem.js';
import {
  getOrCreate,
  indexBy,
  memoizeRecent,
  unique,
  uniqueBy,
} from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { seatsFor } from '../../model/rooms/needs.js';
import type { Room } from '../../model/semester.js';
import { runsOf } from '../../model/time/lessons.js';
import type { Time, Times, Week } from '../../model/time/week.js';
import { isNoPlace, placesIn } from '../cells.js';
import type { OfferedClass } from '../classes/classes.js';
import { clashesAmong, crowdsBy, type Entry } from '../classes/entry.js';
import { Ledger } from '../review/ledger.js';
import { placeKey, slugOf, uniqueNamer } from '../names.js';
import { timesOf } from '../times.js';

/** A place with this many classes at once is a building, not a room. */
const SURELY_A_BUILDING = 5;
/**
 * A place with this many at once is a building too, if most of its classes share it with others.
 */
const PERHAPS_A_BUILDING = 3;
const BUILDING_NAME =
  /^(instituto|faculdade|departamento|campus|centro|predio|edificio|escola|hospital)\b(?!.*(\d|sala|lab|audit))/;
/** The share of the characters in a building's name that may be mistyped. */
const MOST_TYPO_SHARE = 0.2;

const roomsIn = memoizeRecent((cell: string) =>
  placesIn(cell).filter(({ name }) => !isNoPlace(name)),
);

/** Returns the place of each time, as named by the row that has that time. */
export function placesOfClass(week: Week, offered: OfferedClass, times: Times): string[] {
  const named = new Map<Time, string>();
  for (const { place, meetings } of offered) {
    const isOneForAll =
      meetings.every(own => !own.place) && roomsIn(place).every(({ weekday }) => !weekday);
    for (const some of isOneForAll ? [meetings] : meetings.map(own => [own])) {
      const { day, place: own = place } = some.at(0) ?? {};
      const found = roomsIn(own).find(({ weekday = day }) => weekday === day);
      if (!found) continue;
      for (const time of timesOf(week, some).times)
        if (!named.has(time)) named.set(time, found.name);
    }
  }
  // A lesson has one room, which is that of its first period.
  return runsOf(week, times).flatMap(run => run.map(() => named.get(run[0]) ?? ''));
}

/**
 * Gives each entry its rooms, and returns the new rooms. `classOf` gives the same value for entries
 * that are one class.
 */
export function giveRooms(
  entries: Entry[],
  classOf: (entry: Entry) => unknown,
  declared: Room[],
  ledger: Ledger,
): Room[] {
  const buildings = buildingsAmong(entries, classOf);
  const known = new Map(declared.map(room => [fold(room.title), room]));
  const nameFor = uniqueNamer(
    declared.map(({ id }) => id),
    'S',
  );
  const added: Room[] = [];
  const roomCalled = (title: string): Room =>
    getOrCreate(known, fold(title), () => {
      added.push({
        id: nameFor(slugOf(title).toUpperCase()),
        title,
        capacity: Infinity,
        unavailable: [],
      });
      return added.at(-1)!;
    });
  const isRoom = (place: string): boolean =>
    place !== '' && (known.has(fold(place)) || !buildings.has(placeKey(place)));

  const told = new Set<string>();
  for (const entry of entries) {
    const { places, row } = entry;
    if (places.length > 0 && places.every(isRoom)) entry.rooms = places.map(roomCalled);
    else entry.remark = unique(places.filter(place => place !== '')).join('; ') || undefined;
    for (const place of places
      .filter(name => name !== '' && !isRoom(name) && !told.has(placeKey(name)))
      .slice(0, 1)) {
      told.add(placeKey(place));
      ledger.warn(
        'import/not-a-room',
        t`${quoted(place)} seems to hold many classes at once, so it was not taken as a room. To have rooms checked there, declare them.`,
        row,
      );
    }
  }
  return added;
}

function buildingsAmong(entries: Entry[], classOf: (entry: Entry) => unknown): Set<string> {
  const classes = uniqueBy(entries, classOf);
  const keysOf = ({ places }: Entry): string[] =>
    unique(places.filter(place => place !== '').map(placeKey));
  const users = indexBy(classes, keysOf);
  const clashes = new Map<string, Entry[][]>();
  for (const [key, time, crowd] of crowdsBy(classes, ({ places }, at) =>
    places[at] ? [placeKey(places[at])] : [],
  )) {
    getOrCreate(clashes, key, (): Entry[][] => []).push(...clashesAmong(crowd, time));
  }

  const isCrowded = (key: string): boolean => {
    const found = clashes.get(key) ?? [];
    // A name with a number is probably a room, so it needs twice the classes to be a building.
    const most = Math.max(0, ...found.map(({ length }) => length)) / (/\d/.test(key) ? 2 : 1);
    const isMostlyShared = 2 * unique(found.flat()).length > users.get(key)!.length;
    return most >= SURELY_A_BUILDING || (most >= PERHAPS_A_BUILDING && isMostlyShared);
  };
  const keys = [...users.keys()];
  const byName = keys.filter(key => BUILDING_NAME.test(key));
  const isMistyped = (key: string): boolean =>
    !/\d|sala|lab|audit/.test(key) &&
    byName.some(name => distance(key, name) <= MOST_TYPO_SHARE * name.length);
  return new Set([...byName, ...keys.filter(key => isCrowded(key) || isMistyped(key))]);
}

/** Restricts a class to the rooms that it has, since a sheet does not say which are equivalent. */
export function tieToItsRooms(
  { discipline, rooms, times, doubts }: Entry,
  classmates: Entry[],
): void {
  if (times.length + rooms.length === 0) return;
  discipline.needsNoRoom = rooms.length === 0;
  discipline.rooms = rooms.length > 0 ? unique(rooms) : undefined;
  const small = rooms.find(
    ({ capacity }) => capacity < seatsFor(classmates.map(entry => entry.discipline)),
  );
  if (!small || !discipline.size) return;
  doubts.push(t`it has ${discipline.size} seats, too many for ${small.id}`);
  discipline.size = undefined;
}
