// The relations that may take a weight, as "Relations" in docs/reference/language.md defines them.
import { countDistinct, neighbours, subsets } from './lists.js';
import { clashOf, dayOf, endOf, isInARow, lessonsOf, startOf } from './times.js';
import { priceOfMissing } from './wishes.js';

const MINUTES_A_DAY = 24 * 60;

const isStraightAfter = (week, earlier, later) => isInARow(week, [earlier.at(-1), later[0]]);
const areOnOneDay = (week, x, y) => dayOf(week, x[0]) === dayOf(week, y[0]);
const everyPairOf = (a, b) => a.flatMap(x => b.map(y => [x, y]));

/** Each lesson of the one with fewer needs its match. With as many lessons, all of both do. */
function areMatched(a, b, matches) {
  const allOfA = a.every(x => b.some(y => matches(x, y)));
  const allOfB = b.every(y => a.some(x => matches(x, y)));
  if (a.length === b.length) return allOfA && allOfB;
  return a.length < b.length ? allOfA : allOfB;
}

/** Whether two disciplines keep the relation. Each is given as its lessons, in order. */
const IS_KEPT = {
  before(week, [firstOfA], [firstOfB]) {
    const end = dayOf(week, firstOfA[0]) * MINUTES_A_DAY + endOf(week, firstOfA.at(-1));
    const start = dayOf(week, firstOfB[0]) * MINUTES_A_DAY + startOf(week, firstOfB[0]);
    return end <= start;
  },
  consecutive: (week, a, b) => areMatched(a, b, (x, y) => isStraightAfter(week, x, y)),
  'not consecutive': (week, a, b) =>
    [...everyPairOf(a, b), ...everyPairOf(b, a)].every(([x, y]) => !isStraightAfter(week, x, y)),
  'same day': (week, a, b) => areMatched(a, b, (x, y) => areOnOneDay(week, x, y)),
  'different days': (week, a, b) => everyPairOf(a, b).every(([x, y]) => !areOnOneDay(week, x, y)),
  'same hour': (week, a, b) => countDistinct([...a, ...b].map(x => startOf(week, x[0]))) === 1,
};

/** `before` and `consecutive` speak of each discipline and the next, and the rest of every two. */
function pairsUnder({ kind, members }) {
  const withLessons = members.filter(({ lessons }) => lessons > 0);
  const isChain = kind === 'before' || kind === 'consecutive';
  return isChain ? neighbours(withLessons) : subsets(withLessons, 2);
}

/** A relation is missed once for each pair of disciplines that does not keep it. */
function checksOfPairs(relations, isKept) {
  return relations.flatMap(relation =>
    pairsUnder(relation).map(pair => ({
      disciplines: pair,
      priceIn: (timetable, plan) =>
        isKept({ kind: relation.kind, pair, timetable, plan }) ? 0 : priceOfMissing(relation, 1),
    })),
  );
}

export function orderChecks({ week, relations }) {
  const orders = relations.filter(({ kind }) => kind in IS_KEPT);
  return checksOfPairs(orders, ({ kind, pair, timetable }) => {
    const [a, b] = pair.map(member => lessonsOf(week, member, timetable[member.index]));
    return IS_KEPT[kind](week, a, b);
  });
}

/** A pair in which one takes no room has none to share. */
export function sameRoomChecks({ relations }) {
  const sameRooms = relations.filter(({ kind }) => kind === 'same room');
  const checks = checksOfPairs(sameRooms, ({ pair, plan }) => {
    const [a, b] = pair.map(({ index }) => plan[index]);
    return a.length === 0 || b.length === 0 || countDistinct([...a, ...b]) === 1;
  });
  return checks.map(check => ({ ...check, needsRooms: true }));
}

/** Only the wishes: the search itself keeps an `apart` that has no weight. */
export function apartChecks({ relations }) {
  const wishes = relations.filter(({ kind, weight }) => kind === 'apart' && weight);
  return checksOfPairs(
    wishes,
    ({ pair: [a, b], timetable }) => !clashOf(a, timetable[a.index], b, timetable[b.index]),
  );
}
