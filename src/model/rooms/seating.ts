// Gives each lesson a room, which is called seating it. With one-period lessons this is bipartite
// matching. With long lessons or teaching weeks it is list colouring, which is NP-hard, so the
// answer may be unknown.
import {
  greedyClique,
  groupBy,
  indexBy,
  joinedBy,
  maxBy,
  memoize,
  sum,
} from '../common/collections.js';
import { seededRandom } from '../common/random.js';
import { inEachWeek, weeksAt } from '../time/teaching-weeks.js';
import { collide, type Booking } from './needs.js';

export type Seating =
  | { kind: 'seated'; roomOf: Map<Booking, number> }
  /** Each group in `stuck` is proved impossible to seat, even by itself. */
  | { kind: 'impossible'; stuck: Booking[][] }
  /** The steps ran out for the groups in `stuck`. Each lists its hardest lessons first. */
  | { kind: 'unknown'; stuck: Booking[][] };

/**
 * Enough steps unless a department has hardly a room to spare, yet few enough for each keystroke.
 */
export const USUAL_STEPS = 20_000;
const FEW = 12;

/**
 * Tries to give each booking a room. `steps` limits the work on each group of competing lessons. An
 * answer found with some number of steps is also found with more.
 */
export function seat(bookings: Booking[], steps = USUAL_STEPS): Seating {
  const seatings = competingGroups(bookings).map(group => seatGroup(group, steps));
  for (const kind of ['impossible', 'unknown'] as const) {
    const stuck = seatings.flatMap(seating => (seating.kind === kind ? seating.stuck : []));
    if (stuck.length > 0) return { kind, stuck };
  }
  const seated = seatings.filter(seating => seating.kind === 'seated');
  return { kind: 'seated', roomOf: new Map(seated.flatMap(({ roomOf }) => [...roomOf])) };
}

/** Splits lessons into independent groups: two in different groups share no time, or no room. */
export function competingGroups(bookings: Booking[]): Booking[][] {
  return joinedBy(bookings, ({ times }) => times)
    .flatMap(stretch => joinedBy(stretch, ({ rooms }) => rooms))
    .flatMap(sharing => joinedBy(sharing, ({ times }) => times));
}

function seatGroup(group: Booking[], steps: number): Seating {
  const roomless = group.filter(({ rooms }) => rooms.length === 0);
  if (roomless.length > 0) return { kind: 'impossible', stuck: roomless.map(booking => [booking]) };
  const quickly = seatByEvicting(group, 2 * group.length);
  if (quickly.kind === 'seated') return quickly;

  for (const clique of cliquesIn(group)) {
    const matching = match(clique);
    if (matching.kind === 'impossible' || clique.length === group.length) return matching;
  }
  const patiently = seatByEvicting(group, steps);
  if (patiently.kind === 'seated') return patiently;
  // The cause is usually among a few lessons, and a proof for those is quicker and more
  // informative.
  const [hardestFirst] = patiently.stuck;
  const amongFew =
    group.length > FEW ? tryEverySeating(hardestFirst.slice(0, FEW), steps) : undefined;
  if (amongFew?.kind === 'impossible') return amongFew;
  const amongAll = tryEverySeating(group, steps);
  return amongAll.kind === 'unknown' ? patiently : amongAll;
}

/**
 * Seats lessons heuristically. Each takes its first free room or, if there is none, evicts the
 * lessons that have been evicted least often.
 */
