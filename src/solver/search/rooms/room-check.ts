// Assigns rooms to ("seats") the timetables that the search finds. A timetable that cannot be
// seated yields cuts: quotas that exclude it, but exclude no timetable that can be.
import { ascending, groupBy, range, unique } from '../../../model/common/collections.js';
import { limitsOn } from '../../../model/rooms/capacities.js';
import { bookingsOf, type Booking, type RoomDemand } from '../../../model/rooms/needs.js';
import { seat, USUAL_STEPS, type Seating } from '../../../model/rooms/seating.js';
import { Vacancies } from '../../../model/rooms/vacancies.js';
import { lessonsAt } from '../../../model/time/lessons.js';
import { sameTimes, type Time, type Times } from '../../../model/time/week.js';
import { ROOM_REPAIR } from '../../parameters/search.js';
import type { Assignment } from '../../problem/part.js';
import { roomDemandAt, timetableOf, type Problem } from '../../problem/problem.js';
import { byClass, quotasOf, type Quota } from '../../problem/quota.js';
import { capacityOf } from '../../rules/rooms.js';

/** A discipline of the problem, and when its lesson with no room starts. */
export interface Trouble {
  id: number;
  time: Time;
}

export class RoomCheck {
  private readonly limited = new Set<string>();
  private learnt: Quota[] = [];
  private steps = USUAL_STEPS;
  /** False once a check has run out of steps, so that a timetable was rejected without proof. */
  isSure = true;

  constructor(private readonly problem: Problem) {}

  hasRoomsFor(assignment: Assignment): boolean {
    return (this.seatingOf(assignment)?.kind ?? 'seated') === 'seated';
  }

  /** Like `hasRoomsFor`, but also learns quotas from a timetable that cannot be seated. */
  canSeat(assignment: Assignment): boolean {
    const seating = this.seatingOf(assignment);
    for (const stuck of seating?.kind === 'impossible' ? seating.stuck : []) {
      this.learnt.push(...this.quotasAgainst(this.problem.roomDemand!, stuck, assignment));
    }
    return (seating?.kind ?? 'seated') === 'seated';
  }

  /** Returns each group of lessons that could not be seated. */
  troublesIn(assignment: Assignment): Trouble[][] {
    const seating = this.seatingOf(assignment);
    if (!seating || seating.kind === 'seated') return [];
    return seating.stuck.map(group =>
      group.map(({ need, times }) => ({
        id: this.problem.classOf[need.members[0]],
        time: times[0],
      })),
    );
  }

  vacanciesFor(id: number, assignment: Assignment): Vacancies {
    const { problem } = this;
    const members = range(problem.classOf.length).filter(index => problem.classOf[index] === id);
    return new Vacancies(
      roomDemandAt(problem, assignment)!,
      members,
      timetableOf(problem, assignment),
    );
  }

  private seatingOf(assignment: Assignment): Seating | undefined {
    const roomDemand = roomDemandAt(this.problem, assignment);
    if (!roomDemand) return undefined;
    const seating = seat(bookingsOf(roomDemand, timetableOf(this.problem, assignment)), this.steps);
    if (seating.kind === 'unknown') this.isSure = false;
    return seating;
  }

  /**
   * Returns the quotas learnt since the last call. If there are none, the last check was
   * inconclusive, so later checks get more steps.
   */
  takeQuotas(): Quota[] {
    const quotas = this.learnt;
    this.learnt = [];
    if (quotas.length === 0) this.steps *= ROOM_REPAIR.seatingStepsGrowth;
    return quotas;
  }

  /**
   * Returns a cut that forbids these lessons from all keeping their times and sites. If they
   * outnumber their rooms, also returns the capacity of those rooms at every time, once per set.
   */
  private quotasAgainst(demand: RoomDemand, stuck: Booking[], assignment: Assignment): Quota[] {
    const { problem } = this;
    const rooms = ascending(stuck.flatMap(({ need }) => need.rooms));
    const areTooMany = unique(stuck.flatMap(booking => booking.rooms)).length < stuck.length;
    const isNew = areTooMany && !this.limited.has(rooms.join());
    if (isNew) this.limited.add(rooms.join());
    const capacities = isNew
      ? limitsOn(demand, rooms).map(limit => byClass(capacityOf(demand, limit), problem.classOf))
      : [];

    const stuckOf = groupBy(stuck, ({ need }) => problem.classOf[need.members[0]]);
    const siteOf = (booking: Booking): number | undefined =>
      problem.sites?.find(({ need, lesson }) => need === booking.owner && lesson === booking.lesson)
        ?.id;
    const sited = new Set(stuck.filter(booking => siteOf(booking) !== undefined));
    const sites = [...sited].map(booking => siteOf(booking)!);
    // Sites go by a lesson's position in its pattern, so the position must match too.
    const isHeld = (booking: Booking, pattern: Times): boolean =>
      pattern.includes(booking.times[0]) &&
      lessonsAt(demand.week, booking.need, pattern).some(
        (lesson, at) =>
          sameTimes(lesson, booking.times) && (at === booking.lesson || !sited.has(booking)),
      );
    const held = new Map(sites.map(id => [id, assignment[id]]));
    const ban: Quota = {
      members: [...stuckOf.keys(), ...sites],
      limit: stuck.length + sites.length - 1,
      isPriced: false,
      amountOf: (id, { pattern }) =>
        stuckOf.get(id)?.filter(booking => isHeld(booking, problem.patterns[pattern])).length ??
        Number(pattern === held.get(id)),
    };
    return [...capacities.flatMap(capacity => quotasOf(problem, capacity)), ban];
  }
}
