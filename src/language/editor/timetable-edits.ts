import { CstUtils } from 'langium';
import { TextEdit } from 'vscode-languageserver';
import { placeText } from '../../model/time/lessons.js';

import { roomDemandOf } from '../../model/rooms/needs.js';
import { freeRoom } from '../../model/rooms/plan.js';
import type { RoomPlan, Semester, Timetable } from '../../model/semester.js';
import { sameTimes, type Times, type Week } from '../../model/time/week.js';
import * as ast from '../generated/ast.js';
import { lessonsOf } from '../lowering/lessons.js';
import { ownWeeksOf } from '../lowering/teaching-weeks.js';
import { entriesOf, placementFrom } from '../lowering/timetable.js';
import { entryText } from '../timetables/text.js';
import { addingTo } from './fixes/fix.js';

/**
 * Returns edits that rewrite only the changed lines of a timetable, so that comments stay. Unless
 * `rooms` is given, a moved discipline keeps its room if that is free, and otherwise takes another
 * room or none.
 */
export function timetableEdits(
  semester: Semester,
  node: ast.Timetable,
  after: Timetable,
  rooms?: RoomPlan,
): TextEdit[] {
  const [entries, before] = [entriesOf(semester, node), placementFrom(semester, node)];
  const changed = semester.disciplines.filter(
    ({ index }) =>
      !sameTimes(before.timetable[index], after[index]) ||
      rooms?.[index].some((room, at) => room !== before.rooms[index][at]),
  );
  let plan = changed.reduce((own, { index }) => own.with(index, []), before.rooms);
  const added: string[] = [];
  const edits = changed.flatMap(discipline => {
    const { index, id } = discipline;
    const { needs } = roomDemandOf(semester);
    const host = needs.find(({ members }) => members.includes(index))?.members[0] ?? index;
    const hasRooms =
      before.rooms[index].length > 0 ||
      (!entries.has(discipline) && before.rooms.some(own => own.length > 0));
    const room = hasRooms
      ? freeRoom(semester, discipline, after, plan.with(host, before.rooms[host]))
      : undefined;
    if (room)
      plan = plan.with(
        index,
        after[index].map(() => room),
      );
    const text = entryText(semester.week, discipline, after[index], (rooms ?? plan)[index]);
    const entry = entries.get(discipline);
    if (!entry) added.push(`${id} ${text}`);
    return entry
      ? [
          TextEdit.replace(
            { start: entry.at.$cstNode!.range.start, end: entry.$cstNode!.range.end },
            text,
          ),
        ]
      : [];
  });
  return added.length > 0 ? [...edits, addingTo(node, added)] : edits;
}

/** Returns edits that set a discipline's `at` clause, or remove it if no `times` are given. */
export function fixingEdit(week: Week, node: ast.Discipline, times?: Times): TextEdit[] {
  const at = node.clauses.find(ast.isAt);
  // Rewriting the clause would lose the teaching weeks written on its times.
  if (at?.places.some(ownWeeksOf)) return [];
  const clause = at?.$cstNode;
  const text = times ? `at ${placeText(week, lessonsOf(node)!, times)}` : '';
  if (!clause) return times ? [TextEdit.insert(node.$cstNode!.range.end, ` ${text}`)] : [];
  const before = CstUtils.getPreviousNode(clause, true)!;
  // A removed clause takes the space before it, unless that is the line break that ends a comment.
  return [
    TextEdit.replace(
      {
        start: times || before.hidden ? clause.range.start : before.range.end,
        end: clause.range.end,
      },
      text,
    ),
  ];
}