function seatByEvicting(group: Booking[], steps: number): Seating {
  const random = seededRandom(1);
  const roomOf = new Map<Booking, number>();
  const held = new Map<number, Booking[]>();
  const weights = new Map<Booking, number>();
  const inTheWay = (booking: Booking, room: number): Booking[] =>
    (held.get(room) ?? []).filter(other => collide(booking, other));
  const priceOf = (booking: Booking, room: number): number =>
    sum(inTheWay(booking, room).map(other => weights.get(other) ?? 1)) + random();

  const waiting = group.toSorted((a, b) => b.rooms.length - a.rooms.length);
  for (let step = 0; step < steps && waiting.length > 0; step++) {
    const booking = waiting.pop()!;
    const free = booking.rooms.find(room => inTheWay(booking, room).length === 0);
    const room = free ?? maxBy(booking.rooms, taken => -priceOf(booking, taken));
    const evicted = inTheWay(booking, room);
    held.set(room, [...(held.get(room) ?? []).filter(other => !evicted.includes(other)), booking]);
    roomOf.set(booking, room);
    weights.set(booking, (weights.get(booking) ?? 0) + 1);
    waiting.push(...evicted);
  }
  if (waiting.length === 0) return { kind: 'seated', roomOf };
  return {
    kind: 'unknown',
    stuck: [group.toSorted((a, b) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0))],
  };
}

/** Returns, for each time and teaching week, a set of lessons that all collide with each other. */
function cliquesIn(group: Booking[]): Booking[][] {
  return [...indexBy(group, ({ times }) => times)].flatMap(([time, present]) =>
    inEachWeek(present, ({ need }) => weeksAt(need, time)).map(meeting =>
      greedyClique(meeting, (a, b) => a.owner !== b.owner && !a.need.sharesWith.includes(b.owner)),
    ),
  );
}

/**
 * Matches lessons to rooms by augmenting paths. When a search fails, the lessons that it reached
 * outnumber their rooms by one, which violates Hall's condition.
 */
function match(clique: Booking[]): Seating {
  const holderOf = new Map<number, Booking>();

  function place(booking: Booking, tried: Set<number>): boolean {
    const canBeFreed = (room: number): boolean => {
      if (tried.has(room)) return false;
      tried.add(room);
      return place(holderOf.get(room)!, tried);
    };
    const room = booking.rooms.find(free => !holderOf.has(free)) ?? booking.rooms.find(canBeFreed);
    if (room !== undefined) holderOf.set(room, booking);
    return room !== undefined;
  }

  for (const booking of clique) {
    const tried = new Set<number>();
    if (place(booking, tried)) continue;
    const reached = new Set([booking, ...[...tried].map(room => holderOf.get(room)!)]);
    return { kind: 'impossible', stuck: [clique.filter(other => reached.has(other))] };
  }
  return {
    kind: 'seated',
    roomOf: new Map([...holderOf].map(([room, booking]) => [booking, room])),
  };
}

/** Seats lessons by backtracking, branching on the lesson with the fewest rooms left. */
function tryEverySeating(group: Booking[], steps: number): Seating {
  const neighbours = new Map(group.map(a => [a, group.filter(b => collide(a, b))]));
  const takers = indexBy(group.keys(), index => group[index].rooms);
  const likenessOf = memoize((room: number) => takers.get(room)!.join());
  const roomOf = new Map<Booking, number>();
  // The lessons branched on. A proof of impossibility holds without the others.
  const involved = new Set<Booking>();
  let stepsLeft = steps;

  function roomsLeft(booking: Booking): number[] {
    const taken = new Set(neighbours.get(booking)!.map(other => roomOf.get(other)));
    return booking.rooms.filter(room => !taken.has(room));
  }

  function search(): Seating['kind'] {
    const open = group.filter(booking => !roomOf.has(booking));
    if (open.length === 0) return 'seated';
    stepsLeft -= open.length;
    if (stepsLeft < 0) return 'unknown';
    const booking = maxBy(open, candidate => -roomsLeft(candidate).length);
    involved.add(booking);
    // Empty rooms that suit the same lessons are interchangeable, so only one of them is tried.
    const used = new Set(roomOf.values());
    const distinct = groupBy(roomsLeft(booking), room =>
      used.has(room) ? room : likenessOf(room),
    );
    for (const [room] of distinct.values()) {
      roomOf.set(booking, room);
      const outcome = search();
      if (outcome !== 'impossible') return outcome;
    }
    roomOf.delete(booking);
    return 'impossible';
  }

  const kind = search();
  if (kind === 'seated') return { kind, roomOf };
  return { kind, stuck: [group.filter(booking => involved.has(booking))] };
}
