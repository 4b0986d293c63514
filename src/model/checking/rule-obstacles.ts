// Finds, by counting, the limits and relations that cannot hold.
import { t } from '@vscode/l10n';
import { greedyClique, groupBy, indexBy, maxBy, sum, unique } from '../common/collections.js';
import { listOf } from '../common/wording.js';
import { possibleRooms } from '../rooms/sites.js';
import { routinesOf, type Routine } from '../routines.js';
import { daysText, periodsText } from '../rules/day-measures.js';
import { habitText, lineOf, missedBy } from '../rules/kinds/limits.js';
import { keepsItsOrder, orderedPairsOf, type OrderedPair } from '../rules/kinds/order.js';
import { relationLine } from '../rules/relation-statements.js';
import { roomPairsOf } from '../rules/kinds/same-room.js';
import type { Discipline, Limit, Relation, Semester, Timetable } from '../semester.js';
import { periodsAWeek } from '../time/lessons.js';
import { onlyWorsens, type LimitKind } from '../time/limit-kinds.js';
import { timeAt, type Shift, type Times } from '../time/week.js';
import { exclusiveUnits, shortestOf, unavoidableIn, unitsAmong } from '../units.js';
import { rivalsOf } from './conflicts.js';
import type { Obstacle } from './obstacle.js';
import { optionsOf } from './options.js';

/** These checks run on each keystroke, so they skip a discipline with more meeting patterns. */
const MOST_PLACES = 200;

const isHard = ({ weight }: Limit | Relation): boolean => weight === undefined;
const quoted = (lines: string[]): string => listOf(lines.map(line => `"${line}"`));

function placesOf({ week }: Semester, discipline: Discipline): Times[] | undefined {
  const { home, overflow, isComplete } = optionsOf(week, discipline);
  return !isComplete || home.length + overflow.length > MOST_PLACES
    ? undefined
    : [...home, ...overflow];
}

export function limitsMustLeaveRoom(semester: Semester): Obstacle[] {
  const routines = routinesOf(semester).filter(({ limits }) => limits.some(isHard));
  const rivals = routines.length > 0 ? rivalsOf(semester) : [];
  return routines.flatMap(routine => {
    const found =
      tooManyPeriods(semester, routine, rivals) ??
      tooFewLessons(routine) ??
      tooMuchAlone(semester, routine);
    if (!found) return [];
    const habit = found.limits.find(({ isHabit }) => isHabit);
    const message = habit
      ? t`${habitText(habit)}, but ${found.fact}. Delete the "habits" line, or give a class to another teacher.`
      : t`${found.fact}, so ${quoted(found.limits.map(lineOf))} cannot hold. Loosen it, or make it a wish with "weight".`;
    return { code: 'limit/impossible', message, subject: found.limits[0] };
  });
}

interface Found {
  fact: string;
  limits: Limit[];
}

function strictest({ limits }: Routine, kind: LimitKind): Limit | undefined {
  const own = limits.filter(limit => isHard(limit) && limit.kind === kind && !limit.shift);
  const sign = kind.startsWith('most') ? -1 : 1;
  return own.length > 0 ? maxBy(own, ({ value }) => sign * value) : undefined;
}

function tooManyPeriods(
  { week }: Semester,
  routine: Routine,
  rivals: Discipline[][],
): Found | undefined {
  const kinds = ['most days a week', 'most periods a day', 'most shifts a day'] as const;
  const [days, daily, shifts] = kinds.map(kind => strictest(routine, kind));
  if (!days && !daily && !shifts) return undefined;
  const steady = routine.disciplines.filter(({ weeks, weeksByTime }) => !weeks && !weeksByTime);
  const counted = routine.requests
    ? exclusiveUnits(
        unitsAmong(routine.disciplines).filter(unit => unit.every(one => steady.includes(one))),
      ).map(shortestOf)
    : greedyClique(steady, (a, b) => rivals[a.index].includes(b));
  const needed = sum(counted.map(periodsAWeek));
  const openIn = (day: number, { periods }: Shift): number =>
    periods.filter(period => !routine.closed.includes(timeAt(week, day, period))).length;
  const mostOn = (day: number): number =>
    Math.min(
      sumOfLargest(
        week.shifts.map(shift => openIn(day, shift)),
        shifts,
      ),
      daily?.value ?? Infinity,
    );
  const most = sumOfLargest([...week.days.keys()].map(mostOn), days);
  if (needed <= most) return undefined;
  const fact = t`${routine.name} has ${periodsText(needed)} a week, and at most ${most} would fit`;
  return { fact, limits: [days ?? [], daily ?? [], shifts ?? []].flat() };
}

/** Sums the `limit.value` largest counts, or all of them if there is no limit. */
function sumOfLargest(counts: number[], limit?: Limit): number {
  return sum(counts.toSorted((a, b) => b - a).slice(0, limit?.value));
}

