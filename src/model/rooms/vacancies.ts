// Whether there would be rooms for one class at other times, while the rest of a timetable stays.
import { getOrCreate, groupBy, range } from '../common/collections.js';
import type { Timetable } from '../semester.js';
import { dayOf, type Times } from '../time/week.js';
import { bookingsAt, bookingsOf, type Booking, type RoomDemand, type RoomNeed } from './needs.js';
import { competingGroups, seat } from './seating.js';

export class Vacancies {
  private readonly others: Map<number, Booking[]>;
  private readonly owners: number[];
  /**
   * Results by the class's lessons on one day. No lesson runs into another day, so each day is
   * checked alone, and a class's many meeting patterns have few distinct days.
   */
  private readonly known = new Map<string, boolean>();

  constructor(
    private readonly demand: RoomDemand,
    /** The indexes of the disciplines that move. */
    members: number[],
    timetable: Timetable,
  ) {
    const isMoving = (need: RoomNeed): boolean =>
      members.some(index => need.members.includes(index));
    this.owners = range(demand.needs.length).filter(owner => isMoving(demand.needs[owner]));
    const staying =
      this.owners.length > 0
        ? bookingsOf(demand, timetable).filter(({ need }) => !isMoving(need))
        : [];
    this.others = this.byDay(staying);
  }

  areLackingAt(times: Times): boolean {
    const own = this.owners.flatMap(owner => bookingsAt(this.demand, owner, times));
    return [...this.byDay(own)].some(([day, lessons]) => {
      const key = lessons.map(lesson => lesson.times).join(' ');
      return getOrCreate(this.known, key, () => {
        const groups = competingGroups([...(this.others.get(day) ?? []), ...lessons]);
        const affected = groups.filter(group => group.some(booking => lessons.includes(booking)));
        return seat(affected.flat()).kind === 'impossible';
      });
    });
  }

  private byDay(bookings: Booking[]): Map<number, Booking[]> {
    return groupBy(bookings, ({ times }) => dayOf(this.demand.week, times[0]));
  }
}
