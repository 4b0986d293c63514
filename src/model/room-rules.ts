import { t } from '@vscode/l10n';
import { needingRooms, roomLimitsOf, roomShortage, suits, type RoomPlan } from './rooms.js';
import type { Violation } from './rules.js';
import type { Discipline, Semester, Timetable } from './semester.js';
import { timeName } from './week.js';
import { listOf, plural } from './wording.js';

export function roomWanted({ kind, size }: Discipline): string {
  const room = kind ? t`a room of kind ${kind}` : t`a room`;
  return size ? t`${room} for ${size}` : room;
}

export function roomsMustSuffice(semester: Semester, timetable: Timetable): Violation[] {
  const shortage = roomShortage(roomLimitsOf(semester) ?? [], timetable);
  if (!shortage) return [];
  const { time, rooms, disciplines } = shortage;
  const message = t`${listOf(disciplines.map(({ id }) => id))} meet at ${timeName(semester.week, time)}, but only ${plural(rooms.length, t`room suits`, t`rooms suit`)} them. Move one of them.`;
  return [{ code: 'rule/rooms', message, disciplines: disciplines.toReversed() }];
}

/** A line that names no room leaves it open. */
export function namedRoomsMustDo(
  semester: Semester,
  timetable: Timetable,
  plan: RoomPlan,
): Violation[] {
  const holders = new Map<string, Discipline>();
  return needingRooms(semester).flatMap((discipline): Violation[] => {
    const [rooms, times] = [plan[discipline.index] ?? [], timetable[discipline.index]];
    const refuse = (message: string, ...others: Discipline[]): Violation[] => [
      { code: 'rule/room', message, disciplines: [discipline, ...others] },
    ];
    if (rooms.length === 0 || times.length === 0) return [];
    if (rooms.length !== times.length)
      return refuse(
        t`${discipline.id} has ${plural(times.length, t`time`, t`times`)} but ${rooms.length} rooms. Name one room, or one for each time.`,
      );
    const unsuitable = rooms.find(room => !suits(room, discipline));
    if (unsuitable)
      return refuse(
        t`${discipline.id} needs ${roomWanted(discipline)}, which ${unsuitable.id} is not. Choose another room.`,
      );
    for (const [lesson, time] of times.entries()) {
      const holder = holders.get(`${time} ${rooms[lesson].id}`);
      if (holder)
        return refuse(
          t`${rooms[lesson].id} already holds ${holder.id} at ${timeName(semester.week, time)}. Choose another room for ${discipline.id}.`,
          holder,
        );
      holders.set(`${time} ${rooms[lesson].id}`, discipline);
    }
    return [];
  });
}

export function guestsMustShareTheRoom({ disciplines }: Semester, plan: RoomPlan): Violation[] {
  const roomsOf = ({ index }: Discipline): string => (plan[index] ?? []).map(({ id }) => id).join();
  return disciplines
    .filter(guest => guest.host && roomsOf(guest) && roomsOf(guest) !== roomsOf(guest.host))
    .map(guest => ({
      code: 'rule/room',
      message: t`One teacher gives ${guest.id} together with ${guest.host!.id}. Give them the same room.`,
      disciplines: [guest, guest.host!],
    }));
}