function tooFewLessons(routine: Routine): Found | undefined {
  const { name, disciplines, requests } = routine;
  // A teacher or turma with no lessons keeps every limit, so some lesson must be certain to occur
  // in every combination of sections and every teaching week.
  const sure = requests?.flatMap(unavoidableIn) ?? disciplines;
  if (!sure.some(({ lessons, weeks, weeksByTime }) => lessons > 0 && !weeks && !weeksByTime))
    return undefined;
  const [days, daily] = [
    strictest(routine, 'least days a week'),
    strictest(routine, 'least periods a day'),
  ];
  const lessons = sum(disciplines.map(discipline => discipline.lessons));
  if (days && lessons < days.value)
    return { fact: t`${name} has lessons for ${daysText(lessons)} at most`, limits: [days] };
  const periods = sum(disciplines.map(periodsAWeek));
  if (!daily || periods >= daily.value * (days?.value || 1)) return undefined;
  return {
    fact: t`${name} has only ${periodsText(periods)} a week`,
    limits: [daily, days ?? []].flat(),
  };
}

/**
 * Finds a limit that more lessons could not repair, and that the fixed disciplines break, either
 * alone or with one other discipline wherever that is placed.
 */
function tooMuchAlone(semester: Semester, routine: Routine): Found | undefined {
  const rules = routine.limits.filter(limit => isHard(limit) && onlyWorsens(limit.kind));
  const sure = routine.requests?.flatMap(unavoidableIn) ?? routine.disciplines;
  const fixed = sure.filter(discipline => discipline.fixed);
  const base: Timetable = semester.disciplines.map(discipline => discipline.fixed ?? []);
  const brokenBy = (disciplines: Discipline[], timetable: Timetable): Limit[] =>
    missedBy(semester, { ...routine, disciplines }, rules, timetable, []).map(
      ({ rule }) => rule as Limit,
    );
  if (rules.length === 0) return undefined;
  const [broken] = brokenBy(fixed, base);
  if (broken)
    return {
      fact: t`${routine.name} has ${listOf(fixed.map(({ id }) => id))} fixed`,
      limits: [broken],
    };

  for (const discipline of sure.filter(one => !one.fixed)) {
    const brokenAt = (times: Times): Limit[] =>
      brokenBy([...fixed, discipline], base.with(discipline.index, times));
    const places = placesOf(semester, discipline) ?? [];
    if (places.length === 0 || places.some(times => brokenAt(times).length === 0)) continue;
    const fact = t`${routine.name} has ${discipline.id}, which is too much wherever it goes`;
    return { fact, limits: unique(places.flatMap(brokenAt)) };
  }
  return undefined;
}

export function relationsMustBePossible(semester: Semester): Obstacle[] {
  const pairs = orderedPairsOf(semester).filter(({ relation }) => isHard(relation));
  const refusal = (relations: Relation[], fact: string): Obstacle => ({
    code: 'relation/impossible',
    message: t`${fact}, so ${quoted(unique(relations).map(relationLine))} cannot hold. Change it, or make it a wish with "weight".`,
    subject: relations.at(-1)!,
  });
  const circle = circleAmong(pairs.filter(({ kind }) => kind === 'before'));
  if (circle)
    return [
      refusal(
        circle.map(({ relation }) => relation),
        t`${circle[0].a.id} would come before itself`,
      ),
    ];

  const keyOf = ({ a, b }: OrderedPair): string => [a.index, b.index].sort().join();
  const unplaceable = [...groupBy(pairs, keyOf).values()].filter(own => !canAllHold(semester, own));
  const roomless = roomPairsOf(semester).filter(({ relation, members }) => {
    const [first, second] = members.map(member => possibleRooms(semester, member, 0, []));
    return isHard(relation) && !first.some(room => second.includes(room));
  });
  return [
    ...unplaceable.map(own =>
      refusal(
        own.map(({ relation }) => relation),
        t`No places of ${own[0].a.id} and ${own[0].b.id} go together`,
      ),
    ),
    ...roomless.map(({ relation, members: [a, b] }) =>
      refusal([relation], t`No room suits both ${a.id} and ${b.id}`),
    ),
  ];
}

/**
 * Whether some two meeting patterns satisfy all the `pairs`, which relate the same two disciplines.
 * Also true if there are too many patterns to try.
 */
function canAllHold(semester: Semester, pairs: OrderedPair[]): boolean {
  const [{ a, b }] = pairs;
  const [ofA, ofB] = [placesOf(semester, a), placesOf(semester, b)];
  const holds = (pair: OrderedPair, x: Times, y: Times): boolean =>
    pair.a === a
      ? keepsItsOrder(semester.week, pair, x, y)
      : keepsItsOrder(semester.week, pair, y, x);
  return !ofA || !ofB || ofA.some(x => ofB.some(y => pairs.every(pair => holds(pair, x, y))));
}

function circleAmong(pairs: OrderedPair[]): OrderedPair[] | undefined {
  const leaving = indexBy(pairs, ({ a }) => [a]);
  const cleared = new Set<Discipline>();
  function from(discipline: Discipline, path: OrderedPair[]): OrderedPair[] | undefined {
    const start = path.findIndex(({ a }) => a === discipline);
    if (start >= 0) return path.slice(start);
    if (cleared.has(discipline)) return undefined;
    for (const pair of leaving.get(discipline) ?? []) {
      const circle = from(pair.b, [...path, pair]);
      if (circle) return circle;
    }
    cleared.add(discipline);
    return undefined;
  }
  return pairs.map(({ a }) => from(a, [])).find(Boolean);
}
