// Disciplines with `same room` have all their lessons in one room.
import { t } from '@vscode/l10n';
import { pairsOf, unique } from '../../common/collections.js';
import { listOf } from '../../common/wording.js';
import { relationsOf } from '../../relations.js';
import { possibleRooms, siteChoicesFor } from '../../rooms/sites.js';
import type { Discipline, Relation, RoomPlan, Semester, Timetable } from '../../semester.js';
import { deleteRelations, relationLine, relationStatements } from '../relation-statements.js';
import type { Rule, Violation } from '../rule.js';
import { breachOf } from '../wishes.js';

export const sameRoom: Rule = {
  constraints: semester =>
    roomPairsOf(semester).map(pair => ({
      disciplines: pair.members,
      weight: pair.relation.weight,
      violationsIn: (timetable, rooms) => pairMustHaveOneRoom(semester, pair, timetable, rooms),
    })),

  statements: semester => relationStatements(semester, 'same room'),

  deleteStatements: copying => deleteRelations(copying, 'same room'),
};

export interface RoomPair {
  relation: Relation;
  members: Discipline[];
}

/** Returns the pairs that must have the same room, among the disciplines that need a room. */
export function roomPairsOf(semester: Semester): RoomPair[] {
  return relationsOf(semester, 'same room').flatMap(relation => {
    const roomed = relation.members.filter(member => siteChoicesFor(semester, member).length > 0);
    return [...pairsOf(roomed)].map(members => ({ relation, members }));
  });
}

/** Checks one pair. A lesson with no room named may be in any suitable room. */
function pairMustHaveOneRoom(
  semester: Semester,
  { relation, members }: RoomPair,
  timetable: Timetable,
  rooms: RoomPlan,
): Violation[] {
  if (members.some(({ index }) => timetable[index].length === 0)) return [];
  const possible = members.flatMap(member =>
    timetable[member.index].map((_, position) => possibleRooms(semester, member, position, rooms)),
  );
  if (possible[0].some(room => possible.every(own => own.includes(room)))) return [];
  const ids = listOf(members.map(({ id }) => id));
  const named = unique(members.flatMap(({ index }) => rooms[index] ?? [])).map(({ id }) => id);
  const fact =
    named.length > 1 ? t`${ids} are in ${listOf(named)}` : t`${ids} cannot be in one room`;
  return [breachOf(relation, 'rule/same-room', fact, relationLine(relation), members.toReversed())];
}
