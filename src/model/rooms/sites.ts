// Rooms are normally assigned after solving. Where a rule depends on a lesson's room, the solver
// chooses the lesson's site instead: a building, or a single room.
import { getOrCreate, groupBy, indexBy, range, unique } from '../common/collections.js';
import { relationsOf } from '../relations.js';
import { needsBuildings, routinesOf } from '../routines.js';
import type { Discipline, Room, RoomPlan, Semester } from '../semester.js';
import { roomDemandOf, type RoomDemand } from './needs.js';

/** One lesson's choice among sites, which are sets of rooms that no rule distinguishes. */
export interface SiteChoice {
  need: number;
  /** The index of the lesson, in order of time. */
  lesson: number;
  sites: number[][];
}

const known = new WeakMap<Semester, SiteChoice[]>();

export function siteChoicesOf(semester: Semester): SiteChoice[] {
  return getOrCreate(known, semester, () => {
    const indexes = (disciplines: Discipline[]): Set<number> =>
      new Set(disciplines.map(({ index }) => index));
    const byRoom = indexes(relationsOf(semester, 'same room').flatMap(({ members }) => members));
    const byBuilding = indexes(
      routinesOf(semester)
        .filter(needsBuildings)
        .flatMap(({ disciplines }) => disciplines),
    );
    if (byRoom.size + byBuilding.size === 0) return [];
    return roomDemandOf(semester).needs.flatMap(({ members, rooms, lessons }, need) => {
      const isByRoom = members.some(member => byRoom.has(member));
      if (rooms.length === 0 || !(isByRoom || members.some(member => byBuilding.has(member))))
        return [];
      const sites = [
        ...groupBy(rooms, room => (isByRoom ? room : semester.rooms[room].building)).values(),
      ];
      return range(lessons).map(lesson => ({ need, lesson, sites }));
    });
  });
}

const knownByDiscipline = new WeakMap<Semester, Map<number, SiteChoice[]>>();

/** Returns a site choice for each of the discipline's lessons, or none if no rule needs them. */
export function siteChoicesFor(semester: Semester, { index }: Discipline): SiteChoice[] {
  const byDiscipline = getOrCreate(knownByDiscipline, semester, () =>
    indexBy(siteChoicesOf(semester), ({ need }) => roomDemandOf(semester).needs[need].members),
  );
  return byDiscipline.get(index) ?? [];
}

/**
 * Returns the demand with each lesson confined to its chosen site. `chosen` is indexed like
 * `choices`.
 */
export function confinedTo(
  demand: RoomDemand,
  choices: SiteChoice[],
  chosen: number[],
): RoomDemand {
  const sites: number[][][] = [];
  for (const [at, { need, lesson, sites: own }] of choices.entries())
    (sites[need] ??= [])[lesson] = own[chosen[at]];
  return { ...demand, sites };
}

/**
 * Returns the rooms that a discipline may be in at index `position` of its times: the room in
 * `plan`, or else all suitable rooms. Empty if no rule depends on its rooms.
 */
export function possibleRooms(
  semester: Semester,
  discipline: Discipline,
  position: number,
  plan: RoomPlan,
): Room[] {
  const [choice] = siteChoicesFor(semester, discipline);
  if (!choice) return [];
  const { members, rooms } = roomDemandOf(semester).needs[choice.need];
  const [named] = unique(members.flatMap(member => plan[member]?.[position] ?? []));
  return named ? [named] : rooms.map(room => semester.rooms[room]);
}
