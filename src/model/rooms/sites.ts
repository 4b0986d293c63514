// Where a rule depends on a lesson's room, that is no longer named afterwards: the solver chooses its site.
import { getOrCreate, groupBy, indexBy, range, unique } from '../common/collections.js';
import { relationsOf } from '../relations.js';
import { needsBuildings, routinesOf } from '../routines.js';
import type { Discipline, Room, RoomPlan, Semester } from '../semester.js';
import { roomDemandOf, type RoomDemand } from './needs.js';

/** One lesson's choice among sets of rooms that no rule tells apart: buildings, or single rooms. */
export interface SiteChoice {
  need: number;
  /** By the order of their times. */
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

/** One for each of its lessons, or none. */
export function siteChoicesFor(semester: Semester, { index }: Discipline): SiteChoice[] {
  const byDiscipline = getOrCreate(knownByDiscipline, semester, () =>
    indexBy(siteChoicesOf(semester), ({ need }) => roomDemandOf(semester).needs[need].members),
  );
  return byDiscipline.get(index) ?? [];
}

/** `chosen` runs beside the choices. */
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

/** Those that a discipline's lesson at this position of its times may be in: the one that is named, or else all that suit. */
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
